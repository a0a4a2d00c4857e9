/**
 * Finds the other end's blocks. Speech can pass for a mark for a moment, so a block counts only from
 * its first word, which must be that of an identifier or a command.
 */
import type { BlockSignal } from '../../core/subchannel';
import { HLO, IDENTIFIER_START, SSO } from '../wire/codes';
import { BIT_TIME, GUARD_TIME, WORD_BITS, WORD_TIME } from './timing';
import { FADED, type Hearing, HEARING_INTERVAL } from './word-demodulator';

interface BlockReceiverUser {
  signalled(signal: BlockSignal): void;
  word(octet: number): void;
  jammed(): void;
}

// In milliseconds, with room for the ± 20 of the standard and for the detector.
/** A mark that may lead to words: the second of combination 1 has 200. */
const LEAST_MARK = 140;
const LONG_MARK = 300;
const ANSWER_MARK = 600;
/** A carrier that is away for so long has ended. */
const LONGEST_DIP = 110;
/** After a loss of framing, so many good words in a row show that it has been found again. */
const PROOF = 1;

export class BlockReceiver {
  /** `marked`: there has been a mark. `begun`: and one word, which was damaged. */
  private state: 'quiet' | 'marked' | 'begun' | 'block' = 'quiet';
  /** Of a mark that is there now, or else 0. */
  markAmplitude = 0;
  quietFor = Infinity;
  private reference = 0;
  private markFor = 0;
  private longestMark = 0;
  private markedFor = 0;
  private fadedFor = 0;
  private sinceFade = Infinity;
  private sinceWord = 0;
  private doubts = 0;

  constructor(private readonly user: BlockReceiverUser) {}

  heard({ amplitude, steadyMark }: Hearing): void {
    this.markAmplitude = steadyMark ? amplitude : 0;
    this.markFor = steadyMark ? this.markFor + HEARING_INTERVAL : 0;
    this.quietFor = steadyMark ? 0 : this.quietFor + HEARING_INTERVAL;
    this.sinceWord += HEARING_INTERVAL;
    if (this.state !== 'quiet') return this.follow(amplitude);
    if (this.markFor < LEAST_MARK) return;
    [this.state, this.reference, this.sinceFade] = ['marked', amplitude, Infinity];
    this.longestMark = this.markedFor = this.fadedFor = this.doubts = 0;
  }

  word(octet: number, flaw: 'parity' | 'framing' | undefined): void {
    const afterPause = this.sinceWord > 2 * WORD_TIME;
    this.sinceWord = 0;
    // The end of a carrier looks like a start bit. If it comes back, `follow` tells of the damage.
    if (this.state === 'quiet' || this.sinceFade < WORD_BITS * BIT_TIME) return;
    if (this.state !== 'block' && !this.confirms(octet, flaw !== undefined)) return;
    if (afterPause) this.doubts = 0;
    if (flaw === undefined && this.doubts === 0) return this.user.word(octet);
    if (flaw === 'framing' || this.doubts > 0) this.doubts = flaw ? PROOF : this.doubts - 1;
    this.user.signalled('damaged');
  }

  private confirms(octet: number, flawed: boolean): boolean {
    const { state } = this;
    const firsts = state === 'begun' ? [IDENTIFIER_START[1]] : [IDENTIFIER_START[0], SSO, HLO];
    if (flawed || !firsts.some((first) => first === octet)) {
      this.state = state === 'marked' ? 'begun' : 'quiet';
      return false;
    }
    this.state = 'block';
    this.user.signalled(this.longestMark > LONG_MARK ? 'combination 2' : 'combination 1');
    if (state === 'begun') this.user.signalled('damaged');
    return true;
  }

  private follow(amplitude: number): void {
    const faded = amplitude < FADED * this.reference;
    const cameBack = !faded && this.fadedFor > 0;
    this.fadedFor = faded ? this.fadedFor + HEARING_INTERVAL : 0;
    this.sinceFade = faded ? 0 : this.sinceFade + HEARING_INTERVAL;
    if (!faded) this.quietFor = 0;
    if (this.state === 'block') {
      if (cameBack) this.lostWords();
      if (this.fadedFor > LONGEST_DIP) this.end('end');
      return;
    }
    this.longestMark = Math.max(this.longestMark, this.markFor);
    this.markedFor += HEARING_INTERVAL;
    // A louder carrier has taken over, as the other end's does from our echo.
    if (this.markFor > 0) this.reference = Math.max(this.reference, amplitude);
    if (this.markedFor > GUARD_TIME) {
      this.markedFor = 0;
      this.user.jammed();
    }
    if (this.fadedFor > LONGEST_DIP)
      this.end(this.longestMark > ANSWER_MARK ? 'answer' : undefined);
  }

  private lostWords(): void {
    [this.doubts, this.sinceWord] = [PROOF, 0];
    this.user.signalled('damaged');
  }

  private end(signal: BlockSignal | undefined): void {
    this.state = 'quiet';
    if (signal) this.user.signalled(signal);
  }
}
