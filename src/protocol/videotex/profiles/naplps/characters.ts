/** The repertoire of NAPLPS (X3.110 §5.1 to §5.4), and the widths of proportional text. */
import { DEL, SPACE } from '../../../core/characters';
import { type Stencil, stencilOf } from '../../geometry/drawing';
import { ascii, characterSet, sextant, SUPPLEMENTARY } from '../../screen/characters';
import { PATTERN_STAND_IN } from '../../screen/view';

export const NAPLPS_PRIMARY = characterSet(ascii, { [DEL]: ' ' });

export const NAPLPS_SUPPLEMENTARY = characterSet((code) => SUPPLEMENTARY[code] ?? SPACE, {
  0x56: '─│╱╲◢◣',
  0x65: '┼',
});

/** Column 4 of the supplementary set. They come before their letter, and do not move the cursor. */
const NON_SPACING = [
  0x20d7, 0x300, 0x301, 0x302, 0x303, 0x304, 0x306, 0x307, 0x308, 0x338, 0x30a, 0x327, 0x332, 0x30b,
  0x328, 0x30c,
];

/** What is put in a cell. */
export interface Glyph {
  readonly character: string;
  /** 0 to 9, from narrow to wide. Mosaics and DRCS have none, and take a full cell. */
  readonly widthClass?: number | undefined;
  readonly stencil?: Stencil | undefined;
  /** The six blocks, if it is a mosaic. */
  readonly blocks?: number | undefined;
}

/** From 20 to 7E. They are from the Canadian supplement of 1991, which real pictures rely on. */
const WIDTH_CLASSES = {
  primary:
    '9046999011993509 5155555555035858 9555555852555959 5655959999949429 1555555550450955 555525999555059',
  supplementary:
    '9095999691689797 4944769091689998 9222955049179482 5199969999999999 6965999599955969 996560447996425',
};

function widthClassOf(set: keyof typeof WIDTH_CLASSES, code: number): number {
  // A space follows each sixteen.
  return Number(WIDTH_CLASSES[set][code - 0x20 + ((code - 0x20) >> 4)] ?? 9);
}

/** For cells 6 to 11 pels wide, the step of each class. */
const STEPS = [
  [2, 3, 4, 3, 4, 5, 6, 4, 5, 6],
  [3, 4, 5, 4, 5, 6, 7, 5, 6, 7],
  [2, 3, 4, 4, 5, 6, 7, 6, 7, 8],
  [3, 4, 5, 5, 6, 7, 8, 7, 8, 9],
  [4, 5, 6, 6, 7, 8, 9, 8, 9, 10],
  [3, 4, 6, 6, 7, 8, 10, 8, 10, 11],
];
/** For wider cells, how many sixths of a letter's body each class lacks. */
const SIXTHS = [6, 5, 4, 4, 3, 2, 1, 2, 1, 0];

function stepInPels(pels: number, widthClass: number): number {
  if (pels < 6) return stepInPels(2 * pels, widthClass) / 2;
  const body = (Math.floor((11 * pels) / 13) - 1) & ~1;
  const listed = STEPS[pels - 6]?.[widthClass];
  return listed ?? pels - Math.round(((SIXTHS[widthClass] ?? 0) * body) / 6);
}

/** Both widths are fractions of the screen's. */
export function proportionalStep(cellWidth: number, widthClass: number): number {
  const pels = Math.floor(256 * cellWidth);
  return pels === 0 ? cellWidth : stepInPels(pels, widthClass) / 256;
}

/** 5F is solid, and the rest of columns 4 and 5 is blank. */
function blocksOf(code: number): number {
  if (code === 0x5f) return 0x3f;
  return code & 0x20 ? (code & 0x1f) | ((code & 0x40) >> 1) : 0;
}

const MOST_ACCENTS = 2;
const SS2 = 0x19;

/** From codes to glyphs. It holds an accent until its letter comes. */
export class Repertoire {
  private accents = '';
  private widest = 0;

  constructor(private readonly redefined: ReadonlyMap<number, Stencil | undefined>) {}

  /** Undefined for a code that takes no cell. */
  glyph(set: 'primary' | 'supplementary' | 'mosaic' | 'drcs', code: number): Glyph | undefined {
    if (set === 'mosaic') return { character: sextant(blocksOf(code)), blocks: blocksOf(code) };
    if (set === 'drcs') {
      const stencil = this.redefined.get(code);
      return { character: stencil ? PATTERN_STAND_IN : ' ', stencil };
    }
    if (code === DEL) return undefined;
    const widthClass = Math.max(widthClassOf(set, code), this.widest);
    const accent = set === 'supplementary' ? NON_SPACING[code - 0x40] : undefined;
    if (accent !== undefined) {
      this.accents = (this.accents + String.fromCharCode(accent)).slice(-MOST_ACCENTS);
      this.widest = widthClass;
      return undefined;
    }
    const letter = String.fromCodePoint(
      set === 'primary' ? code : (NAPLPS_SUPPLEMENTARY[code] ?? SPACE),
    );
    const character = this.accents === '' ? letter : (letter + this.accents).normalize('NFC');
    [this.accents, this.widest] = ['', 0];
    return { character, widthClass };
  }
}

/** Of what the keyboard would send. */
export function typedGlyphs(octets: readonly number[]): Glyph[] {
  const repertoire = new Repertoire(new Map());
  return octets.flatMap((octet, at) => {
    const set = octets[at - 1] === SS2 ? 'supplementary' : 'primary';
    return (octet < SPACE ? undefined : repertoire.glyph(set, octet)) ?? [];
  });
}

/** Points to each side of a separated block. */
const FINENESS = 12;
/** It needs no limit, since a gap has one of 13 sizes each way. */
const mosaics = new Map<string, Stencil>();

/** `right` and `top` are the parts of each block that separation takes away. */
export function mosaicStencil(blocks: number, right = 0, top = 0): Stencil {
  const side = right === 0 && top === 0 ? 1 : FINENESS;
  const points = (part: number): number => Math.ceil(Math.min(part, 1) * side);
  const [across, down] = [points(right), points(top)];
  const name = `${blocks} ${across} ${down}`;
  const stencil =
    mosaics.get(name) ??
    stencilOf(2 * side, 3 * side, (x, y) => {
      const block = 2 * Math.floor(y / side) + Math.floor(x / side);
      return ((blocks >> block) & 1) === 1 && x % side < side - across && y % side >= down;
    });
  mosaics.set(name, stencil);
  return stencil;
}
