/** The picture description instructions, or PDIs (X3.110 §5.3), by their opcodes. */
import { boxFrom, type Ink, LINE_TEXTURES, ZERO_POINT } from '../../geometry/drawing';
import { Figure, isFigure } from '../../geometry/figures';
import { addressesFrom, NOMINAL_BLACK } from './colours';
import { Domain, type Easel, Texture } from './easel';
import { incrementalPath, incrementalPoint } from './incremental';
import { readAddress, readColour, readFixed, type Reading, readPoint } from './operands';
import { TextAttributes, UNIT_SQUARE } from './typesetter';

/** What instructions act on, besides the easel. */
export interface Machine {
  readonly easel: Easel;
  clear(ink: Ink): void;
  wait(milliseconds: number): void;
  forget(what: 'fields' | 'macros' | 'drcs'): void;
}

const bit = (octet: number, number: number): boolean => ((octet >> (number - 1)) & 1) === 1;

export function resetText(easel: Easel): void {
  easel.text.style = new TextAttributes();
  easel.fieldOrigin = ZERO_POINT;
}

/** §5.3.2. We show no border, so the bits that colour it do nothing. */
function* reset(machine: Machine): Reading {
  const { easel } = machine;
  const [first = 0, second = 0] = yield 2;
  if (bit(first, 1)) easel.domain = new Domain();
  if (first & 6) easel.colours.reset((first >> 1) & 3);
  if ([1, 7].includes(first >> 3)) machine.clear(NOMINAL_BLACK);
  if ([2, 5, 6].includes(first >> 3)) machine.clear(easel.ink);
  if (bit(second, 1)) {
    resetText(easel);
    easel.text.home();
    easel.cursorMoved();
  }
  if (bit(second, 2)) easel.colours.blinks = [];
  if (bit(second, 3)) machine.forget('fields');
  if (bit(second, 4)) easel.texture = new Texture();
  if (bit(second, 5)) machine.forget('macros');
  if (bit(second, 6)) machine.forget('drcs');
}

/** §5.3.2.2. */
function* domain({ easel: { domain } }: Machine): Reading {
  const lengths = yield* readFixed();
  if (lengths === undefined) return;
  domain.valueLength = (lengths & 3) + 1;
  domain.pointLength = ((lengths >> 2) & 7) + 1;
  domain.threeDimensions = bit(lengths, 6);
  domain.pel = (yield* readPoint(domain)) ?? domain.pel;
}

const PATHS = [
  { x: 1, y: 0 },
  { x: -1, y: 0 },
  { x: 0, y: 1 },
  { x: 0, y: -1 },
] as const;
const STEPS = [1, 1.25, 1.5, 'proportional'] as const;
const ROW_STEPS = [1, 1.25, 1.5, 2] as const;
/** The last is the terminal's own choice, with the drawing point in its middle. */
const CURSORS = ['underscore', 'block', 'cross', 'cross'] as const;

/** One of four, by two bits of an octet. */
function chosen<Value>(
  values: readonly [Value, Value, Value, Value],
  octet: number,
  shift: number,
): Value {
  return values[(octet >> shift) & 3] ?? values[0];
}

/** §5.3.2.3. */
function* text({ easel }: Machine): Reading {
  const [first, second = 0] = yield 2;
  if (first === undefined) return;
  const { style } = easel.text;
  style.turns = first & 3;
  style.path = chosen<TextAttributes['path']>(PATHS, first, 2);
  style.step = chosen<TextAttributes['step']>(STEPS, first, 4);
  style.rowStep = chosen(ROW_STEPS, second, 0);
  style.cursorLeads = !bit(second, 4);
  style.beamLeads = !bit(second, 3);
  style.cursorShape = chosen(CURSORS, second, 4);
  style.cell = (yield* readPoint(easel.domain)) ?? style.cell;
}

/** §5.3.2. */
function* texture({ easel: { texture, domain } }: Machine): Reading {
  const choices = yield* readFixed();
  if (choices === undefined) return;
  texture.dashes = LINE_TEXTURES[choices & 3] ?? [];
  texture.highlight = bit(choices, 3);
  texture.fill = choices >> 3;
  texture.maskSize = (yield* readPoint(domain)) ?? texture.maskSize;
}

/** §5.3.3. */
function* figure({ easel }: Machine, opcode: number): Reading {
  const drawn = (easel.figure = new Figure(opcode, easel));
  for (let point; (point = yield* readPoint(easel.domain));) drawn.add(point);
  drawn.end();
}

/** §5.3.3.6. One operand is the size, and none is the unit square. */
function* field({ easel }: Machine): Reading {
  const first = yield* readPoint(easel.domain);
  const second = yield* readPoint(easel.domain);
  const origin = first ? (second ? first : easel.beam) : ZERO_POINT;
  easel.text.style.field = first ? boxFrom(origin, second ?? first) : UNIT_SQUARE;
  easel.fieldOrigin = origin;
  easel.moveTo(origin);
}

/** §5.3.2.5. No colour at all is transparent, which is black with no television behind it. */
function* setColour({ easel: { colours, domain } }: Machine): Reading {
  const addresses = addressesFrom(colours.ink);
  let colour: number | undefined = (yield* readColour(domain)) ?? 0;
  for (; colour !== undefined; colour = yield* readColour(domain)) {
    const address = addresses.shift();
    if (colours.mode === 0) colours.ink = colours.inkFor(colour);
    else if (address !== undefined) colours.load(address, colour);
  }
}

/** §5.3.2.6. */
function* selectColour({ easel: { colours, domain } }: Machine): Reading {
  const drawing = yield* readAddress(domain);
  colours.select(drawing, yield* readAddress(domain));
}

const TENTHS = 0x1c;

/** §5.3.2.8. */
function* wait(machine: Machine): Reading {
  if ((yield* readFixed()) !== TENTHS) return;
  for (let tenths; (tenths = yield* readFixed()) !== undefined;) machine.wait(100 * tenths);
}

/** §5.3.2.7. Each further group of operands is for the next address. */
function* blink({ easel: { colours, domain } }: Machine): Reading {
  let to = yield* readAddress(domain);
  if (to === undefined) colours.stopBlinking();
  for (const from of addressesFrom(colours.ink)) {
    if (to === undefined) return;
    const [on = 0, off = 0, delay = 0] = yield 3;
    colours.blink(from, to, on, off, delay);
    to = yield* readAddress(domain);
  }
}

const INSTRUCTIONS: Readonly<Record<number, (machine: Machine) => Reading>> = {
  0x20: reset,
  0x21: domain,
  0x22: text,
  0x23: texture,
  0x38: field,
  0x39: ({ easel }) => incrementalPoint(easel),
  0x3a: ({ easel }) => incrementalPath(easel, false),
  0x3b: ({ easel }) => incrementalPath(easel, true),
  0x3c: setColour,
  0x3d: wait,
  0x3e: selectColour,
  0x3f: blink,
};

/** Undefined for an octet that is no opcode. */
export function instructionFor(opcode: number, machine: Machine): Reading | undefined {
  return isFigure(opcode) ? figure(machine, opcode) : INSTRUCTIONS[opcode]?.(machine);
}
