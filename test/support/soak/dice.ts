import { seededRandom } from '../../../src/protocol/core/random';

/** All the chance in a story, so that its seed replays it. */
export class Dice {
  constructor(seed) {
    this.seed = seed;
    this.random = seededRandom(seed);
  }

  chance = (probability) => this.random() < probability;
  pick = (...choices) => choices[Math.floor(this.random() * choices.length)];
  /** From 1. */
  upTo = (most) => 1 + Math.floor(this.random() * most);
}
