/** T.100 itself: the two alphamosaic modes (§5) and the geometric code (§6). */
import { SPACE } from '../../../core/characters';
import { SERIAL_ATTRIBUTE, SUPPLEMENTARY } from '../../screen/characters';
import { addressRules, type Decoder, FORMAT_RULES, SWITCHING_RULES } from '../../decode/decoder';
import { AGAIN, Grammar, type Rule } from '../../decode/parser';
import type { Geometry } from '../../geometry/geometry';
import { parallelAttribute } from '../../screen/style';
import type { T100, T100Grammars } from './t100';

const COMMON: readonly Rule<T100>[] = [
  ['08-0B,0D', (d, code) => d.format(code)],
  ...FORMAT_RULES,
  ['05', (d) => d.identify()], // ENQ
  ['0E,0F', (d, code) => d.shift(code === 0x0e)], // SO, SI
  ['12 40-7F', (d, count) => d.repeat(count & 0x3f)], // RPT
  ['18', (d) => d.cancel()], // CAN
  ['19 41-4F 20-7F', (d, code, [, accent = 0]) => d.accentedLetter(accent, code)], // SS2
  ['19 20-40,50-7F', (d, code) => d.print(SUPPLEMENTARY[code] ?? SPACE)],
  ['1D 20-7F', (d) => d.print(SPACE)], // SS3: T.100 defines no G3.
  ...addressRules<T100>((d, row, column) => d.locate(row, column)),
  ['1F 20-7F 20-7F'],
  ['1B 22 40,41', (d, code) => d.setSerial(code === 0x40)], // §2.2.1
  ['1B 25 50-5F', (d) => d.setGeometric(true)], // §2.3.1
  ['1B 25 40,44', (d) => d.setGeometric(false)],
  ['1B 29,2D 20-2F* 30-7E', (d) => d.setGeometric(false)], // §2.3.3
  ...SWITCHING_RULES,
  ['1B 35-37 20-7F'], // §5.2.2.2: we have no device to start or stop.
  ['1B 20-2F 20-2F* 30-7F'],
];

const SERIAL: readonly Rule<T100>[] = [
  ['1B 40-5F', (d, code) => d.store(SERIAL_ATTRIBUTE + code)],
  ...COMMON,
];

const PARALLEL: readonly Rule<T100>[] = [
  ['1B 40-5A,5C-5F', (d, code) => d.setAttribute(parallelAttribute(code))],
  ['1B 23 20 40-5F', (d, code) => d.setScreenAttribute(parallelAttribute(code))], // §5.4.2.3
  ['1B 23 21 40-5F', (d, code) => d.setRowAttribute(parallelAttribute(code))],
  ['1B 5B 20-3F* 40-7F'], // CSI: T.100 defines no function for it.
  ...COMMON,
];

/** For the time after SO. Each command ends with a change of grammar, where a wait can begin. */
export function geometricGrammar<Target extends Decoder & { readonly geometry: Geometry }>(
  controls: readonly Rule<Target>[],
): Grammar<Target> {
  const end = (d: Target): void => {
    d.geometry.end();
    d.resume();
  };
  const data = new Grammar<Target>([
    ['40-7F', (d, octet) => d.geometry.data(octet)],
    ['0C,0E,0F,19,1B,1D,20-3F', end, AGAIN], // §6.3.1, and clearing the screen
    ...controls,
  ]);
  const start = (d: Target, opcode: number): void => {
    d.geometry.start(opcode);
    d.grammar = data;
  };
  return new Grammar<Target>([['20-3F', start], ...controls]);
}

function grammars(controls: readonly Rule<T100>[]): Record<'text' | 'geometric', Grammar<T100>> {
  return {
    text: new Grammar<T100>([['20-7F', (d, code) => d.character(code)], ...controls]),
    geometric: geometricGrammar(controls),
  };
}

export const T100_GRAMMARS: T100Grammars = {
  serial: grammars(SERIAL),
  parallel: grammars(PARALLEL),
};
