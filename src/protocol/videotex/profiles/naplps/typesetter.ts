/** Text: where each character goes, and how the cursor moves (X3.110 §5.3.2.3, §6.2.7). */
import {
  type Box,
  boxFrom,
  type Ink,
  type DrawingMark,
  ZERO_POINT,
  plus,
  type Point,
} from '../../geometry/drawing';
import { cornersOf } from '../../geometry/figures';
import { turned } from '../../geometry/lettering';
import type { MarkSheet } from '../../geometry/sheet';
import { type Glyph, mosaicStencil, proportionalStep } from './characters';

export const NORMAL_CELL: Point = { x: 1 / 40, y: 5 / 128 };
export const UNIT_SQUARE: Box = { x: 0, y: 0, width: 1, height: 1 };

/** What TEXT, FIELD and the C1 controls set. */
export class TextAttributes {
  turns = 0;
  path: Point = { x: 1, y: 0 };
  /** In cells. */
  step: number | 'proportional' = 1;
  rowStep = 1;
  /** A negative side mirrors the glyph. */
  cell = NORMAL_CELL;
  field = UNIT_SQUARE;
  reverse = false;
  underline = false;
  wraps = false;
  scrolls = false;
  /** Whether the cursor pulls the drawing point along, and the drawing point the cursor. */
  cursorLeads = true;
  beamLeads = true;
  cursorShape: 'underscore' | 'block' | 'cross' = 'underscore';
  cursor: 'off' | 'steady' | 'flashing' = 'off';
}

/** What text is drawn on, and with. */
export interface Surface {
  readonly sheet: MarkSheet;
  readonly ink: Ink;
  readonly paper: Ink | undefined;
  readonly ground: Ink;
  readonly pel: Point;
}

interface Placed {
  readonly glyph: Glyph;
  readonly marks: readonly DrawingMark[];
}

/** Forgives the rounding of a cell such as 1/40. */
const SLACK = 1e-6;
const THINNEST = 1 / 256;
const BREAKS_AFTER = /[ \-/]/;

const times = ({ x, y }: Point, by: number): Point => ({ x: x * by, y: y * by });

/** How far a box reaches in one of the four directions. */
const reach = (box: Box, { x, y }: Point): number =>
  x * (box.x + (x > 0 ? box.width : 0)) + y * (box.y + (y > 0 ? box.height : 0));

const DIRECTIONS = [0, 1, 2, 3].map((turns) => turned({ x: 1, y: 0 }, turns));

export const isWithin = (box: Box, outer: Box): boolean =>
  DIRECTIONS.every((way) => reach(box, way) <= reach(outer, way) + SLACK);

export class Typesetter {
  style = new TextAttributes();
  /** The corner of the cell that is its bottom left before rotation. */
  cursor = ZERO_POINT;
  /** Counts the new rows that began by themselves, and those of them that ran past the last. */
  rowsFilled = 0;
  fieldsFilled = 0;
  /** What is still to be swallowed of a CR LF or LF CR, after a row that began by itself. */
  private swallowing: 'either' | 'line feed' | { cursor: Point; marks: DrawingMark[] } | undefined;
  private word: Placed[] = [];
  private wordBeginsRow = false;
  /** With word wrap: the edges of a row that is full, until it is known whether its word goes on. */
  private full: Box | undefined;

  constructor(private readonly surface: Surface) {}

  get cell(): Box {
    const { cell, turns } = this.style;
    return boxFrom(this.cursor, turned({ x: Math.abs(cell.x), y: Math.abs(cell.y) }, turns));
  }

  place(cursor: Point): void {
    this.cursor = cursor;
    this.swallowing = this.full = undefined;
    this.word = [];
  }

  /** Moves the cell against one side of a box. */
  align(edges: Box, way: Point): void {
    this.cursor = plus(this.cursor, times(way, reach(edges, way) - reach(this.cell, way)));
  }

