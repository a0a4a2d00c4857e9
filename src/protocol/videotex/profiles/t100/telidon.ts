/** Telidon 699: T.100's geometric code from the first octet, with all its text drawn at the beam. */
import { SPACE } from '../../../core/characters';
import {
  Decoder,
  type Effects,
  OTHER_ESCAPES,
  type Picture,
  SEVEN_BITS,
  SWITCHING_RULES,
} from '../../decode/decoder';
import { Grammar, type Rule } from '../../decode/parser';
import { Geometry } from '../../geometry/geometry';
import { telidonCell } from '../../geometry/lettering';
import { transcript } from '../../geometry/transcript';
import { accented, SUPPLEMENTARY } from '../../screen/characters';
import { Screen } from '../../screen/screen';
import { geometricGrammar } from './rules';

/** Its pictures fill 256 by 200 pels. */
const TOP = 200 / 256;

const CONTROLS: readonly Rule<Telidon>[] = [
  ['07', (d) => d.effects.bell()],
  ['08,09', (d, code) => d.geometry.lettering.move(code === 0x08 ? -1 : 1, 0)],
  ['0A,0B', (d, code) => d.geometry.lettering.move(0, code === 0x0a ? -1 : 1)],
  ['0C', (d) => d.clearScreen()],
  ['0D', (d) => d.geometry.lettering.carriageReturn()],
  ['0E,0F', (d, code) => d.shift(code === 0x0e)],
  ['19 41-4F 20-7E', (d, code, [, accent = 0]) => d.print(accented(accent, code))],
  ['19 20-40,50-7F', (d, code) => d.print(SUPPLEMENTARY[code] ?? SPACE)],
  ...SWITCHING_RULES,
  OTHER_ESCAPES,
];

const TEXT: Grammar<Telidon> = new Grammar<Telidon>([
  ['20-7E', (d, code) => d.print(code)],
  ...CONTROLS,
]);
const GEOMETRIC: Grammar<Telidon> = geometricGrammar(CONTROLS);

export class Telidon extends Decoder {
  grammar = TEXT;
  readonly geometry: Geometry = new Geometry(
    { clear: () => this.clearScreen(), wait: (milliseconds) => this.wait(milliseconds) },
    TOP,
    telidonCell(),
  );
  private shifted = false;

  constructor(effects: Effects) {
    super(new Screen(0, SPACE, 0), effects, {}, SEVEN_BITS);
    this.geometry.lettering.home();
  }

  picture(): Picture {
    const drawing = this.geometry.snapshot();
    return { rows: transcript(drawing), drawing, lacking: this.geometry.lacking };
  }

  print(glyph: number): void {
    this.geometry.print(String.fromCodePoint(glyph));
  }

  shift(out: boolean): void {
    this.shifted = out;
    this.resume();
  }

  override clearScreen(): void {
    this.written = this.geometry.hasDrawn;
    this.erasePage();
    this.geometry.erase();
    this.geometry.lettering.home();
  }

  protected textGrammar(): Grammar<Telidon> {
    return this.shifted ? GEOMETRIC : TEXT;
  }
}
