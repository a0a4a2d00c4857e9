/** Geometric pictures for the benchmark. Each has much of one kind of drawing. */
import { latin1Octets } from '../src/protocol/core/octets';
import { seededRandom } from '../src/protocol/core/random';
import { SHIFT_OUT, times } from '../src/protocol/videotex/practice/codes';
import {
  area,
  box,
  colour,
  disc,
  pair,
  type Place,
} from '../src/protocol/videotex/practice/figures';
import * as n from '../src/protocol/videotex/practice/naplps-codes';

const random = seededRandom(2);
const below = (limit: number): number => Math.floor(random() * limit);

function polygon(): string {
  const [x, y] = [below(216), below(160)];
  return area(...times(3 + below(10), (): Place => [x + below(40), y + below(40)]));
}

const WORDS = ['Pictures', 'are', 'sent', 'as', 'shapes,', 'québécois', 'weather', '1983'];
const words = (count: number): string => times(count, () => WORDS[below(WORDS.length)]).join(' ');

const shapes = times(
  500,
  (at) =>
    n.select(below(16)) + (at % 5 ? polygon() : disc(30 + below(196), 30 + below(140), below(30))),
);

const hatched = times(
  4,
  (layer) => n.texture(1 + layer) + n.select(8 + layer) + box([0, 0], [255, 199]),
);
const mask = n.defineMask(disc(80, 128, 60));

const text = times(
  4,
  (size) =>
    n.lettersOf([4 + 2 * size, 8 + 3 * size]) +
    n.label([0, 186 - 48 * size], words(50 - 12 * size)),
);

const bitmap = n.bitmap(
  [0, 0],
  1,
  times(200, () => times(255, () => below(16))),
);

const telidon = times(
  300,
  (at) => `=T${pair(at % 3 ? [255, 255] : [-85, 85])}${colour(below(0x1000))}${polygon()}`,
);

const picture = (name: string, profile: 'naplps' | 'telidon', ...codes: string[]) => ({
  name,
  profile,
  octets: latin1Octets(SHIFT_OUT + codes.join('')),
});

export const PICTURES = [
  picture('NAPLPS, 500 filled shapes', 'naplps', n.pel(1), ...shapes),
  picture('NAPLPS, four textures over the whole screen', 'naplps', mask, n.pel(1), ...hatched),
  picture('NAPLPS, a screen of text in four sizes', 'naplps', n.WORD_WRAP, ...text),
  picture('NAPLPS, a bitmap of noise over the whole screen', 'naplps', n.select(7), bitmap),
  picture('Telidon, 300 polygons, a third of them hatched', 'telidon', ...telidon),
];
