/** Service data units into data blocks and back (T.70 §5.3). */
import { NO_OCTETS } from '../core/octets';
import { DATA_HEADER_SIZE, type DataBlock } from './wire/block';

/** The longest service data unit that is taken from a peer. */
export const MAXIMUM_UNIT_OCTETS = 1024 * 1024;

/** A block may be this much longer than the line likes, if that saves a tiny one after it. */
const STRETCH = 1.25;
const SMALLEST_BLOCK = 16;

export class Segmenter {
  private rest = NO_OCTETS;

  constructor(private readonly nextUnit: () => Uint8Array | undefined) {}

  /** `largest` is the agreed block size; `preferred` is what suits the line at this moment. */
  next(largest: number, preferred: number): DataBlock | undefined {
    const unit = this.rest.length > 0 ? this.rest : this.nextUnit();
    if (unit === undefined) return undefined;
    const size = Math.max(preferred, SMALLEST_BLOCK);
    const end = unit.length + DATA_HEADER_SIZE <= Math.min(largest, size * STRETCH);
    const length = end ? unit.length : Math.min(largest, size) - DATA_HEADER_SIZE;
    this.rest = unit.subarray(length);
    return { kind: 'data', end, data: unit.subarray(0, length) };
  }
}
