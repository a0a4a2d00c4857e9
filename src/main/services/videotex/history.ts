import { isDeepStrictEqual } from 'node:util';
import { concat } from '../../../protocol/core/octets';
import type { View } from '../../../protocol/videotex/screen/view';
import { LONGEST_RECORDING } from './recording';

const MOST_PAGES = 999;
/** Going back decodes no more than this, which is 18 minutes at 1200 bit/s: drawing can be slow. */
const LONGEST_REPLAY = 128 << 10;
/** How many earlier pages are tried in turn, when a page does not stand by itself: as much again in all. */
const LEAD_INS = [0, 1, 2, 3, 7, 15, 31];

/**
 * The pages of a call. It keeps only the octets and where each page begins, and decodes again to go
 * back: so a stream that clears the screen without end costs next to nothing.
 */
export class History {
  private buffer: Uint8Array = new Uint8Array(4096);
  /** Offsets count from the start of the call. Those below `first` have been forgotten. */
  private first = 0;
  private end = 0;
  private starts = [0];

  constructor(private readonly decode: (octets: Uint8Array) => View) {}

  get count(): number {
    return this.starts.length;
  }

  add(octets: Uint8Array): void {
    if (this.end - this.first + octets.length > LONGEST_RECORDING) this.forgetOlderHalf();
    const kept = this.end - this.first;
    if (kept + octets.length > this.buffer.length) {
      this.buffer = concat([this.buffer, new Uint8Array(kept + octets.length)]);
    }
    this.buffer.set(octets, kept);
    this.end += octets.length;
  }

  pageBegins(offset: number): void {
    if (offset > (this.starts.at(-1) ?? 0)) this.starts.push(offset);
    if (this.starts.length > MOST_PAGES) this.starts.shift();
  }

  /** Where a page begins: unlike its index, that stays the same when older pages are forgotten. */
  markOf(index: number): number {
    return this.starts[index] ?? this.end;
  }

  indexOf(mark: number): number {
    return Math.max(0, this.starts.indexOf(mark));
  }

  /** The page as it stood when the next one cleared it. */
  view(index: number): View {
    const end = this.markOf(index + 1);
    return this.decode(this.between(this.replayStart(end), end));
  }

  /** Octets that draw the page afresh: its own, after any pages whose shapes or colours it uses. */
  octets(index: number): Uint8Array {
    const end = this.markOf(index + 1);
    const wanted = { ...this.view(index), page: 0 };
    const earliest = this.replayStart(end);
    let replayed = 0;
    const enough = LEAD_INS.filter((pages) => pages <= index)
      .map((pages) => this.markOf(index - pages))
      .filter((start) => start > earliest && (replayed += end - start) <= LONGEST_REPLAY)
      .find((start) =>
        isDeepStrictEqual({ ...this.decode(this.between(start, end)), page: 0 }, wanted),
      );
    return this.between(enough ?? Math.min(earliest, this.markOf(index)), end).slice();
  }

  private replayStart(end: number): number {
    const limit = end - LONGEST_REPLAY;
    return (
      this.starts.find((start) => start >= limit && start < end) ?? Math.max(limit, this.first)
    );
  }

  private between(start: number, end: number): Uint8Array {
    return this.buffer.subarray(start - this.first, end - this.first);
  }

  private forgetOlderHalf(): void {
    const middle = Math.ceil((this.first + this.end) / 2);
    const later = this.starts.filter((start) => start >= middle);
    this.starts = later.length > 0 ? later : [middle];
    this.buffer = this.between(this.markOf(0), this.end).slice();
    this.first = this.markOf(0);
  }
}
