/**
 * How long to wait for the peer. T.62's timers assume that a PDU leaves when it is sent. Here the
 * layers beneath may hold a minute of text for a slow line, and a long block may take as long to
 * arrive, so a timer is stretched when the text under way could outlast it.
 */
import { START_STOP_BITS } from '../core/line';

/** The most that the layers beneath hold on a slow line: a window of full frames. */
const MOST_OCTETS_UNDER_WAY = 16 * 1024;
/** On a noisy line every frame may go this many times. */
const REPETITIONS = 4;
const TIME_TO_ANSWER = 20_000;
/** The rate of Teletex on the telephone and circuit-switched networks. */
export const USUAL_BITS_PER_SECOND = 2400;

export function patience(
  timer: number,
  octetsUnderWay: number,
  bitsPerSecond = USUAL_BITS_PER_SECOND,
): number {
  const bits = Math.min(octetsUnderWay, MOST_OCTETS_UNDER_WAY) * START_STOP_BITS * REPETITIONS;
  const needed = (1000 * bits) / bitsPerSecond;
  return Math.max(timer, needed + TIME_TO_ANSWER);
}
