/** Reads the primitives of chain coding. No operand looks like an opcode, so damage ends at the next. */
import {
  type ElementSink,
  HATCHES,
  INK_COLOURS,
  type InkColour,
  MARKER_SHAPES,
  type Resolution,
  RESOLUTIONS,
  type Tool,
  TRACE_TEXTURES,
} from '../elements';
import {
  AREA_STYLES,
  CHAIN_OPCODES,
  type ChainPrimitive,
  defaultRadius,
  OPERAND,
  REAL_PARTS,
  Ring,
} from './chain-codes';
import { IntegerReader, PointList } from './chain-operands';
import type { StrokeReader } from './codes';

const PRIMITIVES = new Map<number, ChainPrimitive>(
  Object.entries(CHAIN_OPCODES).map(([name, code]) => [code, name as ChainPrimitive]),
);
const FIRST_OPCODE = 0x20;
/** The first octet of an opcode that has a second (§6.3). */
const isLong = (code: number): boolean => code >> 4 === 3;
const hasThirdOctet = (code: number): boolean =>
  code === CHAIN_OPCODES.clear >> 8 || code === CHAIN_OPCODES.marker >> 8;
const MOST_OPERANDS = 4;

export class ChainReader implements StrokeReader {
  /** The octets of an opcode that is not complete. */
  private opcode = 0;
  private points: PointList | undefined;
  private setting: { name: ChainPrimitive; integers: IntegerReader; values: number[] } | undefined;
  /** The operands that each attribute was last given. */
  private readonly attributes = new Map<ChainPrimitive, readonly number[]>();

  constructor(private readonly sink: ElementSink) {}

  takesControl(octet: number): boolean {
    return octet < FIRST_OPCODE;
  }

  read(octet: number): void {
    const { opcode, points } = this;
    if (octet > 0x7f) return this.damaged();
    if (octet < FIRST_OPCODE) return;
    const isOperand = octet >= OPERAND.flag;
    const continues = isOperand ? hasThirdOctet(opcode) : isLong(opcode);
    this.opcode = 0;
    if (continues) return this.begin((opcode << 8) | octet);
    if (!isOperand) {
      this.finish();
      return this.begin(octet);
    }
    if (points === undefined) return this.operand(octet);
    points.read(octet);
    if (points.state === 'closed') this.finish();
    if (points.state === 'nonsense') this.damaged();
  }

  damaged(): void {
    this.end(false);
  }

  finish(): void {
    this.end(this.points?.state !== 'chain');
  }

  private begin(code: number): void {
    if (isLong(code) || hasThirdOctet(code)) this.opcode = code;
    const name = PRIMITIVES.get(code);
    if (name === undefined) return;
    this.sink({ kind: 'opcode', name });
    const tool = this.toolFor(name);
    if (name === 'clear') this.sink({ kind: 'clear' });
    else if (tool) this.beginPoints(tool);
    else this.setting = { name, integers: new IntegerReader(), values: [] };
  }

  private beginPoints(tool: Tool): void {
    const granularity = this.attributes.get('coordinate precision')?.[1] ?? 0;
    const resolution: Resolution = RESOLUTIONS.find((bits) => bits === -granularity) ?? 9;
    const [angular = 0, radius = 0] = this.attributes.get('domain ring') ?? [];
    const ring = new Ring(
      radius > 0 ? radius : defaultRadius(resolution),
      Math.min(Math.max(angular, 0), 3),
    );
    this.sink({ kind: 'begin', tool, resolution });
    this.points = new PointList(ring, (point) => this.sink({ kind: 'point', ...point }));
  }

  private operand(octet: number): void {
    const { setting } = this;
    const value = setting?.integers.read(octet);
    if (!setting || value === undefined || setting.values.length >= MOST_OPERANDS) return;
    setting.values.push(value);
    // Those that have not come, and may be damaged, stay as they were.
    const before = this.attributes.get(setting.name) ?? [];
    this.attributes.set(setting.name, [...setting.values, ...before.slice(setting.values.length)]);
  }

  private toolFor(name: ChainPrimitive): Tool | undefined {
    const value = (attribute: ChainPrimitive, initial: number): number =>
      this.attributes.get(attribute)?.[0] ?? initial;
    const real = (attribute: ChainPrimitive): number => value(attribute, REAL_PARTS) / REAL_PARTS;
    const colour = (attribute: ChainPrimitive, initial: InkColour): InkColour =>
      INK_COLOURS[value(attribute, -1)] ?? initial;
    if (name === 'trace') {
      return {
        kind: 'trace',
        colour: colour('trace colour', 'white'),
        thickness: real('trace thickness'),
        texture: TRACE_TEXTURES[value('trace texture', 0)] ?? 'solid',
      };
    }
    if (name === 'marker') {
      return {
        kind: 'marker',
        colour: colour('marker colour', 'white'),
        shape: MARKER_SHAPES[value('marker type', 1)],
        size: real('marker size'),
      };
    }
    if (name !== 'closed area') return undefined;
    const style = value('area style', AREA_STYLES.solid);
    const hatch = style === AREA_STYLES.hatch ? HATCHES[value('area hatch', 0)] : undefined;
    // Part 2, Table 2-2: until told otherwise, an area erases.
    return {
      kind: 'area',
      colour: colour('area colour', 'black'),
      fill: hatch ?? (style === AREA_STYLES.hollow ? 'hollow' : 'solid'),
    };
  }

  private end(whole: boolean): void {
    if (this.points) this.sink({ kind: 'end', whole });
    [this.opcode, this.points, this.setting] = [0, undefined, undefined];
  }
}
