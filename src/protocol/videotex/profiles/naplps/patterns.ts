/** DRCS characters and texture masks (X3.110 §6.2.2 to §6.2.5), which are drawn with ordinary code. */
import { ZERO_POINT, type Point, type Stencil } from '../../geometry/drawing';
import { Rasteriser } from '../../geometry/rasteriser';
import { MarkSheet } from '../../geometry/sheet';
import { NOMINAL_BLACK } from './colours';
import type { Easel } from './easel';

/** Points along the longer side. */
const RESOLUTION = 128;
/** A pel of no size still paints a point of the coarsest buffer, which has 16 to a side. */
const THINNEST = RESOLUTION / 16;
/** The work of making a stencil, besides that of its marks. */
const WORK = 100;
const FIRST_NAME = 0x20;
const LAST_NAME = 0x7f;
const MASK_A = 0x41;
const MASK_D = 0x44;

export class PatternDefinitions {
  readonly characters = new Map<number, Stencil | undefined>();
  private defining: { readonly kind: 'drcs' | 'mask'; readonly name: number } | undefined;

  constructor(private readonly easel: Easel) {}

  /** The name that a DRCS definition gets if it follows this one at once. */
  get nextName(): number | undefined {
    if (this.defining?.kind !== 'drcs') return undefined;
    return this.defining.name === LAST_NAME ? FIRST_NAME : this.defining.name + 1;
  }

  /** From now on the easel draws on a buffer, whose longer side is the unit. */
  begin(kind: 'drcs' | 'mask', name: number): void {
    if (kind === 'mask' && (name < MASK_A || name > MASK_D)) return;
    const { easel } = this;
    const { x, y } = kind === 'drcs' ? easel.text.style.cell : easel.texture.maskSize;
    const longer = Math.max(Math.abs(x), Math.abs(y));
    const part = (side: number): number => Math.abs(side) / longer || 1;
    this.defining = { kind, name };
    easel.sheet = new MarkSheet({ x: part(x), y: part(y) }, easel.allowance);
    easel.sheet.clear(NOMINAL_BLACK);
  }

  end(): void {
    const { defining, easel } = this;
    if (!defining) return;
    const { sheet } = easel;
    const isEmpty = sheet.marks.length === 0 && sheet.ground === NOMINAL_BLACK;
    const stencil =
      !isEmpty && easel.allowance.spend(WORK + sheet.cost / 8) ? stencilFrom(sheet) : undefined;
    if (defining.kind === 'drcs') this.characters.set(defining.name, stencil);
    else easel.masks[defining.name - MASK_A] = stencil;
    this.defining = undefined;
    easel.sheet = easel.screen;
    easel.moveTo(ZERO_POINT);
  }
}

function stencilFrom({ extent, ground, marks }: MarkSheet): Stencil {
  const points = (axis: keyof Point): number => Math.ceil(RESOLUTION * extent[axis]);
  const rasteriser = new Rasteriser(points('x'), points('y'), extent, ground, THINNEST);
  const { width, height, inks } = rasteriser.draw(marks);
  const bits = new Uint8Array(inks.length);
  for (let at = 0; at < bits.length; at++) if (inks[at] !== NOMINAL_BLACK) bits[at] = 1;
  return { width, height, bits };
}
