import { fineness, type GridPoint, INK_COLOURS, type Resolution, type Tool } from '../elements';
import { AttributeMemory } from './attributes';
import { CODING_METHODS, IDENTIFIER_START, type StrokeWriter } from './codes';
import {
  addressBits,
  COMPLETE_ERASURE,
  cornerOf,
  EFZ,
  FIRST_PLACE,
  ISP,
  NULL_CODE,
  zonePlaceOf,
  PLI,
  ZONE_CODES,
  ZONE_OPCODES,
  type ZonePlace,
} from './zone-codes';

const { TR, MK, PE, UT, SC, LT } = ZONE_OPCODES;
const OPCODE_OF = { trace: TR, marker: MK, area: PE, eraser: UT };

/** In the greatest haste a point is moved by up to so many units of the basic grid, to save bits. */
const MOST_NUDGE = 6;
/** So many must be saved for each. */
const BITS_FOR_A_UNIT = 1.5;

function zoneCode(from: ZonePlace, to: ZonePlace): string | undefined {
  const [turn, change] = [(to.quadrant - from.quadrant + 4) % 4, to.zone - from.zone];
  return ZONE_CODES.find((row) => row[0] === turn && row[1] === change)?.[2];
}

/** Zone coding has no textures, three thicknesses, and closed areas only to erase. */
export function zoneCanCarry(tool: Tool): boolean {
  if (tool.kind === 'area') return tool.colour === 'black' && tool.fill === 'solid';
  if (tool.kind !== 'trace') return true;
  return tool.colour !== 'black' && tool.texture === 'solid' && [1, 2, 3].includes(tool.thickness);
}

/** The scan of the text has lost the order within an address: here x comes first, low bit first. */
export class ZoneWriter implements StrokeWriter {
  // From here on, the separator that ends one packet begins the next (§7.6).
  readonly opening = Uint8Array.of(...IDENTIFIER_START, CODING_METHODS.zone, ISP);
  readonly countsPoints = true;
  private readonly attributes = new AttributeMemory();
  private readonly octets: number[] = [];
  private bits = 0;
  private count = 0;
  private resting = false;
  private resolution: Resolution = 9;
  private pen: GridPoint = { x: 0, y: 0 };
  private place: ZonePlace = FIRST_PLACE;

  begin(tool: Tool, resolution: Resolution, start: GridPoint): void {
    if (tool.kind === 'trace') {
      this.set('colour', SC + INK_COLOURS.indexOf(tool.colour) - 1, SC + 6);
      this.set('thickness', LT + tool.thickness - 1, LT);
    }
    this.octets.push(OPCODE_OF[tool.kind] + resolution);
    [this.resolution, this.pen, this.place, this.resting] = [resolution, start, FIRST_PLACE, false];
    this.address(start, resolution);
  }

  lineTo(point: GridPoint, haste: number): void {
    const target = this.cheapestNear(point, Math.round(Math.min(haste, 1) * MOST_NUDGE));
    const move = { x: target.x - this.pen.x, y: target.y - this.pen.y };
    if (move.x === 0 && move.y === 0) return;
    const place = zonePlaceOf(move);
    const code = zoneCode(this.place, place);
    [this.pen, this.place, this.resting] = [target, place, false];
    this.code(code ?? EFZ);
    if (code === undefined) return this.address(target, this.resolution);
    const corner = cornerOf(place.zone);
    const within = { x: Math.abs(move.x) - corner.x, y: Math.abs(move.y) - corner.y };
    this.address(within, addressBits(place.zone));
  }

  pause(): void {
    if (this.count > 0 && !this.resting) this.code(NULL_CODE);
    this.resting = true;
  }

  end(): void {
    this.code(PLI);
    while (this.count > 0) this.bit(0);
    this.octets.push(ISP);
  }

  /** Twice, since a damaged one would leave the two sheets different for good. */
  clear(): void {
    this.octets.push(COMPLETE_ERASURE, ISP, COMPLETE_ERASURE, ISP);
    this.remind();
  }

  remind(): void {
    this.attributes.remind();
  }

  take(): Uint8Array {
    return Uint8Array.from(this.octets.splice(0));
  }

  /** A point next to the true one may be in a zone with a shorter code, and above all need no EFZ. */
  private cheapestNear(point: GridPoint, reach: number): GridPoint {
    const { resolution, pen } = this;
    const unit = fineness(resolution);
    const length = Math.hypot(point.x - pen.x, point.y - pen.y);
    let best = { point, cost: Infinity };
    for (let across = -reach; across <= reach; across++) {
      for (let up = -reach; up <= reach; up++) {
        const near = { x: point.x + across * unit, y: point.y + up * unit };
        if (Math.min(near.x, near.y) < 0 || Math.max(near.x, near.y) >= 2 ** resolution) continue;
        const move = { x: near.x - pen.x, y: near.y - pen.y };
        // A move that falls far short is cheap, but only puts the rest off.
        if (2 * Math.hypot(move.x, move.y) < length) continue;
        const place = zonePlaceOf(move);
        const code = zoneCode(this.place, place);
        const bits = code ? code.length + 2 * addressBits(place.zone) : EFZ.length + 2 * resolution;
        const cost = bits + BITS_FOR_A_UNIT * Math.hypot(across, up);
        if (cost < best.cost) best = { point: near, cost };
      }
    }
    return best.point;
  }

  private set(name: string, opcode: number, initial: number): void {
    if (this.attributes.isDue(name, opcode, initial)) this.octets.push(opcode, ISP);
  }

  private code(bits: string): void {
    for (const bit of bits) this.bit(Number(bit));
  }

  private address({ x, y }: GridPoint, length: number): void {
    for (const value of [x, y]) for (let at = 0; at < length; at++) this.bit((value >> at) & 1);
  }

  private bit(bit: number): void {
    this.bits |= bit << this.count;
    if (++this.count < 8) return;
    // §7.7
    if (this.bits === ISP) this.octets.push(ISP);
    this.octets.push(this.bits);
    this.bits = this.count = 0;
  }
}
