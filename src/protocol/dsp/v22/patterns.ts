/**
 * Recognises the two unscrambled signals of the handshake. They come before anything has been
 * trained, so each point is judged only by how far it has turned from the one before.
 */
import type { SignalPoint } from '../passband/pulse';
import { symbolsIn } from './v22-coding';

/** In symbols, of the 60 that S1 has. Data does the like by chance once in some days. */
const LEAST_S1 = 18;
/** So many symbols out of the pattern, more than those in it since, are the end of S1. */
const S1_MISSES = 3;
const UNSCRAMBLED_ONES = symbolsIn(155);
/** What one wrong symbol takes off a count. */
const PENALTY = 8;

type HandshakePattern = 'unscrambled-ones' | 's1-began' | 's1-ended';

export class Patterns {
  /** For how many symbols the point has turned alike, as in a tone or in unscrambled ones. */
  monotony = 0;
  inS1 = false;
  private readonly last: SignalPoint = { x: 0, y: 0 };
  private lastTurn = 0;
  private ones = 0;
  private alternations = 0;
  private misses = 0;

  take({ x, y }: SignalPoint): HandshakePattern | undefined {
    const { last, lastTurn } = this;
    const along = x * last.x + y * last.y;
    const across = y * last.x - x * last.y;
    const turn = Math.abs(along) >= Math.abs(across) ? (along > 0 ? 0 : 2) : across > 0 ? 1 : 3;
    last.x = x;
    last.y = y;
    this.lastTurn = turn;
    this.monotony = turn === lastTurn ? this.monotony + 1 : 0;
    this.ones = turn === 3 ? this.ones + 1 : Math.max(0, this.ones - PENALTY);
    if (this.ones < UNSCRAMBLED_ONES) return this.followS1(turn * lastTurn === 3);
    this.ones = 0;
    return 'unscrambled-ones';
  }

  private followS1(alternated: boolean): HandshakePattern | undefined {
    this.alternations = alternated ? this.alternations + 1 : 0;
    if (this.inS1) {
      this.misses = alternated ? Math.max(0, this.misses - 0.5) : this.misses + 1;
      this.inS1 = this.misses <= S1_MISSES;
      return this.inS1 ? undefined : 's1-ended';
    }
    if (this.alternations < LEAST_S1) return undefined;
    this.inS1 = true;
    this.misses = 0;
    return 's1-began';
  }
}
