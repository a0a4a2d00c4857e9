/** V.21 and V.23: one tone for a one (mark) and another for a zero (space). */
import type { Section } from '../filters/biquad';

export interface FskChannel {
  readonly baud: number;
  /** In Hz. */
  readonly mark: number;
  readonly space: number;
  /** Keeps out the other direction, whose echo can be far louder than this one. */
  readonly filter: readonly Section[];
}

const notches = (width: number, ...frequencies: number[]): Section[] =>
  frequencies.map((frequency) => ['notch', frequency, frequency / width]);

export const V23_FORWARD: FskChannel = {
  baud: 1200,
  mark: 1300,
  space: 2100,
  filter: [['high-pass', 750, 0.7], ...notches(300, 390, 450)],
};

export const V23_FORWARD_600: FskChannel = { ...V23_FORWARD, baud: 600, space: 1700 };

export const V23_BACKWARD: FskChannel = {
  baud: 75,
  mark: 390,
  space: 450,
  filter: [
    ['band-pass', 420, 1],
    ['band-pass', 420, 1],
  ],
};

/** The caller's. */
export const V21_CHANNEL_1: FskChannel = {
  baud: 300,
  mark: 980,
  space: 1180,
  filter: notches(400, 1620, 1750, 1850),
};

export const V21_CHANNEL_2: FskChannel = {
  baud: 300,
  mark: 1650,
  space: 1850,
  filter: notches(400, 980, 1080, 1210),
};
