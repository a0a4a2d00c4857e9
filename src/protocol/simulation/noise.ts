import type { Random } from '../core/random';

export interface NoiseConditions {
  /** The chance that any one data bit is inverted. */
  bitErrorRate?: number | undefined;
  /** Crackles: about once in `every` octets, the next `length` octets turn into rubbish. */
  bursts?: { readonly every: number; readonly length: number } | undefined;
}

/** Spoils the octets that one transmitter sends. */
export class Noise {
  private burstLeft = 0;

  constructor(
    private readonly conditions: NoiseConditions,
    private readonly random: Random,
  ) {}

  /** Changes `octets` in place, and tells how many it hit. */
  spoil(octets: Uint8Array): number {
    const { bitErrorRate = 0, bursts } = this.conditions;
    if (bitErrorRate === 0 && bursts === undefined) return 0;
    const octetErrorRate = 1 - (1 - bitErrorRate) ** 8;
    let hits = 0;
    octets.forEach((octet, at) => {
      if (bursts && this.random() * bursts.every < 1) this.burstLeft = bursts.length;
      if (this.burstLeft > 0) {
        this.burstLeft -= 1;
        octets[at] = this.random() * 256;
        hits += 1;
      } else if (this.random() < octetErrorRate) {
        octets[at] = octet ^ (1 << (this.random() * 8));
        hits += 1;
      }
    });
    return hits;
  }
}
