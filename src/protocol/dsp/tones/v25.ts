/** V.25: the tones with which two modems find out that there is a modem at the other end. */
import { silence, type TimedTone } from './tone-sequence';

export const ANSWER_FREQUENCY = 2100;
export const CALLING_FREQUENCY = 1300;

/** To be repeated. It begins with silence, so that a quick answer is not talked over. */
export const CALLING_TONE: readonly TimedTone[] = [
  silence(1700),
  { frequencies: [CALLING_FREQUENCY], milliseconds: 600 },
];

/**
 * Silence for 1.8 to 2.5 s, the tone for 2.6 to 4 s, and silence for 75 ms. The plain tone turns a
 * network's echo suppressors off; reversing its phase every 450 ms turns its cancellers off too.
 */
export function answerSequence(reversals: boolean): TimedTone[] {
  const tone = Array.from({ length: 6 }, (_, part) => ({
    frequencies: [ANSWER_FREQUENCY],
    milliseconds: 450,
    reversed: reversals && part % 2 === 1,
  }));
  return [silence(1900), ...tone, silence(75)];
}
