/** Hands mail to one server, which finds the way onward. No MX is ever looked up here. */
import type { NodemailerError } from 'nodemailer';
import SMTPConnection from 'nodemailer/lib/smtp-connection';
import { Fault } from '../../../protocol/core/fault';
import type { Secrets } from '../../secrets';
import { withoutPassword } from './login-words';
import {
  badPassword,
  credentials,
  type MailServer,
  mustStartTls,
  serverFault,
  serverWords,
} from './server';

export interface MailEnvelope {
  /** Empty for a report, which must not cause another. */
  readonly from: string;
  readonly to: readonly string[];
  /** Asks to be told of delivery too, if the server offers that (RFC 3461). */
  readonly reportSuccess?: boolean | undefined;
}

/** The server's last word on one recipient: 2xx took it, 4xx asks for another try, 5xx refused. */
export interface SmtpReply {
  readonly address: string;
  readonly code: number;
  readonly words: string;
  /** The answer was to RCPT TO, and so is about this address, not the message. */
  readonly toRecipient: boolean;
}

/** It rejects with a Fault if the trouble is with the server or the account, not with this mail. */
export type SendMail = (
  envelope: MailEnvelope,
  message: Buffer,
  signal?: AbortSignal,
) => Promise<SmtpReply[]>;

const GREETING_TIME = 30_000;
/** RFC 5321 §4.5.3.2.6: giving up sooner on the answer to a whole message causes repeats. */
const ANSWER_TIME = 600_000;
const LOG_IN_FIRST = 530;
/** The answers to AUTH of a server that does not know the command, or none of our ways of it. */
const NO_SUCH_LOGIN = [500, 502, 503, 504];

export function smtpSender(server: MailServer, secrets: Secrets): SendMail {
  return async (envelope, message, signal) => {
    const login = credentials(server, secrets);
    const connection = new SMTPConnection({
      host: server.host,
      port: server.port,
      secure: server.implicitTls,
      requireTLS: mustStartTls(server),
      tls: { ca: server.authority, rejectUnauthorized: true },
      allowInternalNetworkInterfaces: true,
      connectionTimeout: GREETING_TIME,
      greetingTimeout: GREETING_TIME,
      socketTimeout: ANSWER_TIME,
    });
    const abandon = (): void => connection.close();
    signal?.addEventListener('abort', abandon);
    try {
      signal?.throwIfAborted();
      const replies = await converse(connection, login, envelope, message);
      connection.quit();
      return replies;
    } catch (error) {
      const { code, response, responseCode = 0 } = error as NodemailerError;
      if (code !== 'EAUTH' || login === undefined || response === undefined)
        throw serverFault(server, error);
      throw loginFault(server, responseCode, withoutPassword(response, login.pass));
    } finally {
      signal?.removeEventListener('abort', abandon);
      connection.close();
    }
  };
}

function converse(
  connection: SMTPConnection,
  login: { user: string; pass: string } | undefined,
  { from, to, reportSuccess }: MailEnvelope,
  message: Buffer,
): Promise<SmtpReply[]> {
  return new Promise((resolve, reject) => {
    const dsn = reportSuccess ? { notify: ['SUCCESS', 'FAILURE'], ret: 'HDRS' } : undefined;
    const send = (): void =>
      connection.send({ from, to: [...to], dsn }, message, (error, sent) => {
        if (error === null) resolve(repliesFor(to, sent.response, sent.rejectedErrors));
        else if (error.responseCode === LOG_IN_FIRST) reject(loginWanted(error));
        else if (error.code !== 'EENVELOPE' && error.code !== 'EMESSAGE') reject(error);
        else
          resolve(repliesFor(to, error.response ?? `554 ${error.message}`, error.rejectedErrors));
      });
    connection.on('error', reject);
    connection.on('end', () => setImmediate(reject, new Error('the connection was closed')));
    connection.connect((error) => {
      if (error) reject(error);
      else if (login === undefined) send();
      else connection.login(login, (refusal) => (refusal ? reject(refusal) : send()));
    });
  });
}

function repliesFor(
  addresses: readonly string[],
  last: string,
  refusals: readonly NodemailerError[] = [],
): SmtpReply[] {
  return addresses.map((address) => {
    const refusal = refusals.find(({ recipient }) => recipient === address)?.response;
    const words = serverWords(refusal ?? last);
    return { address, code: parseInt(words), words, toRecipient: refusal !== undefined };
  });
}

function loginFault(server: MailServer, code: number, words: string): Fault {
  if (code < 500) return serverFault(server, new Error(words));
  if (!NO_SUCH_LOGIN.includes(code)) return badPassword(server, words);
  return new Fault(
    'network',
    'no-login',
    `The mail server offers no login by password on this port (${serverWords(words)}): check the port, and that the provider does not demand OAuth.`,
    { retry: 'later' },
  );
}

function loginWanted({ response = '' }: NodemailerError): Fault {
  return new Fault(
    'network',
    'login-wanted',
    `The mail server takes mail only after a login (${serverWords(response)}): give it a user name.`,
    { retry: 'later' },
  );
}
