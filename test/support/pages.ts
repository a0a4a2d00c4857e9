import { seededRandom } from '../../src/protocol/core/random';

/** Pages of `octets` octets each, in T.61, the same for the same seed. */
export function pagesOf(count, octets = 300, seed = 1) {
  const random = seededRandom(seed);
  const letter = () => 'etaoinshrdlu  '.charCodeAt(random() * 14);
  return Array.from({ length: count }, () =>
    Uint8Array.from({ length: octets }, (_, at) =>
      at % 68 === 0 ? 0x0d : at === 1 ? 0x0c : at % 68 === 1 ? 0x0a : letter(),
    ),
  );
}
