import { levelOf, powerAt, type Samples } from '../audio';
import { type BitSink, CARRIER_OFF_LEVEL, CARRIER_ON_LEVEL, type Demodulator } from '../signal';
import { Equalizer } from './equalizer';
import { FaintBits } from './faint-bits';
import type { Passband } from './pulse';
import { SymbolSampler } from './symbol-sampler';

export const ON_POWER = powerAt(CARRIER_ON_LEVEL);
export const OFF_POWER = powerAt(CARRIER_OFF_LEVEL);

/** The receiver of V.26 and V.22: samples to symbols, symbols to points, and points to bits. */
export abstract class PassbandDemodulator implements Demodulator {
  carrier = false;
  protected readonly sampler: SymbolSampler;
  protected readonly equalizer: Equalizer;
  protected readonly output: FaintBits;
  /** The mean square of the carrier. */
  protected power = OFF_POWER;

  /** The equalizer reaches so many symbols to each side. */
  protected constructor(band: Passband, reach: number, sink: BitSink) {
    this.sampler = new SymbolSampler(band, () => this.symbol());
    this.equalizer = new Equalizer(reach, band.baud);
    this.output = new FaintBits(sink);
  }

  get level(): number {
    return levelOf(this.power);
  }

  get signalToNoise(): number {
    return this.equalizer.signalToNoise;
  }

  get points(): Float32Array {
    return this.equalizer.points;
  }

  receive(samples: Samples): void {
    this.sampler.receive(samples);
  }

  lost(count: number): void {
    this.sampler.lost(count);
  }

  /** The sampler has the next one. */
  protected abstract symbol(): void;
}
