/** The text of a drawing, for all that reads rather than looks: copying, a screen reader, a letter. */
import { SPACE } from '../../core/characters';
import { glyphOf } from '../screen/characters';
import { COLUMNS, ROWS } from '../screen/screen';
import { changed, foreground, WHITE, WHITE_ON_TRANSPARENT } from '../screen/style';
import { basicColour, type Cell, cellOf } from '../screen/view';
import {
  type Box,
  type Caption,
  colourOfInk,
  type Drawing,
  type Letter,
  type DrawingMark,
} from './drawing';
import { Rasteriser } from './rasteriser';

/** The nominal raster is fine enough to tell what covers what. */
const WIDTH = 256;
const HEIGHT = 200;
const NO_LETTER = 0;

/**
 * The letters that can still be seen, where they now are. Each leaves its number on one pixel of a
 * small plane, where later fills and letters wipe it out and scrolling moves it.
 */
function survivors(marks: readonly DrawingMark[], top: number): Letter[] {
  const letters: Letter[] = [];
  const rasteriser = new Rasteriser(WIDTH, HEIGHT, { x: 1, y: top }, NO_LETTER);
  const { plane } = rasteriser;
  const pixelOf = ({ x, y, width, height }: Box): [number, number] => [
    Math.floor((x + width / 2) * WIDTH),
    Math.floor(HEIGHT - ((y + height / 2) * HEIGHT) / top),
  ];
  for (const mark of marks) {
    if (mark.kind === 'letter') {
      const [x, y] = pixelOf(mark.box);
      const isClear = mark.character === ' ' && mark.paper === undefined;
      if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT) continue;
      if (isClear && plane.inks[y * WIDTH + x] !== NO_LETTER) continue;
      if (!isClear) plane.block(rasteriser.boundsOf(mark.box), plane.solid(NO_LETTER));
      plane.inks[y * WIDTH + x] = letters.push(mark);
    } else if (letters.length === 0) continue;
    else if (mark.kind === 'scroll' || (mark.kind === 'area' && !mark.tiling)) {
      rasteriser.draw([{ ...mark, ink: NO_LETTER }]);
    }
  }
  const seen: [number, Letter][] = [];
  for (let at = 0; letters.length > 0 && at < plane.inks.length; at++) {
    const number = plane.inks[at] ?? NO_LETTER;
    const letter = number === NO_LETTER ? undefined : letters[number - 1];
    if (!letter) continue;
    const { box } = letter;
    const [x, y] = pixelOf(box);
    const [right, down] = [(at % WIDTH) - x, Math.floor(at / WIDTH) - y];
    const moved = { ...box, x: box.x + right / WIDTH, y: box.y - (down * top) / HEIGHT };
    seen.push([number, { ...letter, box: moved }]);
  }
  return seen.sort(([a], [b]) => a - b).map(([, letter]) => letter);
}

/** Side by side, or one above the other, with less than a cell between them. */
function follows(a: Box, b: Box): boolean {
  const [dx, dy] = [Math.abs(b.x - a.x), Math.abs(b.y - a.y)];
  const isBeside = dy < a.height / 8 && dx < 1.6 * Math.max(a.width, b.width);
  return isBeside || (dx < a.width / 8 && dy < 1.6 * Math.max(a.height, b.height));
}

function around(a: Box, b: Box): Box {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
}

/** In the order in which they were drawn. */
export function captionsOf(
  marks: readonly DrawingMark[],
  top: number,
  palette: readonly number[],
): Caption[] {
  const runs: Letter[][] = [];
  for (const letter of survivors(marks, top)) {
    const run = runs.at(-1);
    const last = run?.at(-1);
    const goesOn = last?.turns === letter.turns && follows(last.box, letter.box);
    // Upright letters one under another are more often a list than a word.
    if (goesOn && (letter.turns % 2 === 1 || last.box.x !== letter.box.x)) run?.push(letter);
    else runs.push([letter]);
  }
  return runs.flatMap((run) => {
    while (run.at(-1)?.character === ' ') run.pop();
    const letters = run.slice(run.findIndex(({ character }) => character !== ' '));
    const [first] = letters;
    if (!first) return [];
    return {
      text: letters.map(({ character }) => character).join(''),
      box: letters.map(({ box }) => box).reduce(around),
      colour: colourOfInk(first.ink ?? first.paper ?? 0, palette),
    };
  });
}

/** A cell has one code point, so an accent that Unicode cannot join to its letter is left out. */
const charactersOf = ({ text }: Caption): string[] => Array.from(text.replace(/\p{M}/gu, ''));

const middle = ({ box }: Caption): number => box.y + box.height / 2;

/** From the top, and each from the left. */
function linesOf(captions: readonly Caption[]): Caption[][] {
  const lines: Caption[][] = [];
  for (const caption of [...captions].sort((a, b) => middle(b) - middle(a))) {
    const line = lines.at(-1);
    const [first = caption] = line ?? [];
    const slack = Math.min(first.box.height, caption.box.height) / 2;
    if (line && middle(first) - middle(caption) < slack) line.push(caption);
    else lines.push([caption]);
  }
  return lines.map((line) => line.sort((a, b) => a.box.x - b.box.x));
}

const EMPTY = cellOf(SPACE, WHITE_ON_TRANSPARENT, 0);

/** The cells of a line, as near their places as they can be. There may be more than `columns`. */
function cellsOf(line: readonly Caption[], columns: number): Cell[] {
  const cells: Cell[] = [];
  let wanted = line.reduce((sum, caption) => sum + charactersOf(caption).length + 1, -1);
  for (const caption of line) {
    const place = Math.min(Math.round(caption.box.x * columns), columns - wanted);
    if (cells.length > 0) cells.push(EMPTY);
    while (cells.length < place) cells.push(EMPTY);
    // Dark text was on a light picture, which is not here.
    const style = changed(WHITE_ON_TRANSPARENT, foreground(basicColour(caption.colour) || WHITE));
    for (const character of charactersOf(caption)) {
      cells.push({ ...cellOf(glyphOf(character), style, 0), drawn: true });
      wanted--;
    }
    wanted--;
  }
  return cells;
}

/** Rows of 40 cells, or of 80 if a line needs them. There are 24, or as many more as it takes. */
export function transcript({ captions, top }: Drawing, width?: number): Cell[][] {
  const lines = linesOf(captions);
  const fits = lines.every((line) => cellsOf(line, COLUMNS).length <= COLUMNS);
  const columns = width ?? (fits ? COLUMNS : 2 * COLUMNS);
  const rows: Cell[][] = [];
  const add = (cells: readonly Cell[]): void => {
    rows.push(Array.from({ length: columns }, (_, column) => cells[column] ?? EMPTY));
  };
  lines.forEach((line, at) => {
    const height = Math.max(...line.map(middle));
    const row = Math.min(Math.floor((1 - height / top) * ROWS), ROWS - (lines.length - at));
    while (rows.length < row) add([]);
    const cells = cellsOf(line, columns);
    while (cells.length > 0) add(cells.splice(0, columns));
  });
  while (rows.length < ROWS) add([]);
  return rows;
}
