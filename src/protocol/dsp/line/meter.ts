import type { SignalReading } from '../../modem/events';
import { levelOf, samplesIn, type Samples } from '../audio';
import { Spectrum } from '../filters/spectrum';
import type { Demodulator } from '../signal';

const INTERVAL = samplesIn(200);

const rounded = (value: number, places: number): number => Number(value.toFixed(places));

/** Reads the received signal five times a second, for the user to watch. */
export class Meter {
  private readonly spectrum = new Spectrum();
  private due = INTERVAL;
  /** Kept between the bursts of a half-duplex peer. */
  private peer: { level: number; signalToNoise: number; points: Samples | undefined } | undefined;

  constructor(private readonly read: (reading: SignalReading) => void) {}

  /** `hearing` is the demodulator, if the far modem is what it has at present. */
  receive(samples: Samples, hearing: Demodulator | undefined): void {
    this.spectrum.add(samples);
    if (hearing) {
      const { level, signalToNoise, points } = hearing;
      this.peer = { level, signalToNoise, points: points?.slice() };
    }
    this.due -= samples.length;
    if (this.due > 0) return;
    this.due = INTERVAL;
    const { peer } = this;
    const powers = this.spectrum.measure();
    this.read({
      carrier: hearing !== undefined,
      level: rounded(peer?.level ?? levelOf(powers.reduce((sum, power) => sum + power)), 1),
      signalToNoise: peer && rounded(peer.signalToNoise, 1),
      spectrum: Array.from(powers, (power) => Math.round(levelOf(power))),
      constellation: peer?.points && Array.from(peer.points, (value) => rounded(value, 2)),
    });
  }
}
