/** A terminal of another make. It keeps to T.62's syntax, and to little else. */
import {
  acceptance,
  acceptSession,
  breakOff,
  command,
  endSession,
  response,
  sendPages,
  startSession,
} from '../scripted-terminal';
import { labelledPage, labelOf } from './letters';

/** Just inside the time after which a silent peer is given up. */
const TWITCH_INTERVAL = 28_000;
const ABORT = { kind: 'session-abort', termination: 0x05 };

export class CarelessPeer {
  /** What it was sent: `{ identifier, dialled, labels, discarded }` for each document. */
  taken = [];
  letters = 0;
  sessions = 0;

  /**
   * It states any of `identifiers`. `overhear(identifier)` gives the references of all that a
   * station has received. As a sink it has one `manner`: willing, forgetful, refusing, dropping or stalling.
   */
  constructor(dice, { name, identifiers, manner, overhear }) {
    Object.assign(this, { dice, name, identifiers, manner, overhear });
  }

  /** A call of up to three sessions on one transport connection. */
  *call(send) {
    const { chance, pick, upTo } = this.dice;
    for (let left = upTo(3); left > 0; left--) {
      const identifier = pick(...this.identifiers);
      const collects = chance(0.5);
      // Otherwise its clock stands still, and all its sessions have one reference.
      const additional = collects ? String(++this.sessions) : undefined;
      const session = yield* startSession(send, identifier, undefined, additional);
      if (yield* this.give(send, session.called)) return 'cut';
      if (collects) {
        send({ kind: 'change-control' });
        yield;
        if (yield* this.take(send, session, { identifier, dialled: false })) return 'cut';
      }
      yield* endSession(send, left > 1);
    }
  }

  *answer(send) {
    const [identifier] = this.identifiers;
    const session = yield* acceptSession(send, identifier);
    const take = () => this.take(send, session, { identifier, dialled: true });
    if ((yield* take()) || (yield* this.give(send, session.calling))) return 'cut';
    send({ kind: 'change-control' });
    yield;
    return (yield* take()) && 'cut';
  }

  /** As the source. True if the call is to end here. */
  *give(send, station = '') {
    const { chance, pick, upTo } = this.dice;
    for (let number = 1, count = upTo(4) - 1; number <= count; number++) {
      if (chance(0.02)) yield* stall(send, command(undefined));
      const known = chance(0.6) ? pick(...this.overhear(station)) : undefined;
      const continues = known && { ...known, after: upTo(4) - 1 };
      const pages = this.pages(continues ? pick(0, 0, 1, 2) : upTo(3));
      const whole = pages.length > 0 && chance(0.6);
      if ((yield* sendPages(send, number, pages, { continues, whole })) && whole) continue;
      if (chance(0.3)) return true;
      yield* breakOff(send, pick('resynchronize', 'discard'));
    }
    return false;
  }

  pages(count) {
    const { chance, pick } = this.dice;
    const letter = ++this.letters;
    if (count > 0 && chance(0.1)) return Array(8).fill(new Uint8Array());
    return Array.from({ length: count }, (_, at) =>
      labelledPage(this.name, letter, at + 1, pick(0, 0, 20)),
    );
  }

  /** As the sink, until it has control again. True if the call is to end here. */
  *take(send, session, how) {
    const { manner, dice } = this;
    let document;
    for (;;) {
      const { kind, command: given } = yield;
      if (kind === 'change-control') return (send({ kind: 'control-accept' }), false);
      if (kind === 'session-end') send({ kind: 'end-accept' });
      if (kind !== 'command') return (yield 1000, true);
      if (manner === 'stalling') yield* stall(send, response(undefined));
      if (given.continuation && manner === 'forgetful') return (send(ABORT), yield 500, true);
      if (given.number) document = this.document(session, given, how);
      else if (given.kind === 'text') document.labels.push(labelOf(given.text));
      else if (given.kind === 'discard') document.discarded = true;
      if (given.checkpoint && manner === 'refusing' && dice.chance(0.5)) {
        send(response({ kind: 'page-refuse', reason: 1 }));
        let next;
        do next = yield;
        while (next.kind === 'command' && !/resynchronize|discard/.test(next.command.kind));
        if (next.kind !== 'command') return true;
        send(acceptance(next.command));
      } else if (acceptance(given)) send(acceptance(given));
      const leaves = manner === 'forgetful' || (manner === 'dropping' && dice.chance(0.4));
      if (given.checkpoint && leaves) return (yield 500, true);
    }
  }

  /** The document that CDS begins, or that CDC names. */
  document(session, { continuation, number }, how) {
    const { dateTime, additional, calling = '' } = continuation?.session ?? session;
    const key = [
      calling.trim(),
      dateTime,
      additional,
      Number(continuation?.number ?? number),
    ].join();
    const earlier =
      continuation && this.taken.findLast((held) => held.key === key && !held.discarded);
    if (!earlier) this.taken.push({ key, ...how, labels: [], discarded: false });
    return earlier || this.taken.at(-1);
  }
}

function* stall(send, emptyPrefix) {
  for (;;) {
    yield TWITCH_INTERVAL;
    send(emptyPrefix);
  }
}
