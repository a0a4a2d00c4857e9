/** Finds one signal's octets in a recording, and judges whether that signal was really there. */
import { meanSquare, millisecondsOf, type Samples } from '../audio';
import { SIGNAL_CHANNELS } from '../channels';
import { octetDemodulator, type OneWay } from '../one-way';
import type { Demodulator } from '../signal';
import { isPoorCarrier, SHORTEST_CARRIER } from './false-carrier';
import { TapePlayer } from './tape-player';

/**
 * `glimpsed`: only for moments, in a longer sound. `partial`: in a small part of the sound.
 * `poor`: noisy or distorted, as another modulation is.
 */
export type CarrierVerdict = 'good' | 'glimpsed' | 'partial' | 'poor';

/** Of the sound that is about as loud as the carrier, which leaves out a tape's hiss. */
const LEAST_SHARE = 0.25;
const ABOUT_AS_LOUD = 0.25;

export class TapeReader {
  readonly octets: number[] = [];
  private readonly player: TapePlayer;
  private readonly demodulator: Demodulator;
  /** Of each piece that was played. */
  private readonly powers: number[] = [];
  /** Of the pieces that had a carrier: their number, their summed power, and runs in milliseconds. */
  private readonly carrier = { pieces: 0, power: 0, lasted: 0, longest: 0 };
  /** Summed over the octets. */
  private signalToNoise = 0;

  constructor(private readonly way: OneWay) {
    this.demodulator = octetDemodulator(way, {
      octet: (octet) => {
        this.octets.push(octet);
        this.signalToNoise += this.demodulator.signalToNoise;
      },
      carrierChanged: () => undefined,
    });
    this.player = new TapePlayer(SIGNAL_CHANNELS[way.channel].band, (piece) => this.hear(piece));
  }

  receive(samples: Samples): void {
    this.player.receive(samples);
  }

  /** Ends the recording. */
  end(): CarrierVerdict {
    this.player.end();
    const { pieces, power, longest } = this.carrier;
    const loud = this.powers.filter((each) => each * pieces >= ABOUT_AS_LOUD * power).length;
    if (pieces < LEAST_SHARE * loud) return longest < SHORTEST_CARRIER ? 'glimpsed' : 'partial';
    const { bitsPerSecond } = SIGNAL_CHANNELS[this.way.channel];
    return isPoorCarrier(this.signalToNoise / this.octets.length, bitsPerSecond) ? 'poor' : 'good';
  }

  private hear(piece: Samples): void {
    const { demodulator, carrier, octets } = this;
    const [power, before] = [meanSquare(piece), octets.length];
    this.powers.push(power);
    demodulator.receive(piece);
    carrier.lasted = demodulator.carrier ? carrier.lasted + millisecondsOf(piece.length) : 0;
    if (!demodulator.carrier && octets.length === before) return;
    carrier.longest = Math.max(carrier.longest, carrier.lasted);
    carrier.pieces += 1;
    carrier.power += power;
  }
}
