/** What one spectrum shows: silence, a tone, a key, or something else. */
import { levelOf } from '../audio';
import { BIN_WIDTH } from '../filters/spectrum';
import { dtmfKey } from './dtmf';
import { ANSWER_FREQUENCY, CALLING_FREQUENCY } from './v25';

/** In Hz. Unscrambled ones are mainly a line at 2250, for which some modems send 2225. */
const TONES = [
  ['answer', ANSWER_FREQUENCY],
  ['calling', CALLING_FREQUENCY],
  ['fax', 1100],
  ['v21-answer', 1650],
  ['v22-answer', 2240],
  ['first-of-three', 950],
  ['second-of-three', 1400],
  ['third-of-three', 1800],
] as const;
const TONE_TOLERANCE = 45;
/** Dial, ringing and busy tones are one or two frequencies in this band, all over the world. */
const PROGRESS = { lowest: 325, highest: 645 };

export type Sound = (typeof TONES)[number][0] | 'progress' | 'silence' | 'other' | `key ${string}`;

export interface Moment {
  readonly sound: Sound;
  /** In dBm0. */
  readonly level: number;
  /** Of a tone; for two, their mean. */
  readonly frequency: number;
  /** Most of the power is where a voice has it. */
  readonly low: boolean;
}

const SILENT_LEVEL = -46;
/** The part of the power that a tone must have, and a pair of tones. */
const PURITY = { single: 0.6, pair: 0.8 };
/** The weaker of a pair has at least this part of the stronger's power. */
const MOST_TWIST = 0.12;
const PEAK_REACH = 2;
const binOf = (frequency: number): number => Math.round(frequency / BIN_WIDTH);
const [HUM_BINS, VOICE_BINS] = [binOf(200), binOf(1200)];

interface Peak {
  readonly power: number;
  readonly frequency: number;
}

/** Spoils `powers`. A tone that we are sending ourselves is left out, since it may come back. */
export function momentOf(powers: Float64Array, own: number | undefined): Moment {
  powers.fill(0, 0, HUM_BINS);
  if (own !== undefined) powers.fill(0, binOf(own) - PEAK_REACH - 1, binOf(own) + PEAK_REACH + 1);
  const total = sum(powers);
  const low = sum(powers.subarray(0, VOICE_BINS)) > total / 2;
  const level = levelOf(total);
  if (level < SILENT_LEVEL) return { sound: 'silence', level, frequency: 0, low };
  const [first, second] = [takePeak(powers), takePeak(powers)];
  const paired = second.power > MOST_TWIST * first.power;
  const [lower, higher] = paired
    ? [Math.min(first.frequency, second.frequency), Math.max(first.frequency, second.frequency)]
    : [first.frequency, first.frequency];
  const purePair = first.power + second.power > PURITY.pair * total;
  if (purePair && lower > PROGRESS.lowest && higher < PROGRESS.highest) {
    return { sound: 'progress', level, frequency: (lower + higher) / 2, low };
  }
  const key = purePair ? dtmfKey(lower, higher) : undefined;
  if (key !== undefined) return { sound: `key ${key}`, level, frequency: 0, low };
  const tone = TONES.find(
    ([, frequency]) => Math.abs(first.frequency - frequency) < TONE_TOLERANCE,
  );
  if (tone === undefined || first.power < PURITY.single * total) {
    return { sound: 'other', level, frequency: 0, low };
  }
  return { sound: tone[0], level, frequency: first.frequency, low };
}

function sum(powers: Float64Array): number {
  let total = 0;
  for (const power of powers) total += power;
  return total;
}

/** Removes the strongest peak from the spectrum. */
function takePeak(powers: Float64Array): Peak {
  let top = PEAK_REACH;
  for (let bin = top; bin < powers.length; bin++) {
    if ((powers[bin] ?? 0) > (powers[top] ?? 0)) top = bin;
  }
  let [power, moment] = [0, 0];
  for (let bin = top - PEAK_REACH; bin <= top + PEAK_REACH; bin++) {
    power += powers[bin] ?? 0;
    moment += (powers[bin] ?? 0) * bin;
  }
  powers.fill(0, top - PEAK_REACH, top + PEAK_REACH + 1);
  return { power, frequency: power > 0 ? (BIN_WIDTH * moment) / power : 0 };
}
