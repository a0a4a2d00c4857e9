/**
 * Tells the peer's turns from the echo of our own, which is in the same band and has a good FCS.
 * Over the Internet it comes back long after V.26 bis's 150 ms of deafness. A turn is ours if:
 *
 * 1. it begins while we are sending; or
 * 2. it repeats our last turn octet for octet; or
 * 3. its level is that of the echo and not of the peer, which catches an echo that came damaged.
 *
 * Two stations can truly say the same: an empty turn, or a poll and its answer. So each puts its own
 * number of spare flags in front, and tries another number if it seems to get no reply.
 */
import type { Role } from '../../core/services';
import { FLAG } from '../../hdlc/delimiting';

/** In dB: an echo is taken to be this much weaker than the peer, until it has been measured. */
const FAINT = 7;
/** In dB: levels that differ by less tell nothing. */
const DISTINCT = 3;
const SPARE_FLAGS = { caller: [2, 4], called: [1, 3] };

export class EchoGuard {
  /** Of the present or the last turn. It is `unsure` for as long as it repeats ours. */
  verdict: 'ours' | 'peer' | 'unsure' = 'ours';
  private sent: number[] = [];
  /** How much of `sent` the present turn has repeated; -1 once it has differed. */
  private repeated = -1;
  private level = 0;
  private echoLevel: number | undefined;
  private unanswered = 0;
  private doubts = 0;

  constructor(
    private readonly role: Role,
    private peerLevel: number | undefined,
    private readonly deliver: (octet: number) => void,
  ) {}

  /** Our turn begins. Gives the spare flags to open it with. */
  opening(): number[] {
    if (++this.unanswered > 2) {
      // The peer may have been taken for the echo.
      if (this.peerLevel !== undefined) this.peerLevel -= DISTINCT;
      this.echoLevel = undefined;
      this.doubts++;
    }
    this.verdict = 'ours';
    this.repeated = -1;
    this.sent = new Array<number>(SPARE_FLAGS[this.role][this.doubts % 2] ?? 0).fill(FLAG);
    return [...this.sent];
  }

  sending(octets: Uint8Array): void {
    for (const octet of octets) this.sent.push(octet);
  }

  began(level: number, whileSending: boolean): void {
    this.level = level;
    this.repeated = 0;
    this.verdict = whileSending || this.hasEchoLevel(level) ? 'ours' : 'unsure';
  }

  octet(octet: number): void {
    const { sent, repeated } = this;
    // Ones may follow what was written.
    const repeats = repeated >= 0 && sent.length > 0 && octet === (sent[repeated] ?? 0xff);
    this.repeated = repeats ? repeated + 1 : -1;
    if (this.verdict === 'unsure' && !repeats) {
      this.verdict = 'peer';
      for (const held of sent.slice(0, repeated)) this.deliver(held);
    }
    if (this.verdict === 'peer') this.deliver(octet);
  }

  ended(whole: boolean): void {
    if (this.verdict === 'unsure') this.verdict = 'ours';
    if (this.verdict === 'peer') this.unanswered = 0;
    if (!whole) return;
    if (this.verdict === 'peer') this.peerLevel = this.level;
    else if (this.repeated > 0) this.echoLevel = this.level;
  }

  private hasEchoLevel(level: number): boolean {
    const { peerLevel, echoLevel } = this;
    if (peerLevel === undefined) return false;
    if (level < peerLevel - FAINT) return true;
    if (echoLevel === undefined || Math.abs(echoLevel - peerLevel) < DISTINCT) return false;
    return Math.abs(level - echoLevel) < Math.abs(level - peerLevel);
  }
}
