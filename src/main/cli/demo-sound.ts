/** What `demo` does with the sound on its line. */
import { writeFileSync } from 'node:fs';
import { InputError } from '../../protocol/core/fault';
import { SAMPLE_RATE, type Samples } from '../../protocol/dsp/audio';
import { gainAt } from '../../protocol/dsp/playout';
import { encodeWav } from '../files/wav';
import { Player } from '../lines/audio/player';
import type { Station } from '../station/station';
import { systemClock } from '../system-clock';
import { whyFileFailed } from '../system-error';
import { say } from './output';

const MOST_MINUTES = 10;

/** Until the result is called. With no player the demo says why, and goes on. */
export function playLine(station: Station, volume: number): () => void {
  const player = new Player(systemClock, ({ message }) => say(`There is no sound. ${message}`));
  const gain = gainAt(volume);
  station.practice.overhear((samples) => player.play(samples.map((sample) => gain * sample)));
  return () => player.close();
}

/** The result writes the file. Both throw InputError if it cannot be written. */
export function recordLine(station: Station, path: string): () => void {
  const sound = new Float32Array(MOST_MINUTES * 60 * SAMPLE_RATE);
  let length = 0;
  const add = (samples: Samples): void => {
    const piece = samples.subarray(0, sound.length - length);
    sound.set(piece, length);
    length += piece.length;
  };
  const write = (): void => {
    try {
      writeFileSync(path, encodeWav(sound.subarray(0, length), SAMPLE_RATE));
    } catch (error) {
      throw new InputError(`${path} cannot be written: ${whyFileFailed(error)}.`);
    }
    if (length === sound.length) say(`${path} holds only the first ${MOST_MINUTES} minutes.`);
  };
  // A bad name is found before the call, and not after it.
  write();
  station.practice.overhear(add);
  station.watch(({ kind }) => {
    if (kind === 'call-ended') add(new Float32Array(SAMPLE_RATE));
  });
  return write;
}
