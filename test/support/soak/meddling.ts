/** What a station's user, and its disk, may do at any moment. */
import { MailboxError } from '../../../src/main/mailbox/database';
import { InputError } from '../../../src/protocol/core/fault';
import { documentsIn } from './letters';

const WRITES = [
  ...['INSERT ON documents', 'UPDATE ON documents', 'UPDATE OF pages ON documents'],
  ...['INSERT ON pages', 'UPDATE ON deliveries', 'DELETE ON deliveries', 'INSERT ON journal'],
];

/** The user of one station. The sets hold letters, and say what the invariants must allow for. */
export class Meddler {
  withdrawn = new Set();
  reflowed = new Set();
  /** Of those that were received. */
  trashed = new Set();
  destroyed = new Set();

  constructor(terminal, dice) {
    Object.assign(this, { terminal, dice });
  }

  /** Does one thing. */
  meddle() {
    const { terminal, dice } = this;
    const { station, mailbox } = terminal;
    dice.pick(
      () => this.withdraw(),
      () => this.restore(),
      () => this.to('outbox', this.withdrawn, (id) => station.cancel(id)),
      () => this.to('outbox', this.reflowed, (id) => station.reflow(id)),
      () => this.to('outbox', new Set(), (id) => station.retry(id)),
      () => this.to('inbox', this.trashed, (id) => mailbox.documents.trash([id])),
      () => this.emptyTrash(),
      () => station.calls().forEach(({ id }) => station.hangUp(id)),
      () => this.setQuota(),
      () => this.failWrites(),
      () => this.failWrites(),
    )();
  }

  /** Trashes a document of the outbox, by choice the one on the line. */
  withdraw() {
    this.to('outbox', this.withdrawn, (id) => this.terminal.mailbox.documents.trash([id]));
  }

  restore() {
    const { terminal } = this;
    attempt(() => terminal.mailbox.documents.restore(terminal.list('trash').map(({ id }) => id)));
  }

  emptyTrash() {
    const kept = documentsIn(this.terminal, 'trash').filter(({ discarded }) => !discarded);
    for (const { letter } of kept.flatMap(({ labels }) => labels)) this.destroyed.add(letter);
    attempt(() => this.terminal.mailbox.documents.emptyTrash());
  }

  /** Of a few KiB, which no user could set, so that a short story can reach it. */
  setQuota() {
    const quotaMiB = this.dice.pick(0, 3, 6, 12) / 1024;
    attempt(() => this.terminal.mailbox.settings.change({ quotaMiB }));
  }

  /** For a while SQLite itself fails one kind of write, in the middle of its transaction. */
  failWrites() {
    const { mailbox, network } = this.terminal;
    const { pick, upTo } = this.dice;
    mailbox.database.exec(
      `CREATE TRIGGER IF NOT EXISTS failing BEFORE ${pick(...WRITES)}
       BEGIN SELECT raise(ABORT, 'simulated failure'); END`,
    );
    network.clock.after(upTo(pick(300, 3000)), () => this.mendWrites());
  }

  mendWrites() {
    this.terminal.mailbox.database.exec('DROP TRIGGER IF EXISTS failing');
  }

  to(folder, letters, action) {
    const documents = documentsIn(this.terminal, folder);
    const sending = this.terminal.station.calls().map((call) => call.sending?.document);
    const chosen = documents.find(({ id }) => sending.includes(id)) ?? this.dice.pick(...documents);
    if (chosen === undefined) return;
    for (const { letter } of chosen.labels) letters.add(letter);
    attempt(() => action(chosen.id));
  }
}

/** The user may be told no. */
function attempt(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof MailboxError)) throw error;
  }
}
