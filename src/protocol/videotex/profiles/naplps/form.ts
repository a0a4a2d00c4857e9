/** Unprotected fields (X3.110 §6.2.6): the user fills them in on the screen, and sends them at once. */
import { ESC, SUB } from '../../../core/characters';
import type { Box, DrawingMark, Point } from '../../geometry/drawing';
import type { Glyph } from './characters';
import type { Easel } from './easel';
import { TextAttributes, Typesetter } from './typesetter';

const MOST_FIELDS = 40;
const MOST_CHARACTERS = 960;

const [SO, SI, NSR] = [0x0e, 0x0f, 0x1f];
const [SET_POINT, FIELD] = [0x24, 0x38];
const END = [ESC, 0x45];

interface Entry {
  readonly character: string;
  readonly marks: readonly DrawingMark[];
  /** Where the cursor was before it. */
  readonly cursor: Point;
}

interface Field {
  readonly box: Box;
  readonly entries: Entry[];
  /** It has the attributes with which the host last wrote in the field. */
  text: Typesetter;
  isFull: boolean;
}

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** In the three octets that NSR makes the default. */
function pointOctets({ x, y }: Point): number[] {
  const pels = (value: number): number => Math.min(Math.round(value * 256), 255);
  return [6, 3, 0].map((at) => 0x40 | (((pels(x) >> at) & 7) << 3) | ((pels(y) >> at) & 7));
}

export class Form {
  /** From the top, and then from the left. */
  private fields: Field[] = [];
  private chosen: Field | undefined;

  constructor(private readonly easel: Easel) {}

  /** The text of the field that is being typed in, if any is open. */
  get text(): Typesetter | undefined {
    return this.field?.text;
  }

  /** Opens the active field, and closes any that it overlaps. */
  unprotect(): void {
    this.protect();
    if (this.fields.length === MOST_FIELDS) return;
    const box = this.easel.text.style.field;
    const text = this.typesetter();
    text.begin({ ...box, height: Math.min(box.height, this.easel.screen.extent.y - box.y) });
    this.fields.push({ box, entries: [], text, isFull: false });
    this.fields.sort(
      (a, b) => b.box.y + b.box.height - a.box.y - a.box.height || a.box.x - b.box.x,
    );
  }

  protect(): void {
    const { field } = this.easel.text.style;
    this.fields = this.fields.filter(({ box }) => box !== field && !overlap(box, field));
    this.chosen = undefined;
  }

  protectAll(): void {
    this.fields = [];
    this.chosen = undefined;
  }

  /** What the host writes in an open field is its content, and can be changed. */
  written(entry: Entry): void {
    const field = this.fields.find(({ box }) => box === this.easel.text.style.field);
    if (!field || field.entries.length === MOST_CHARACTERS) return;
    field.entries.push(entry);
    field.text = this.typesetter();
  }

  type(glyph: Glyph): void {
    const { field } = this;
    if (!field || field.isFull || field.entries.length === MOST_CHARACTERS) return;
    const { text } = field;
    const { cursor, fieldsFilled } = text;
    field.entries.push({ character: glyph.character, marks: text.print(glyph), cursor });
    field.isFull = text.fieldsFilled > fieldsFilled;
    if (field.isFull) text.place(cursor);
  }

  erase(): void {
    const { field } = this;
    const last = field?.entries.pop();
    if (!field || !last) return;
    this.easel.screen.retract(last.marks);
    field.text.place(last.cursor);
    field.isFull = false;
  }

  /** To a later field, or an earlier one, and round from the last to the first. */
  turn(by: number): void {
    const { fields, field } = this;
    if (field) this.chosen = fields.at((fields.indexOf(field) + by) % fields.length);
  }

  /** Each field as its FIELD instruction, its text and END; and then the drawing point. */
  message(encode: (text: string) => readonly number[]): number[] {
    const fields = this.fields.flatMap(({ box, entries }) => [
      ...[SO, FIELD, ...pointOctets(box), ...pointOctets({ x: box.width, y: box.height })],
      ...[SI, ...encode(entries.map(({ character }) => character).join('')), ...END],
    ]);
    const point = this.text?.cursor ?? this.easel.beam;
    return [NSR, ...fields, SO, SET_POINT, ...pointOctets(point), SUB];
  }

  private get field(): Field | undefined {
    return this.chosen ?? this.fields[0];
  }

  private typesetter(): Typesetter {
    const { screen, ink, paper, ground, pel, text } = this.easel;
    const own = new Typesetter({ sheet: screen, ink, paper, ground, pel });
    own.style = Object.assign(new TextAttributes(), text.style, { wraps: false, scrolls: false });
    own.place(text.cursor);
    return own;
  }
}
