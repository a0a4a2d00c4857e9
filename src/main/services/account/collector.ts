/** Watches the account for mail for as long as it runs. Its libraries are loaded only if there is one. */
import type { Fault } from '../../../protocol/core/fault';
import type { ImapReader } from '../mail/imap-reader';
import type { ServiceContext } from '../service';
import { accountIn, type MailAccount, replyAddress, serverOf } from './account';
import { AccountArrivals, type MailClaim, type Share } from './arrivals';

/** These need the user. A server that is out of reach, as from a train, is only shown in Settings. */
const TO_BE_TOLD = [
  'no-password',
  'bad-password',
  'bad-certificate',
  'no-folder',
  'unreadable-mail',
];

export class MailCollector {
  private readers: ImapReader<MailClaim>[] = [];
  private readonly faults = new Map<string, Fault>();
  private turn: Promise<unknown> = Promise.resolve();

  /** `changed` follows each change of `problem`. */
  constructor(
    private readonly context: ServiceContext,
    private readonly changed: () => void,
  ) {}

  /** Why mail cannot be fetched just now. */
  get problem(): string | undefined {
    return [...this.faults.values()][0]?.message;
  }

  /** Goes on with the account as it is stored now, and begins with a round. */
  async restart(): Promise<void> {
    await this.inTurn(async () => {
      await this.stopReaders();
      const account = accountIn(this.context.mailbox);
      if (account !== undefined && account.takes !== 'nothing') await this.makeReaders(account);
    });
    await this.check();
  }

  /** Looks for mail now. It goes on by itself afterwards. */
  async check(): Promise<void> {
    await this.turn;
    await Promise.all(this.readers.map((reader) => reader.check()));
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.stopReaders());
  }

  private async makeReaders(account: MailAccount): Promise<void> {
    const { ImapReader } = await import('../mail/imap-reader');
    const { context } = this;
    const server = serverOf(account, 'imap');
    const address = replyAddress(account);
    const shares = new Map<string, Share>([
      [server.folder, address === undefined ? 'all' : { address }],
    ]);
    // Reports come to the account's inbox, whichever folder is ours.
    if (server.folder.toUpperCase() !== 'INBOX') shares.set('INBOX', 'none');
    this.readers = [...shares].map(([folder, share]) => {
      const source = { ...server, folder };
      const arrivals = new AccountArrivals(context, source, share, (fault) =>
        this.note(folder, fault),
      );
      return new ImapReader(source, context.secrets, context.clock, arrivals);
    });
  }

  private note(folder: string, fault: Fault | undefined): void {
    if (fault && TO_BE_TOLD.includes(fault.code) && fault.message !== this.problem) {
      this.context.emit({ kind: 'warning', message: fault.message });
    }
    // One mail that cannot be read stops no other.
    if (fault?.code === 'unreadable-mail') return;
    if (fault === undefined) this.faults.delete(folder);
    else this.faults.set(folder, fault);
    this.changed();
  }

  private async stopReaders(): Promise<void> {
    await Promise.all(this.readers.splice(0).map((reader) => reader.stop()));
    this.faults.clear();
    this.changed();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => 'Whoever asked is told.');
    return result;
  }
}
