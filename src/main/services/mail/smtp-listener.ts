/** Takes mail by SMTP. It passes nothing on: its user decides on each recipient, and stores. */
import { SMTPServer, type SMTPServerDataStream, type SMTPServerSession } from 'smtp-server';
import { InputError } from '../../../protocol/core/fault';
import { listenFault } from '../../lines/tcp/faults';
import type { Admits } from '../../lines/tcp/sources';
import { errorCode, errorMessage } from '../../system-error';
import { LARGEST_MAIL } from './read-mail';
import type { MailServer } from './server';
import type { MailEnvelope } from './smtp-client';

/** An answer other than 250. */
export class SmtpRefusal extends Error {
  override readonly name = 'SmtpRefusal';

  constructor(
    readonly responseCode: number,
    message: string,
  ) {
    super(message);
  }
}

export interface SmtpUser {
  /** Throws an SmtpRefusal unless mail from this sender may go to this address. */
  check(recipient: string, sender: string): void;
  /** Resolves once the mail is on disk. */
  take(envelope: MailEnvelope, octets: Buffer): Promise<void>;
  failed(sentence: string): void;
}

/** Our own, in PEM. */
export interface Certificate {
  readonly cert: string;
  readonly key: string;
}

export interface MailListener extends MailServer {
  /** Who may connect: anyone unless given. */
  readonly admits?: Admits;
}

/** Each may hold a whole mail in memory. */
const MOST_CLIENTS = 16;
const MOST_RECIPIENTS = 100;
const SILENCE = 60_000;
const CLOSING_TIME = 1000;

/** Resolves with the way to close it. TLS is offered only with a certificate. */
export async function listenForMail(
  address: MailListener,
  name: string,
  certificate: Certificate | undefined,
  user: SmtpUser,
): Promise<() => Promise<void>> {
  const answer = (done: (error?: Error | null) => void, work: () => Promise<void> | void): void => {
    Promise.resolve()
      .then(work)
      .then(
        () => done(),
        (error: unknown) => done(refusalFor(error, user)),
      );
  };
  const server = new SMTPServer({
    ...certificate,
    name,
    secure: address.implicitTls,
    disabledCommands: certificate ? ['AUTH'] : ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    size: LARGEST_MAIL,
    maxClients: MOST_CLIENTS,
    maxRecipients: MOST_RECIPIENTS,
    socketTimeout: SILENCE,
    closeTimeout: CLOSING_TIME,
    onConnect: ({ remoteAddress }, done) => {
      const admitted = address.admits?.(remoteAddress) ?? true;
      done(admitted ? null : new SmtpRefusal(554, 'No mail is taken from your address'));
    },
    onRcptTo: (recipient, session, done) =>
      answer(done, () => user.check(recipient.address, envelopeOf(session).from)),
    onData: (stream, session, done) =>
      answer(done, async () => user.take(envelopeOf(session), await wholeMail(stream))),
  });
  await new Promise<void>((listening, reject) => {
    // Later errors are single clients that went away, which their senders will try again.
    server.on('error', (error) => reject(listenFault(errorCode(error), address)));
    server.listen(address.port, address.host, listening);
  });
  return () => new Promise((closed) => server.close(closed));
}

function envelopeOf({ envelope: { mailFrom, rcptTo } }: SMTPServerSession): MailEnvelope {
  return { from: mailFrom ? mailFrom.address : '', to: rcptTo.map(({ address }) => address) };
}

/** The library only notes that a mail is too large, so the rest is read here and dropped. */
function wholeMail(stream: SMTPServerDataStream): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    stream.on('data', (chunk: Buffer) => {
      if (stream.sizeExceeded) chunks.length = 0;
      else chunks.push(chunk);
    });
    stream.on('error', () => reject(new SmtpRefusal(451, 'The mail broke off')));
    stream.on('end', () => {
      if (!stream.sizeExceeded) resolve(Buffer.concat(chunks));
      else reject(new SmtpRefusal(552, `A mail may have at most ${LARGEST_MAIL / 2 ** 20} MiB`));
    });
  });
}

/** What went wrong inside is for our own log. The sender is only asked to come again. */
function refusalFor(error: unknown, user: SmtpUser): SmtpRefusal {
  if (error instanceof SmtpRefusal) return error;
  if (error instanceof InputError) return new SmtpRefusal(554, error.message);
  user.failed(errorMessage(error));
  return new SmtpRefusal(451, 'The mail cannot be stored now');
}
