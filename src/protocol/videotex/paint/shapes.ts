/** The characters that must meet their neighbours, and so are computed for the cell they are in. */
import { type Mask, maskOf, type Size } from './mask';

/** Whether a point is inked. It is measured in mosaic blocks: 0 to 2 across, and 0 to 3 down. */
type Region = (x: number, y: number) => boolean;

/** The gap between separated blocks, and the thickness of a line, in pixels. */
const GAP = 2;

export function mosaicMask(blocks: number, separated: boolean, cell: Size): Mask {
  const half = cell.width / 2;
  // Ten lines make blocks of 3, 4 and 3; twelve make three of 4.
  const third = 2 * Math.round(cell.height / 6);
  const edges = [third, cell.height - third, cell.height];
  return maskOf(cell, (x, y) => {
    const row = edges.findIndex((edge) => y < edge);
    if (separated && (x % half < GAP || y >= (edges[row] ?? 0) - GAP)) return false;
    return ((blocks >> (2 * row + (x < half ? 0 : 1))) & 1) === 1;
  });
}

/** T.101 §I.8 numbers the corners of the blocks from 1 to 12, three to a row. */
function below(from: number, to: number): Region {
  const [x1, y1] = [(from - 1) % 3, Math.floor((from - 1) / 3)];
  const [x2, y2] = [(to - 1) % 3, Math.floor((to - 1) / 3)];
  return (x, y) => y > y1 + ((x - x1) * (y2 - y1)) / (x2 - x1);
}

const notLeftQuarter: Region = (x, y) => x > 1 - Math.abs(y / 1.5 - 1);
const notTopQuarter: Region = (x, y) => y > 1.5 * (1 - Math.abs(x - 1));

/** SG01 to SG14. The other smoothed mosaics are their reflections and their inverses. */
const SMOOTHED: readonly Region[] = [
  ...[7, 4, 1].flatMap((from) => [below(from, 11), below(from, 12)]),
  ...[4, 7].flatMap((from) => [below(from, 2), below(from, 3)]),
  below(10, 2),
  below(7, 6),
  notLeftQuarter,
  notTopQuarter,
];

const reflected = (region: Region): Region =>
  region === notTopQuarter ? (x, y) => region(x, 3 - y) : (x, y) => region(2 - x, y);

const inverse =
  (region: Region): Region =>
  (x, y) =>
    !region(x, y);

const pairs = <Value>(characters: string, values: readonly Value[]): [string, Value][] =>
  values.map((value, at) => [Array.from(characters)[at] ?? '', value]);

const disc =
  (outer: number, inner = 0): Region =>
  (x, y) => {
    const radius = Math.hypot(x - 1, (y - 1.5) * 0.8);
    return radius >= inner && radius < outer;
  };

const REGIONS = new Map<string, Region>([
  ...pairs('🬼🬽🬾🬿🭀◣🭁🭂🭃🭄🭅🭆🭨🭩', SMOOTHED),
  ...pairs('🭇🭈🭉🭊🭋◢🭌🭍🭎🭏🭐🭑🭪🭫', SMOOTHED.map(reflected)),
  ...pairs('🭒🭓🭔🭕🭖◥🭗🭘🭙🭚🭛🭜🭬🭭', SMOOTHED.map(inverse)),
  ...pairs('🭝🭞🭟🭠🭡◤🭢🭣🭤🭥🭦🭧🭮🭯', SMOOTHED.map(reflected).map(inverse)),
  ...pairs('•●○', [disc(0.4), disc(0.9), disc(0.9, 0.6)]),
  ['█', () => true],
  ['╱', (x, y) => Math.abs(x / 2 + y / 3 - 1) < 0.085],
  ['╲', (x, y) => Math.abs(x / 2 - y / 3) < 0.085],
  ['▏', (x) => x < 0.25],
  ['▕', (x) => x > 1.75],
  ['🭰', (x) => x > 0.3 && x < 0.7],
  ['🭵', (x) => x > 1.3 && x < 1.7],
  ['‾', (_, y) => y < 0.3],
  ['_', (_, y) => y > 2.7],
  ['🮕', (x, y) => (Math.floor(x * 3) + Math.floor(y / 0.3)) % 2 === 0],
  ['░', (x, y) => (Math.floor(x * 3) + 2 * Math.floor(y / 0.3)) % 3 === 0],
]);

/**
 * Lines (T.101 §I.10) between the centre and the middles of the sides: left, right, top, bottom.
 * Capitals make a heavy line.
 */
const LINES = new Map([
  ...pairs('│|─―┌┐└┘', ['tb', 'tb', 'lr', 'lr', 'cb cr', 'cb cl', 'ct cr', 'ct cl']),
  ...pairs('├┤┬┴┼', ['tb cr', 'tb cl', 'lr cb', 'lr ct', 'lr tb']),
  ...pairs('┷┯┝┥┿', ['LR ct', 'LR cb', 'tb CR', 'tb CL', 'LR tb']),
  ...pairs('🮤🮥🮦🮧🮠🮡🮢🮣', ['tl lb', 'tr rb', 'lb br', 'lt tr', 'lt', 'rt', 'lb', 'rb']),
]);

function isOnLine(line: string, x: number, y: number, { width, height }: Size): boolean {
  const [[x1, y1] = [0, 0], [x2, y2] = [0, 0]] = Array.from(
    line.toLowerCase(),
    (end): [number, number] => [
      width * (end === 'l' ? 0 : end === 'r' ? 1 : 0.5),
      height * (end === 't' ? 0 : end === 'b' ? 1 : 0.5),
    ],
  );
  const [dx, dy] = [x2 - x1, y2 - y1];
  const along = Math.min(Math.max(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy), 0), 1);
  const reach = line === line.toLowerCase() ? GAP / 2 : GAP;
  return Math.hypot(x - x1 - along * dx, y - y1 - along * dy) < reach;
}

/** Undefined for a character that is no shape. */
export function shapeMask(character: string, cell: Size): Mask | undefined {
  const region = REGIONS.get(character);
  if (region) {
    return maskOf(cell, (x, y) => region((2 * x + 1) / cell.width, (3 * y + 1.5) / cell.height));
  }
  const lines = LINES.get(character)?.split(' ');
  return (
    lines && maskOf(cell, (x, y) => lines.some((each) => isOnLine(each, x + 0.5, y + 0.5, cell)))
  );
}
