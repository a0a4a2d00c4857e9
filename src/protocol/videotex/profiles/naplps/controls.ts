/** The C0 and C1 controls of NAPLPS (X3.110 §6), by their 8-bit codes. */
import type { Point } from '../../geometry/drawing';
import type { CodeSets } from './code-sets';
import { Domain, Texture } from './easel';
import type { Form } from './form';
import { type Machine, resetText } from './instructions';
import { DEFINE_AND_RUN, DEFINE_MACRO, DEFINE_TRANSMIT, END, type Macros } from './macros';
import type { PatternDefinitions } from './patterns';
import { NORMAL_CELL, type TextAttributes } from './typesetter';

/** Takes the next octet and says so, or leaves it to be obeyed. */
export type Expectation = (octet: number) => boolean;

/** What controls act on. */
export interface Controlled extends Machine {
  readonly sets: CodeSets;
  readonly macros: Macros;
  readonly patterns: PatternDefinitions;
  readonly form: Form;
  readonly prodigy: boolean;
  expect(expectation: Expectation): void;
  resetSets(): void;
  bell(): void;
  /** Prints the last spacing character again, and says whether it could. */
  repeat(): boolean;
}

type Control = (terminal: Controlled, code: number) => void;

export const isGraphic = (octet: number): boolean => (octet & 0x60) !== 0;

/** Calls back with the next octet, less its bit 8. A control in its place cancels that. */
function parameter(terminal: Controlled, use: (code: number) => void): void {
  terminal.expect((octet) => {
    if (isGraphic(octet)) use(octet & 0x7f);
    return isGraphic(octet);
  });
}

const moves =
  (move: (terminal: Controlled) => void): Control =>
  (terminal) => {
    move(terminal);
    terminal.easel.cursorMoved();
  };

const sets =
  (changes: Partial<TextAttributes>): Control =>
  ({ easel }) =>
    Object.assign(easel.text.style, changes);

const sized = (x: number, y: number): Control => sets({ cell: { x, y } });

function placeCursor({ easel }: Controlled, cursor: Point): void {
  easel.text.place(cursor);
  easel.cursorMoved();
}

/** APS counts from the bottom left, in cells of the present size. */
const setPosition: Control = (terminal) =>
  parameter(terminal, (row) =>
    parameter(terminal, (column) => {
      const { x, y } = terminal.easel.text.style.cell;
      placeCursor(terminal, { x: (column - 0x20) * Math.abs(x), y: (row - 0x20) * Math.abs(y) });
    }),
  );

/** NSR. A row and a column may follow, counted from the top left. */
const nonSelectiveReset: Control = (terminal) => {
  const { easel } = terminal;
  terminal.resetSets();
  resetText(easel);
  easel.domain = new Domain();
  easel.texture = new Texture();
  easel.colours.drawInWhite();
  parameter(terminal, (row) =>
    parameter(terminal, (column) => {
      if (row < 0x40 || column < 0x40) return;
      const y = easel.screen.extent.y - ((row & 0x3f) + 1) * NORMAL_CELL.y;
      placeCursor(terminal, { x: (column & 0x3f) * NORMAL_CELL.x, y });
    }),
  );
};

/** Each of 80 to 85 ends the definition before it. A control in place of the name is dropped too. */
const define: Control = (terminal, code) => {
  const { macros, patterns } = terminal;
  const { nextName } = patterns;
  patterns.end();
  if (code === END) return;
  if (code === DEFINE_DRCS && nextName !== undefined) return patterns.begin('drcs', nextName);
  terminal.expect((octet) => {
    if (!isGraphic(octet)) return true;
    if (code <= DEFINE_TRANSMIT) macros.define(code, octet & 0x7f);
    else patterns.begin(code === DEFINE_DRCS ? 'drcs' : 'mask', octet & 0x7f);
    return true;
  });
};

const repeat: Control = (terminal) =>
  terminal.expect((octet) => {
    const isCount = (octet & 0x40) !== 0;
    for (let left = isCount ? octet & 0x3f : 0; left > 0 && terminal.repeat();) left--;
    return isCount;
  });

/** No row is longer, unless its cells have next to no width. */
const LONGEST_ROW = 256;

const repeatToEnd: Control = (terminal) => {
  const { text } = terminal.easel;
  const row = text.rowsFilled;
  for (let count = 0; count < LONGEST_ROW && text.rowsFilled === row; count++) {
    if (!terminal.repeat()) return;
    text.endWord();
  }
  terminal.easel.cursorMoved();
};

const DEFINE_DRCS = 0x83;
const DEFINE_TEXTURE = 0x84;

export const CONTROLS: Readonly<Record<number, Control>> = {
  0x07: (terminal) => terminal.bell(),
  0x08: moves(({ easel }) => easel.text.space(-1)), // APB
  0x09: moves(({ easel }) => easel.text.space(1)), // APF
  0x0a: moves(({ easel, prodigy }) => {
    easel.text.feed(1); // APD
    if (prodigy) easel.text.carriageReturn();
  }),
  0x0b: moves(({ easel }) => easel.text.feed(-1)), // APU
  0x0c: moves((terminal) => {
    terminal.clear(terminal.easel.ground); // CS
    terminal.easel.text.home();
  }),
  0x0d: moves(({ easel }) => easel.text.carriageReturn()), // APR
  0x18: ({ macros }) => macros.stop(), // CAN
  0x1c: setPosition,
  0x1e: moves(({ easel }) => easel.text.home()), // APH
  0x1f: nonSelectiveReset,

  [DEFINE_MACRO]: define,
  [DEFINE_AND_RUN]: define,
  [DEFINE_TRANSMIT]: define,
  [DEFINE_DRCS]: define,
  [DEFINE_TEXTURE]: define,
  [END]: define,
  0x86: repeat,
  0x87: repeatToEnd,
  0x88: sets({ reverse: true }),
  0x89: sets({ reverse: false }),
  0x8a: sized(1 / 80, 5 / 128), // Small
  0x8b: sized(1 / 32, 3 / 64), // Medium
  0x8c: sets({ cell: NORMAL_CELL }),
  0x8d: sized(1 / 40, 5 / 64), // Double height
  0x8e: ({ easel }) => easel.colours.startBlinking(),
  0x8f: sized(1 / 20, 5 / 64), // Double size
  0x90: ({ form }) => form.protect(),
  0x95: sets({ wraps: true }),
  0x96: sets({ wraps: false }),
  0x97: sets({ scrolls: true }),
  0x98: sets({ scrolls: false }),
  0x99: sets({ underline: true }),
  0x9a: sets({ underline: false }),
  0x9b: sets({ cursor: 'flashing' }),
  0x9c: sets({ cursor: 'steady' }),
  0x9d: sets({ cursor: 'off' }),
  0x9e: ({ easel }) => easel.colours.stopBlinking(),
  0x9f: ({ form }) => form.unprotect(),
};
