/**
 * The geometric commands of T.100 §6: an opcode, then data octets of six bits each.
 * Where the Recommendation is silent we follow its descendant NAPLPS: the points of an arc or a
 * polygon after the first are displacements, and a rectangle leaves the beam one width further on.
 */
import { arcPoints, BLINKING, Drawing, OPAQUE, type Point, TEXTURES } from './drawing';

/** Figure 11. */
const POINT = 0x24;
const LINE = 0x28;
const ARC = 0x2c;
const RECTANGLE = 0x30;
const POLYGON = 0x34;
const VALUE = 0x3c;
const STATUS = 0x3d;
const NO_OPCODE = 0;
/** The facility bits: visible or set the start, and relative or filled. */
const B2 = 2;
const B1 = 1;

const MOST_VERTICES = 256;
const WHITE = 0xfff;
const [SOLID] = TEXTURES;

/** §6.6. */
class Attributes {
  colour = WHITE;
  grey = false;
  /** Octets to a pair of coordinates. */
  domain = 3;
  blinking = false;
  texture: number = SOLID;
  blackBorder = false;
}

interface GeometryUser {
  /** The whole display is cleared, text included. */
  clear(): void;
  /** Colour and blinking also apply to text (§6.5.1.1). */
  restyle(pixel: number): void;
  /** A point has set the beam. */
  moved(beam: Point): void;
}

const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });

export class Geometry {
  hasDrawn = false;
  /** Made when first needed, and then kept: a stream may clear it with every other octet. */
  private drawing: Drawing | undefined;
  private attributes = new Attributes();
  private beam: Point = { x: 0, y: 0 };
  private opcode = NO_OPCODE;
  private octets: number[] = [];
  private points: Point[] = [];

  constructor(private readonly user: GeometryUser) {}

  /** A copy of the raster, with the polygon whose end has not yet come. */
  snapshot(): Uint16Array | undefined {
    const open = this.openPolygon();
    const pixels = this.hasDrawn ? this.raster.pixels.slice() : undefined;
    if (!open) return pixels;
    const copy = new Drawing(pixels);
    this.shape(open, true, copy);
    return copy.pixels;
  }

  erase(): void {
    this.hasDrawn = false;
    this.points = [];
  }

  start(opcode: number): void {
    this.end();
    this.opcode = opcode;
  }

  end(): void {
    const open = this.openPolygon();
    if (open) {
      this.shape(open, true);
      this.beam = open[0] ?? this.beam;
    }
    this.opcode = NO_OPCODE;
    this.octets = [];
    this.points = [];
  }

  data(octet: number): void {
    if (this.opcode === STATUS) {
      // The parameters of wait and text format go with the opcode.
      this.end();
      this.status(octet);
    } else if (this.opcode === VALUE) this.value(octet);
    else if (this.opcode >= POINT && this.opcode < POLYGON + 4) {
      if (this.octets.push(octet) < this.attributes.domain) return;
      const point = { x: coordinate(this.octets, 3), y: coordinate(this.octets, 0) };
      this.octets = [];
      if (this.points.length < MOST_VERTICES) this.points.push(point);
      this.draw();
    }
  }

  private get pixel(): number {
    return OPAQUE | (this.attributes.blinking ? BLINKING : 0) | this.attributes.colour;
  }

  private get raster(): Drawing {
    this.drawing ??= new Drawing();
    if (!this.hasDrawn) this.drawing.pixels.fill(0);
    this.hasDrawn = true;
    return this.drawing;
  }

  /** Draws as soon as a figure has its points. More data then repeats the opcode (§6.4). */
  private draw(): void {
    const figure = this.opcode & ~(B2 | B1);
    const given = figure !== POINT && this.opcode & B2 ? 1 : 0;
    if (figure === POLYGON || this.points.length < given + (figure === ARC ? 2 : 1)) return;
    const start = (given ? this.points.shift() : undefined) ?? this.beam;
    const [first = start, second = first] = this.points.splice(0);
    const displaced = plus(start, first);
    if (figure === ARC) {
      this.beam = plus(displaced, second);
      this.shape(arcPoints(start, displaced, this.beam), false);
    } else if (figure === RECTANGLE) {
      this.beam = { x: displaced.x, y: start.y };
      this.shape([start, this.beam, displaced, { x: start.x, y: displaced.y }], true);
    } else {
      this.beam = this.opcode & B1 ? displaced : first;
      if (figure === LINE)
        this.raster.stroke([start, this.beam], this.pixel, this.attributes.texture);
      else if (this.opcode & B2) this.raster.stroke([this.beam], this.pixel, SOLID);
      if (figure === POINT) this.user.moved(this.beam);
    }
  }

  private openPolygon(): Point[] | undefined {
    if ((this.opcode & ~(B2 | B1)) !== POLYGON || this.points.length === 0) return undefined;
    let vertex = { x: 0, y: 0 };
    const steps = this.opcode & B2 ? this.points : [this.beam, ...this.points];
    return steps.map((step) => (vertex = plus(vertex, step)));
  }

  private shape(points: readonly Point[], closed: boolean, raster = this.raster): void {
    const filled = (this.opcode & B1) !== 0;
    const outline = closed || filled ? [...points, ...points.slice(0, 1)] : points;
    if (filled) raster.fill(points, this.pixel);
    const border = filled && this.attributes.blackBorder ? OPAQUE : this.pixel;
    raster.stroke(outline, border, filled ? SOLID : this.attributes.texture);
  }

  /** Figure 14: G R B G R B, or six bits of grey. We keep four bits of each colour. */
  private value(octet: number): void {
    if (this.octets.length === 2) return;
    // One octet alone is repeated, so that its brightest is full brightness.
    const [high, low] = [this.octets[0] ?? octet, octet];
    this.octets.push(octet);
    const two = (bits: number, at: number): number => ((bits >> (at + 2)) & 2) | ((bits >> at) & 1);
    const gun = (at: number): number => (two(high, at) << 2) | two(low, at);
    this.attributes.colour = this.attributes.grey
      ? ((high >> 2) & 15) * 0x111
      : (gun(1) << 8) | (gun(2) << 4) | gun(0);
    this.user.restyle(this.pixel);
  }

  /** Figure 15. */
  private status(code: number): void {
    const { attributes } = this;
    if (code <= 0x43) this.clear(code);
    else if (code <= 0x47) attributes.domain = code - 0x41;
    else if (code === 0x48 || code === 0x4a) {
      attributes.blinking = code === 0x4a;
      this.user.restyle(this.pixel);
    } else if (code === 0x4c || code === 0x4d) attributes.grey = code === 0x4d;
    else if (code >= 0x50 && code <= 0x53) attributes.texture = TEXTURES[code & 3] ?? SOLID;
    else if (code === 0x54 || code === 0x56) attributes.blackBorder = code === 0x56;
  }

  /** To black, to transparent (which is black here), to black with a reset, or to the colour. */
  private clear(code: number): void {
    this.user.clear();
    if (code === 0x42) {
      this.attributes = new Attributes();
      this.beam = { x: 0, y: 0 };
    }
    if (code === 0x43) this.raster.pixels.fill(OPAQUE | this.attributes.colour);
    this.user.restyle(this.pixel);
  }
}

/** Figure 12: three bits from each octet, most significant first, as a signed fraction. */
function coordinate(octets: readonly number[], shift: number): number {
  const bits = octets.reduce((value, octet) => (value << 3) | ((octet >> shift) & 7), 0);
  return (bits << (32 - 3 * octets.length)) / 2 ** 31;
}
