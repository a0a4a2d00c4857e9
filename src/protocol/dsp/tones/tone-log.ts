import { levelOf, meanSquare, millisecondsOf, samplesIn, type Samples } from '../audio';
import { CARRIER_ON_LEVEL } from '../signal';
import { Listener, SIGNS } from './listener';

const PIECE = samplesIn(100);

/** What a recording holds besides data, in words. */
export class ToneLog {
  /** `time` is when it was recognised, in milliseconds. A tone that repeats is noted once. */
  readonly entries: { readonly time: number; words: string }[] = [];
  private readonly listener = new Listener({
    heard: (sign) => {
      if (this.entries.at(-1)?.words !== SIGNS[sign]) this.note(SIGNS[sign]);
    },
    key: (key) => {
      const last = this.entries.at(-1);
      if (last?.words.startsWith('the keys ')) last.words += key;
      else this.note(`the keys ${key}`);
    },
  });
  private time = 0;
  private loudest = -Infinity;

  /** The end of a sentence. */
  get summary(): string {
    const sounds = new Set(this.entries.map(({ words }) => words));
    sounds.delete(SIGNS['answer-tone-ended']);
    if (sounds.size > 0) return `the recording holds ${[...sounds].slice(0, 4).join(', then ')}`;
    if (this.loudest < CARRIER_ON_LEVEL) return 'the recording is silent, or too quiet';
    return 'the recording holds some other sound';
  }

  receive(samples: Samples): void {
    for (let at = 0; at < samples.length; at += PIECE) {
      const piece = samples.subarray(at, at + PIECE);
      this.loudest = Math.max(this.loudest, levelOf(meanSquare(piece)));
      this.listener.receive(piece);
      this.time += millisecondsOf(piece.length);
    }
  }

  private note(words: string): void {
    this.entries.push({ time: this.time, words });
  }
}
