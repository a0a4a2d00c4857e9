/** Synchronous framing with FCS-16 on frames of random octets, beside libspandsp where it is installed. */
import { concat } from '../src/protocol/core/octets';
import { seededRandom } from '../src/protocol/core/random';
import { Framing } from '../src/protocol/hdlc/framing';
import { buildSpandsp } from '../test/support/spandsp';
import { processorTime } from './measuring';
import { atLeast, type Figure } from './figure';

const FRAME_LENGTH = 256;
const FRAMES = 4096;
const ROUNDS = 20;
const TRIALS = 5;
const TARGET = 80;

/** The best of several trials, as other work on the machine can only slow one down. */
function megabytesPerSecond(trial: () => number): number {
  const best = Math.min(...Array.from({ length: TRIALS }, trial));
  return (FRAME_LENGTH * FRAMES * ROUNDS) / best / 1000;
}

export async function measure(): Promise<Figure[]> {
  const random = seededRandom(1);
  const frames = Array.from({ length: FRAMES }, () =>
    Uint8Array.from({ length: FRAME_LENGTH }, () => random() * 256),
  );
  let received = 0;
  const framing = new Framing({ framing: 'sync' }, { frame: () => received++, damaged: () => {} });
  const stream = concat(frames.map((frame) => framing.encode(frame)));
  const ours = {
    sending: () => frames.forEach((frame) => framing.encode(frame)),
    receiving: () => framing.decode(stream),
  };
  const figures: Figure[] = Object.entries(ours).map(([direction, round]) => {
    const value = megabytesPerSecond(() => processorTime(round, ROUNDS));
    const work = `Synchronous HDLC framing, ${direction}`;
    return atLeast(TARGET, { work, value, unit: 'MB/s' });
  });
  if (received !== FRAMES * ROUNDS * TRIALS) throw new Error('The framer lost frames.');

  const spandsp = buildSpandsp();
  if (spandsp === undefined) return figures;
  Object.keys(ours).forEach((direction, column) => {
    const value = megabytesPerSecond(() => spandsp.time(frames, ROUNDS)[column]);
    figures.push({ work: `The same by libspandsp, ${direction}`, value, unit: 'MB/s' });
  });
  spandsp.remove();
  return figures;
}
