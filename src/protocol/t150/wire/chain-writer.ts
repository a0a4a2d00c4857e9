import { bigEndian } from '../../core/octets';
import {
  ERASER_SIDE,
  type GridPoint,
  HATCHES,
  INK_COLOURS,
  MARKER_SHAPES,
  PLAIN_TRACE,
  type Resolution,
  type Tool,
  TRACE_TEXTURES,
} from '../elements';
import { AttributeMemory } from './attributes';
import {
  AREA_STYLES,
  CHAIN_CODES,
  CHAIN_OPCODES,
  type ChainPrimitive,
  type ChainSymbol,
  codedInteger,
  DCC_INTRODUCER,
  defaultRadius,
  OPERAND,
  REAL_PARTS,
  Ring,
} from './chain-codes';
import { CODING_METHODS, IDENTIFIER_START, type StrokeWriter } from './codes';

const WHITE = INK_COLOURS.indexOf('white');
const PRIMITIVE_OF = {
  trace: 'trace',
  eraser: 'trace',
  area: 'closed area',
  marker: 'marker',
} as const;
/** The most that Table 4-2 can say without an escape. */
const HIGHEST_NUMBER = 19;
/** The ring doubles at each. A large one swallows small letters, so it is better to be somewhat late. */
const DOUBLING_HASTES = [2, 5];

export class ChainWriter implements StrokeWriter {
  readonly opening = Uint8Array.of(...IDENTIFIER_START, CODING_METHODS.chain);
  readonly countsPoints = false;
  private readonly octets: number[] = [];
  private bits = '';
  private pen: GridPoint = { x: 0, y: 0 };
  private ring: Ring | undefined;

  /** Displacements (§8) are exact, and suit a file. Increments (§7) are shorter. */
  constructor(
    private readonly mode: 'increments' | 'displacements',
    private readonly attributes = new AttributeMemory(),
  ) {}

  begin(tool: Tool, resolution: Resolution, start: GridPoint): void {
    if (this.attributes.isDue('precision', resolution, 9)) {
      this.primitive('coordinate precision', 4, -resolution, -resolution, 1);
    }
    this.describe(tool);
    this.primitive(PRIMITIVE_OF[tool.kind], start.x, start.y);
    this.pen = start;
    if (this.mode === 'displacements') return;
    this.ring = new Ring(defaultRadius(resolution), 0);
    this.octets.push(...DCC_INTRODUCER);
  }

  lineTo(point: GridPoint, haste: number): void {
    const { ring } = this;
    const rest = (): GridPoint => ({ x: point.x - this.pen.x, y: point.y - this.pen.y });
    if (ring === undefined) {
      this.octets.push(...codedInteger(rest().x), ...codedInteger(rest().y));
      this.pen = point;
      return;
    }
    this.resize(ring, haste);
    while (Math.max(Math.abs(rest().x), Math.abs(rest().y)) >= ring.radius) {
      const number = ring.towards(rest());
      const move = ring.step(number);
      this.pointNumber(number);
      this.pen = { x: this.pen.x + move.x, y: this.pen.y + move.y };
    }
  }

  pause(): void {
    // The chain has no code that means nothing, so up to two steps wait for the next.
  }

  end(): void {
    if (this.ring === undefined) return;
    this.ring = undefined;
    this.symbol('end');
    if (this.bits !== '') this.addBits('0'.repeat(6 - this.bits.length));
  }

  /** Twice, since a damaged one would leave the two sheets different for good. */
  clear(): void {
    this.primitive('clear');
    this.primitive('clear');
    this.remind();
  }

  remind(): void {
    this.attributes.remind();
  }

  take(): Uint8Array {
    return Uint8Array.from(this.octets.splice(0));
  }

  /** A change costs as much as five steps, so the ring shrinks again only when all haste is over. */
  private resize(ring: Ring, haste: number): void {
    const wanted = DOUBLING_HASTES.filter((least) => haste >= least).length;
    while (ring.doublings < wanted || (haste === 0 && ring.doublings > 0)) {
      const code = ring.doublings < wanted ? 'C1' : 'C2';
      ring.change(code);
      this.symbol(code);
    }
  }

  private describe(tool: Tool): void {
    // Part 1, §4.20: a thick trace in the colour of the background.
    if (tool.kind === 'eraser') {
      return this.describe({ ...PLAIN_TRACE, colour: 'black', thickness: ERASER_SIDE });
    }
    const colour = INK_COLOURS.indexOf(tool.colour);
    if (tool.kind === 'trace') {
      this.set('trace colour', colour, WHITE);
      this.set('trace thickness', Math.round(tool.thickness * REAL_PARTS), REAL_PARTS);
      this.set('trace texture', TRACE_TEXTURES.indexOf(tool.texture), 0);
    } else if (tool.kind === 'area') {
      const hatch = HATCHES.findIndex((each) => each === tool.fill);
      const style = hatch >= 0 ? 'hatch' : tool.fill === 'solid' ? 'solid' : 'hollow';
      this.set('area colour', colour);
      this.set('area style', AREA_STYLES[style]);
      if (hatch >= 0) this.set('area hatch', hatch);
    } else {
      this.set('marker colour', colour, WHITE);
      this.set('marker type', tool.shape ? MARKER_SHAPES.indexOf(tool.shape) : -1, 1);
      this.set('marker size', Math.round(tool.size * REAL_PARTS), REAL_PARTS);
    }
  }

  private set(name: ChainPrimitive, value: number, initial?: number): void {
    if (this.attributes.isDue(name, value, initial)) this.primitive(name, value);
  }

  private primitive(name: ChainPrimitive, ...operands: number[]): void {
    const opcode = CHAIN_OPCODES[name];
    const length = opcode.toString(16).length / 2;
    this.octets.push(...bigEndian(opcode, length), ...operands.flatMap(codedInteger));
  }

  /** §5.1. Our largest ring has 64 points. */
  private pointNumber(number: number): void {
    const escaped = number > HIGHEST_NUMBER || number < -HIGHEST_NUMBER - 1;
    if (escaped) this.symbol('IM-ESC 1');
    this.symbol(escaped ? number - Math.sign(number) * (HIGHEST_NUMBER + 1) : number);
  }

  private symbol(symbol: ChainSymbol): void {
    this.addBits(CHAIN_CODES.get(symbol) ?? '');
  }

  private addBits(bits: string): void {
    for (this.bits += bits; this.bits.length >= 6; this.bits = this.bits.slice(6)) {
      this.octets.push(OPERAND.flag | parseInt(this.bits.slice(0, 6), 2));
    }
  }
}