  pushInto(edges: Box): void {
    for (const way of DIRECTIONS) if (this.crosses(edges, way)) this.align(edges, way);
  }

  /** To the first cell of the first row. */
  begin(edges: Box): void {
    this.place(this.cursor);
    this.align(edges, times(this.style.path, -1));
    this.align(edges, times(this.down, -1));
  }

  /** The top left corner of the screen. */
  home(): void {
    this.place(this.cursor);
    this.align(this.screen, { x: -1, y: 0 });
    this.align(this.screen, { x: 0, y: 1 });
  }

  /** One character forwards, or back if `sense` is -1. */
  space(sense: 1 | -1): void {
    const { edges } = this;
    const { path, step } = this.style;
    const way = times(path, sense);
    this.place(this.stepped(way, step === 'proportional' ? 1 : step));
    if (!this.crosses(edges, way)) return;
    this.align(edges, times(way, -1));
    this.changeRow(edges, sense);
  }

  /** One row down, or up if `sense` is -1. */
  feed(sense: 1 | -1): void {
    const { swallowing, cursor } = this;
    this.place(cursor);
    if (sense === 1 && swallowing === 'line feed') return;
    const marks = this.changeRow(this.edges, sense);
    if (sense === 1 && swallowing === 'either') this.swallowing = { cursor, marks };
  }

  carriageReturn(): void {
    const { swallowing } = this;
    this.place(typeof swallowing === 'object' ? swallowing.cursor : this.cursor);
    if (typeof swallowing === 'object') this.surface.sheet.retract(swallowing.marks);
    if (swallowing === 'either') this.swallowing = 'line feed';
    this.align(this.edges, times(this.style.path, -1));
  }

  /** Anything but a letter has come. */
  endWord(): void {
    if (this.full) this.newRow(this.full);
    if (this.word.length > 0) this.word = [];
  }

  print(glyph: Glyph): readonly DrawingMark[] {
    const { path, wraps } = this.style;
    if (this.full) {
      const carried = glyph.character === ' ' || this.wordBeginsRow ? [] : this.word;
      this.surface.sheet.retract(carried.flatMap(({ marks }) => marks));
      this.endWord();
      if (glyph.character === ' ') return [];
      for (const letter of carried) this.print(letter.glyph);
    }
    const { edges, cell } = this;
    const width = this.widthOf(glyph);
    const marks = this.marksOf(glyph, width);
    for (const mark of marks) this.surface.sheet.add(mark);
    if (wraps) {
      const back = times(path, -1);
      if (this.word.length === 0)
        this.wordBeginsRow = reach(cell, back) > reach(edges, back) - SLACK;
      if (BREAKS_AFTER.test(glyph.character) || glyph.blocks !== undefined) this.word = [];
      else if (this.word.length < 1 / THINNEST) this.word.push({ glyph, marks });
    }
    this.swallowing = undefined;
    const { step } = this.style;
    this.cursor = this.stepped(path, step === 'proportional' ? (width ?? 1) : step);
    if (!this.crosses(edges, path)) return marks;
    if (wraps) this.full = edges;
    else this.newRow(edges);
    return marks;
  }

  /** What shows the cursor, if it is on. */
  cursorBoxes(): Box[] {
    const { cell } = this;
    if (this.style.cursorShape === 'block') return [cell];
    if (this.style.cursorShape === 'underscore') return [{ ...cell, height: THINNEST }];
    return [
      { ...cell, y: cell.y + (cell.height - THINNEST) / 2, height: THINNEST },
      { ...cell, x: cell.x + (cell.width - THINNEST) / 2, width: THINNEST },
    ];
  }

  private get screen(): Box {
    return boxFrom(ZERO_POINT, this.surface.sheet.extent);
  }

