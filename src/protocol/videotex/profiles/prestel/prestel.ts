/** Prestel (Viewdata): T.100's serial mode with the British characters and no code extension. */
import { SPACE } from '../../../core/characters';
import { glyphOf, PRESTEL_PRIMARY, SERIAL_ATTRIBUTE, SERIAL_CODE } from '../../screen/characters';
import {
  Decoder,
  type Effects,
  EIGHT_BITS,
  FORMAT_RULES,
  OTHER_ESCAPES,
  type Picture,
  SEVEN_BITS,
  SWITCHING_RULES,
  type TerminalSettings,
} from '../../decode/decoder';
import { AGAIN, Grammar } from '../../decode/parser';
import { ROWS, Screen } from '../../screen/screen';
import { serialRows } from '../../screen/serial-rows';

const STORE_DIGITS = 16;
const NATIONAL_CODES = '#$@[\\]^_`{|}~';

const TEXT: Grammar<Prestel> = new Grammar<Prestel>([
  ['20-7F,A0-FF', (d, code) => d.store(SERIAL_CODE + (code & 0x7f))],
  ['1B 40-5F', (d, code) => d.store(SERIAL_ATTRIBUTE + code)],
  ['80-9F', (d, code) => d.store(SERIAL_ATTRIBUTE + code - 0x40)],
  ['05', (d) => d.identify()], // ENQ
  ['18', (d) => d.screen.erase(d.at, d.rowEnd)], // CAN
  ['1B 34', (d) => d.startProgramming()],
  ...FORMAT_RULES,
  ...SWITCHING_RULES,
  OTHER_ESCAPES,
]);

/** A service may program the terminal's stored telephone numbers. We store none of it. */
const PROGRAMMING: Grammar<Prestel> = new Grammar<Prestel>([
  ['30-3F', (d) => d.dropDigit()],
  ['01-FF', (d) => d.resume(), AGAIN],
]);

export class Prestel extends Decoder {
  grammar = TEXT;
  private digitsLeft = 0;

  constructor(effects: Effects, settings: TerminalSettings) {
    const mask = settings.eightBitControls ? EIGHT_BITS : SEVEN_BITS;
    super(new Screen(ROWS, SERIAL_CODE + SPACE, 0), effects, settings, mask);
  }

  picture(): Picture {
    const { nationalLetters = '', blackInk } = this.settings;
    const letters = PRESTEL_PRIMARY.slice();
    Array.from(nationalLetters, glyphOf).forEach((glyph, at) => {
      letters[NATIONAL_CODES.charCodeAt(at)] = glyph;
    });
    return { rows: serialRows(this.screen, letters, undefined, blackInk) };
  }

  startProgramming(): void {
    this.digitsLeft = STORE_DIGITS;
    this.grammar = PROGRAMMING;
  }

  dropDigit(): void {
    if (--this.digitsLeft === 0) this.resume();
  }

  protected textGrammar(): Grammar<Prestel> {
    return TEXT;
  }
}
