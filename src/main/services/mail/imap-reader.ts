/**
 * Takes mail from one folder of an IMAP account. A mail that is taken is marked as seen, and nothing
 * else is ever changed: of other mail only the header is read.
 *
 * The place in the folder is stored in the same transaction as the mail, so none is taken twice.
 * With no stored place, as at the first start, it begins with what is unseen.
 */
import { ImapFlow } from 'imapflow';
import { type Clock, Timer } from '../../../protocol/core/clock';
import { Fault, InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import type { Secrets } from '../../secrets';
import { withoutPassword } from './login-words';
import {
  type IncomingMail,
  LARGEST_MAIL,
  readMail,
  type MailRouting,
  routingOf,
} from './read-mail';
import {
  badPassword,
  credentials,
  type MailServer,
  mustStartTls,
  secretOf,
  serverFault,
  WAIT_AFTER_REFUSAL,
} from './server';

/** Plain JSON. */
export interface ImapPlace {
  /** The folder's UIDVALIDITY. If that changes, its numbers mean nothing any more. */
  readonly validity: string;
  /** The highest UID that has been looked at. */
  readonly last: number;
  /** Lower ones that are still to be taken. */
  readonly waiting: readonly number[];
}

export interface ImapUser<Claim> {
  place(): ImapPlace | undefined;
  savePlace(place: ImapPlace): void;
  /** Whom the mail is for, if for us. `later` leaves it for the next round. */
  claim(routing: MailRouting): Claim | 'later' | undefined;
  /** Stores the mail, and calls `advance` inside that transaction. False if it was not ours after all. */
  take(mail: IncomingMail, claim: Claim, advance: () => void): boolean;
  /** A round has failed, or one mail cannot be read. With no fault, rounds succeed again. */
  trouble(fault: Fault | undefined): void;
}

/** A server that has IDLE tells of new mail at once. */
const ROUND_INTERVAL = 60_000;
const SET_UP_WRONGLY = ['no-password', 'bad-password', 'bad-certificate', 'no-tls', 'no-folder'];
/** With these codes of RFC 5530, a refused login says nothing of the password. */
const PASSING_REFUSALS = ['UNAVAILABLE', 'INUSE', 'LIMIT', 'SERVERBUG'];
const IDLE_DELAY = 100;
const MOST_WAITING = 1000;

export class ImapReader<Claim> {
  private client: ImapFlow | undefined;
  private running: Promise<Fault | undefined> | undefined;
  /** How many rounds were asked for. One that is asked for during another follows it. */
  private asked = 0;
  private stopped = false;
  private shown: string | undefined;
  private readonly timer: Timer;

  constructor(
    private readonly server: MailServer,
    private readonly secrets: Secrets,
    clock: Clock,
    private readonly user: ImapUser<Claim>,
  ) {
    this.timer = new Timer(clock, () => void this.check());
  }

  /**
   * Logs in, and then goes on by itself. It rejects with a Fault if the account is set up wrongly,
   * but not for a server that may come up again.
   */
  async start(): Promise<void> {
    try {
      await this.connected();
    } catch (error) {
      this.client?.close();
      const fault = imapFault(this.server, this.secrets, error);
      if (SET_UP_WRONGLY.includes(fault.code)) throw fault;
    }
    void this.check();
  }

  /** Makes a round now, and from then on by itself. It resolves with the fault, if there was one. */
  check(): Promise<Fault | undefined> {
    this.asked += 1;
    return (this.running ??= this.rounds());
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.timer.stop();
    this.client?.close();
    await this.running;
  }

  private async rounds(): Promise<Fault | undefined> {
    let fault: Fault | undefined;
    try {
      for (let served = 0; served !== this.asked && !this.stopped;) {
        served = this.asked;
        await this.round(await this.connected());
      }
    } catch (error) {
      this.client?.close();
      fault = imapFault(this.server, this.secrets, error);
    }
    this.running = undefined;
    if (this.stopped) return undefined;
    if (fault?.message !== this.shown) this.user.trouble(fault);
    this.shown = fault?.message;
    this.timer.start(fault?.code === 'bad-password' ? WAIT_AFTER_REFUSAL : ROUND_INTERVAL);
    return fault;
  }

  private async connected(): Promise<ImapFlow> {
    if (this.client?.usable && this.client.mailbox) return this.client;
    const { server } = this;
    this.client?.close();
    const client = clientFor(server, this.secrets);
    this.client = client;
    // The command that was waiting fails too, and an idle connection is made again in the next round.
    client.on('error', () => client.close());
    client.on('exists', () => void this.check());
    await client.connect();
    await client.mailboxOpen(server.folder);
    return client;
  }

  private async round(client: ImapFlow): Promise<void> {
    const { user } = this;
    await client.noop();
    let place = await this.currentPlace(client);
    // "n:*" also finds the last mail, however low its number.
    const found = await search(client, { uid: `${place.last + 1}:*` });
    for (const uid of [...place.waiting, ...found.filter((each) => each > place.last)]) {
      const others = place.waiting.filter((each) => each !== uid);
      const next = { ...place, last: Math.max(place.last, uid), waiting: others };
      const done = await this.consider(client, uid, () => user.savePlace(next));
      if (!done && uid > place.last && others.length >= MOST_WAITING) break;
      place = done ? next : { ...next, waiting: [...others, uid] };
    }
    if (JSON.stringify(place) !== JSON.stringify(user.place())) user.savePlace(place);
  }

  private async currentPlace(client: ImapFlow): Promise<ImapPlace> {
    const validity = String(client.mailbox && client.mailbox.uidValidity);
    const stored = this.user.place();
    if (stored?.validity === validity) return stored;
    const [last = 0] = await search(client, { uid: '*' });
    const unseen = await search(client, { seen: false });
    return { validity, last, waiting: unseen.filter((uid) => uid <= last).slice(-MOST_WAITING) };
  }

  /** False if the mail must be looked at again. */
  private async consider(client: ImapFlow, uid: number, advance: () => void): Promise<boolean> {
    const range = String(uid);
    try {
      const start = await client.fetchOne(range, { headers: true, size: true }, { uid: true });
      if (!start || start.headers === undefined) return await isGone(client, range);
      const claim = this.user.claim(await routingOf(start.headers));
      if (claim === undefined || claim === 'later') return claim === undefined;
      const source = { start: 0, maxLength: LARGEST_MAIL };
      const whole = await client.fetchOne(range, { source }, { uid: true });
      if (!whole || whole.source === undefined) return await isGone(client, range);
      const mail = await readMail(whole.source, (start.size ?? 0) > LARGEST_MAIL);
      if (this.user.take(mail, claim, advance))
        await client.messageFlagsAdd(range, ['\\Seen'], { uid: true });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const sentence = `${error.message} It stays in ${printable(this.server.folder)}, as number ${uid}.`;
      this.user.trouble(new Fault('document', 'unreadable-mail', sentence));
    }
    return true;
  }
}

/** Logs in and opens the folder, only to see that it can be done. It rejects with a Fault. */
export async function tryImapLogin(
  server: MailServer,
  secrets: Secrets,
  signal: AbortSignal,
): Promise<void> {
  const client = clientFor(server, secrets);
  const close = (): void => client.close();
  client.on('error', close);
  signal.addEventListener('abort', close);
  try {
    await client.connect();
    await client.mailboxOpen(server.folder, { readOnly: true });
  } catch (error) {
    throw imapFault(server, secrets, error);
  } finally {
    close();
  }
}

function clientFor(server: MailServer, secrets: Secrets): ImapFlow {
  return new ImapFlow({
    host: server.host,
    port: server.port,
    secure: server.implicitTls,
    doSTARTTLS: mustStartTls(server) || undefined,
    tls: { ca: server.authority, rejectUnauthorized: true },
    auth: credentials(server, secrets),
    autoIdleDelay: IDLE_DELAY,
    maxLiteralSize: 2 * LARGEST_MAIL,
    logger: false,
  });
}

function imapFault(server: MailServer, secrets: Secrets, error: unknown): Fault {
  const { authenticationFailed, mailboxMissing, ...said } = Object(error) as ImapError;
  if (authenticationFailed) {
    const { responseText = '', serverResponseCode = '' } = said;
    const password = secrets.password(secretOf(server));
    const words = password instanceof Fault ? '' : withoutPassword(responseText, password);
    return PASSING_REFUSALS.includes(serverResponseCode)
      ? serverFault(server, new Error(words))
      : badPassword(server, words);
  }
  if (error instanceof Error && error.name === 'MailboxError') {
    return new Fault('station', 'mailbox', error.message);
  }
  if (!mailboxMissing) return serverFault(server, error);
  const sentence = `The mail account has no folder ${printable(server.folder)}: check its name.`;
  return new Fault('network', 'no-folder', sentence, { retry: 'never' });
}

interface ImapError {
  readonly authenticationFailed?: boolean;
  readonly mailboxMissing?: boolean;
  readonly responseText?: string;
  readonly serverResponseCode?: string;
}

/** UIDs, in rising order. */
async function search(
  client: ImapFlow,
  query: { uid?: string; seen?: boolean },
): Promise<number[]> {
  const uids = await client.search(query, { uid: true });
  if (!uids) throw new Error('it did not search the folder');
  return uids.sort((a, b) => a - b);
}

/** The library gives the same nothing for a mail that was deleted as for a connection that broke. */
async function isGone(client: ImapFlow, uid: string): Promise<boolean> {
  return (await search(client, { uid })).length === 0;
}