  /** The part of the field that is seen if the cell lies in it, and otherwise the screen. */
  private get edges(): Box {
    const { field } = this.style;
    const { screen } = this;
    if (!isWithin(this.cell, field)) return screen;
    return { ...field, height: Math.max(Math.min(field.height, screen.height - field.y), 0) };
  }

  /** A quarter turn clockwise from the path. */
  private get down(): Point {
    return turned(this.style.path, 3);
  }

  private stepped(way: Point, cells: number): Point {
    const { width, height } = this.cell;
    return plus(this.cursor, { x: way.x * cells * width, y: way.y * cells * height });
  }

  private crosses(edges: Box, way: Point): boolean {
    return reach(this.cell, way) > reach(edges, way) + SLACK;
  }

  private newRow(edges: Box): void {
    this.full = undefined;
    this.align(edges, times(this.style.path, -1));
    const before = reach(this.cell, this.down);
    this.changeRow(edges, 1);
    if (reach(this.cell, this.down) <= before) this.fieldsFilled++;
    this.rowsFilled++;
    this.swallowing = 'either';
  }

  /** Gives the mark of any scrolling. */
  private changeRow(edges: Box, sense: 1 | -1): DrawingMark[] {
    const way = times(this.down, sense);
    this.cursor = this.stepped(way, this.style.rowStep);
    if (!this.crosses(edges, way)) return [];
    const by = times(way, reach(edges, way) - reach(this.cell, way));
    this.align(edges, this.style.scrolls ? way : times(way, -1));
    if (!this.style.scrolls) return [];
    const mark: DrawingMark = { kind: 'scroll', box: edges, by, ink: this.surface.ground };
    this.surface.sheet.add(mark);
    return [mark];
  }

  /** The part of a cell that a glyph takes, if the text is proportional along the cell's width. */
  private widthOf({ widthClass }: Glyph): number | undefined {
    const { step, turns, path, cell } = this.style;
    const width = Math.abs(cell.x);
    const isAlong = (turns % 2 === 0) === (path.x !== 0);
    if (step !== 'proportional' || widthClass === undefined || !isAlong || width === 0) return;
    return proportionalStep(width, widthClass) / width;
  }

  private marksOf({ character, stencil, blocks }: Glyph, share: number | undefined): DrawingMark[] {
    const { ink, paper, pel } = this.surface;
    const { turns, path, cell, reverse, underline } = this.style;
    const full = this.cell;
    const spare = { x: path.x * full.width, y: path.y * full.height };
    const unused = boxFrom(ZERO_POINT, times(spare, 1 - (share ?? 1)));
    const box = {
      x: full.x - unused.x,
      y: full.y - unused.y,
      width: full.width - unused.width,
      height: full.height - unused.height,
    };
    const gap = (pels: number, block: number): number =>
      underline ? Math.abs(pels / block) || 0 : 0;
    const letter: DrawingMark = {
      kind: 'letter',
      character,
      stencil:
        blocks === undefined
          ? stencil
          : mosaicStencil(blocks, gap(pel.x, cell.x / 2), gap(pel.y, cell.y / 3)),
      box,
      turns,
      mirrored: cell.x < 0 || cell.y < 0 ? { x: cell.x < 0, y: cell.y < 0 } : undefined,
      share,
      ink: reverse ? paper : ink,
      paper: reverse ? ink : paper,
    };
    if (!underline || blocks !== undefined) return [letter];
    const points = cornersOf(strip(box, turned({ x: 0, y: -1 }, turns), Math.abs(pel.y)));
    return [
      letter,
      { kind: 'area', points, pel: ZERO_POINT, ink: reverse ? this.surface.ground : ink },
    ];
  }
}

/** The part of a box along one of its sides. */
function strip(box: Box, side: Point, depth: number): Box {
  if (side.x === 0)
    return { ...box, y: box.y + (side.y > 0 ? box.height - depth : 0), height: depth };
  return { ...box, x: box.x + (side.x > 0 ? box.width - depth : 0), width: depth };
}
