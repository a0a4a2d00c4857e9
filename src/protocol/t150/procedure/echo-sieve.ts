/**
 * Keeps our own blocks from being taken for the other end's. A telephone line sends them back, on
 * the very channel that the other end uses. A terminal of 1988 was deaf while it sent. We listen all
 * the time, so that a collision which the procedure has missed need lose nothing, and compare.
 */
import type { BlockSignal } from '../../core/subchannel';

/** A word, or what else a block is made of. */
export type BlockPart = number | BlockSignal;

/** In milliseconds, from our first word: an echo over two satellite hops is back by then (§8.3). */
const LONGEST_ECHO = 1500;
/** So many words are compared. */
const COMPARED = 16;
/** The identifier and an opcode, or a colour too. */
const ALWAYS_ALIKE = 8;

export class EchoSieve {
  private own: number[] = [];
  private sinceOwn = Infinity;
  private verdict: 'theirs' | 'ours' | 'open' = 'theirs';
  private readonly held: BlockPart[] = [];
  private tally = { words: 0, differing: 0, damaged: 0 };

  constructor(private readonly pass: (part: BlockPart) => void) {}

  /** A block of ours begins. */
  began(): void {
    this.own = [];
  }

  sent(octet: number): void {
    if (this.own.length === 0) this.sinceOwn = 0;
    if (this.own.length < COMPARED) this.own.push(octet);
  }

  passed(milliseconds: number): void {
    this.sinceOwn += milliseconds;
  }

  received(part: BlockPart): void {
    if (part === 'answer') return this.pass(part);
    if (part === 'combination 1' || part === 'combination 2') {
      this.verdict = this.sinceOwn < LONGEST_ECHO ? 'open' : 'theirs';
      this.tally = { words: 0, differing: 0, damaged: 0 };
    }
    if (this.verdict === 'theirs') this.pass(part);
    else if (this.verdict === 'open') this.weigh(part);
  }

  private weigh(part: BlockPart): void {
    const { tally } = this;
    this.held.push(part);
    if (typeof part === 'number' && part !== this.own[tally.words]) tally.differing += 1;
    if (part === 'damaged') tally.damaged += 1;
    if (typeof part === 'number' || part === 'damaged') tally.words += 1;
    const last = part === 'end' || tally.words === COMPARED;
    // A faint echo has errors, of which some pass the parity check. Other strokes differ throughout.
    const differs =
      tally.differing > 2 * tally.damaged + (last ? 0 : 1) &&
      2 * tally.differing >= tally.words - tally.damaged - ALWAYS_ALIKE;
    if (!differs && !last) return;
    this.verdict = differs ? 'theirs' : 'ours';
    for (const held of this.held.splice(0)) if (differs) this.pass(held);
  }
}
