/** The geometric code of the practice pictures, which T.100, Telidon and NAPLPS have in common. */
import { code } from './codes';
import type { Codes } from './site';

/** In 256ths of the screen's width, from its bottom left corner. */
export type Place = readonly [x: number, y: number];

export const Opcode = { move: 0x24, point: 0x26, line: 0x2b, arc: 0x2e, box: 0x32, polygon: 0x36 };
export const FILLED = 1;

/** Figure 12: nine bits of x and of y, three of each to an octet. */
export const pair = ([x, y]: Place): Codes =>
  code(...[6, 3, 0].map((shift) => 0x40 | (((x >> shift) & 7) << 3) | ((y >> shift) & 7)));

/** The first point is a place, and each of the others a step from the one before. */
export function figure(opcode: number, ...points: Place[]): Codes {
  const whole = points.map(([x, y]): Place => [Math.round(x), Math.round(y)]);
  const steps = whole.map(([x, y], index): Place => {
    const [fromX, fromY] = whole[index - 1] ?? [0, 0];
    return [x - fromX, y - fromY];
  });
  return code(opcode) + steps.map(pair).join('');
}

/** Figure 14: the bits of green, red and blue by turns, highest first. `rgb` is as in 0xf80. */
export function colour(rgb: number): Codes {
  const guns = (bit: number): number =>
    (((rgb >> (4 + bit)) & 1) << 2) | (((rgb >> (8 + bit)) & 1) << 1) | ((rgb >> bit) & 1);
  const [high, low] = [0x40 | (guns(3) << 3) | guns(2), 0x40 | (guns(1) << 3) | guns(0)];
  return code(0x3c, high, low, high);
}

export const moveTo = (place: Place): Codes => figure(Opcode.move, place);
export const line = (from: Place, to: Place): Codes => figure(Opcode.line, from, to);
export const box = (from: Place, to: Place): Codes => figure(Opcode.box | FILLED, from, to);
export const area = (...corners: Place[]): Codes => figure(Opcode.polygon | FILLED, ...corners);
export const disc = (x: number, y: number, radius: number): Codes =>
  figure(Opcode.arc | FILLED, [x - radius, y], [x + radius, y], [x - radius, y]);
