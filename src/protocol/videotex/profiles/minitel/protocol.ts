/**
 * The Minitel's protocol module: the PRO1, PRO2 and PRO3 sequences, with which a service sets and
 * asks for the terminal's modes. The replies are those of a Minitel 1B on line.
 */
import { ESC } from '../../../core/characters';
import type { Rule } from '../../decode/parser';
import type { Minitel } from './minitel';
import {
  CURSOR_KEYS_AS_C0,
  EIGHTY_COLUMNS,
  ERROR_CORRECTION,
  EXTENDED_KEYBOARD,
  LOWER_CASE,
  Modes,
  SCROLLING,
  type Standard,
} from './modes';

export const SEP = 0x13;
const PRO2 = [ESC, 0x3a];
const PRO3 = [ESC, 0x3b];
const STATUS = 0x40;
const START = 0x69;
const CONNECT = 0x61;

const MODES: Readonly<Record<number, number>> = {
  0x43: SCROLLING,
  0x44: ERROR_CORRECTION,
  0x45: LOWER_CASE,
};

/** The modules, as the low bits of their codes: 50 to 53 as senders, 58 to 5B as receivers. */
const SCREEN = 0;
const KEYBOARD = 1;

const withBit = (bits: number, bit: number, on: boolean): number => (on ? bits | bit : bits & ~bit);

function reportMode(d: Minitel): void {
  d.effects.reply([...PRO2, 0x73, STATUS | d.modes.operation]);
}

function reportKeyboard(d: Minitel): void {
  d.effects.reply([...PRO3, 0x73, 0x59, STATUS | d.modes.keyboard]);
}

function reportRoutes(d: Minitel, receiver: number): void {
  let heard = d.modes.routes[receiver & 3] ?? 0;
  if ((receiver & 3) === SCREEN) heard = withBit(heard, 1 << KEYBOARD, d.localEcho);
  d.effects.reply([...PRO3, 0x63, receiver, STATUS | heard]);
}

function setMode(d: Minitel, mode: number, [, , command]: Uint8Array): void {
  d.modes.operation = withBit(d.modes.operation, MODES[mode] ?? 0, command === START);
  reportMode(d);
}

function setKeyboard(d: Minitel, mode: number, [, , command]: Uint8Array): void {
  const bit = mode === 0x41 ? EXTENDED_KEYBOARD : CURSOR_KEYS_AS_C0;
  d.modes.keyboard = withBit(d.modes.keyboard, bit, command === START);
  reportKeyboard(d);
}

function route(d: Minitel, sender: number, [, , command, receiver = 0]: Uint8Array): void {
  const [from, to, on] = [sender & 3, receiver & 3, command === CONNECT];
  if (from === KEYBOARD && to === SCREEN) d.localEcho = on;
  else d.modes.routes[to] = withBit(d.modes.routes[to] ?? 0, 1 << from, on);
  reportRoutes(d, receiver);
}

function identify(d: Minitel): void {
  const model = d.settings.model === 'minitel-2' ? 0x76 : 0x75;
  d.effects.reply([0x01, 0x43, model, 0x3c, 0x04]);
}

/** STUM 1B, part 2, chapter 6, §13.2. Also the way back from the ASCII standard. */
export function reset(d: Minitel): void {
  if (d.modes.standard !== 'videotex') d.changeStandard('videotex');
  const correcting = d.modes.operation & ERROR_CORRECTION;
  d.modes = new Modes();
  d.modes.operation = correcting;
  d.localEcho = false;
  d.resume();
  d.effects.reply([SEP, 0x5e]);
}

/** §12.1: with 80 columns come scrolling, lower case and the extended keyboard. */
function setStandard(d: Minitel, standard: Standard, reply: readonly number[]): void {
  const wide = standard !== 'videotex';
  if (wide || d.modes.standard !== 'videotex') {
    d.changeStandard(standard);
    d.modes.operation = withBit(d.modes.operation, EIGHTY_COLUMNS | SCROLLING | LOWER_CASE, wide);
    d.modes.keyboard = wide ? EXTENDED_KEYBOARD : 0;
  }
  d.effects.reply(reply);
}

function beTransparent(d: Minitel, count: number): void {
  d.modes.transparentUntil = d.offset + PRO2.length + 2 + count;
  d.effects.reply([SEP, 0x57]);
}

const COMMANDS: readonly Rule<Minitel>[] = [
  ['1B 39 67', (d) => d.effects.hangUp()],
  ['1B 39 70', (d) => d.effects.reply([...PRO2, 0x71, 0x5a])], // Terminal status
  ['1B 39 72', reportMode],
  ['1B 39 74', (d) => d.effects.reply([...PRO2, 0x75, 0x64])], // Speed: 1200 bit/s
  ['1B 39 76', (d) => d.effects.reply([...PRO2, 0x77, 0x43])], // Protocol status
  ['1B 39 7B', identify], // ENQROM
  ['1B 39 7F', reset],
  ['1B 3A 31 7D', (d) => setStandard(d, 'ascii', [ESC, 0x5b, 0x3f, 0x7a])],
  ['1B 3A 32 7D', (d) => setStandard(d, 'mixed', [SEP, 0x70])],
  ['1B 3A 32 7E', (d) => setStandard(d, 'videotex', [SEP, 0x71])],
  ['1B 3A 62 58-5B', reportRoutes],
  ['1B 3A 66 xx', beTransparent],
  ['1B 3A 69,6A 43-45', setMode],
  ['1B 3A 72 59', reportKeyboard],
  ['1B 3B 60,61 58-5B 50-53', route],
  ['1B 3B 69,6A 59 41,43', setKeyboard],
];

export const PROTOCOL_RULES: readonly Rule<Minitel>[] = [
  ...COMMANDS.map(([pattern, action]): Rule<Minitel> => [
    pattern,
    (d, code, sequence) => {
      if (d.offset >= d.modes.transparentUntil) action?.(d, code, sequence);
    },
  ]),
  ['1B 39 xx'],
  ['1B 3A xx xx'],
  ['1B 3B xx xx xx'],
];
