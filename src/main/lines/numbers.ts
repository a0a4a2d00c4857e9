/** A recipient's number: as an X.25 address, as a modem dials it, and as a user reads it. */
import { InputError } from '../../protocol/core/fault';
import { plainNumber } from '../../protocol/modem/dial-string';
import { PROFILES } from '../../protocol/stack/profiles';
import { checkAddress, countryOf, LONGEST_ADDRESS } from '../../protocol/x25/wire/x121';
import type { LineChoice } from '../mailbox/records';

/** The called address: a number's digits, without what only a modem or a reader needs. */
export function addressOf(number: string): string {
  return plainNumber(number).replace(/\D/g, '');
}

/** The same for every way of writing one number to dial. Pauses and host names count. */
export function dialKey(dial: string): string {
  return /^\+?[\d ()./-]+$/.test(dial)
    ? plainNumber(dial).replace(/[^+\d]/g, '')
    : dial.toUpperCase();
}

/** Throws an InputError unless the line can carry the number as a called address. */
export function checkCalledNumber(number: string, line: LineChoice): void {
  if (PROFILES[line.settings.stack].network !== 'x25') return;
  const digits = addressOf(number).length;
  if (digits > LONGEST_ADDRESS) {
    throw new InputError(
      `The number ${number} has ${digits} digits, and an X.25 address at most ` +
        `${LONGEST_ADDRESS}: give prefixes in the number to dial instead.`,
    );
  }
  if (routesByAddress(line)) checkAddress(plainNumber(number));
}

/** Nothing for a local number, or for a telephone number, whose prefixes are not X.121's. */
export function countryOn(line: LineChoice, number: string): string | undefined {
  return routesByAddress(line) ? countryOf(number) : undefined;
}

/** Whether the line leads to a packet network, where a number is an X.121 address. */
export function routesByAddress({ settings: { stack } }: LineChoice): boolean {
  return stack === 'xot' || PROFILES[stack].facing === 'network';
}

/** A caller on TCP that gave no number is known by its address and port, which nobody can call back. */
export function isTcpOrigin(number: string): boolean {
  return /:\d+$/.test(number);
}
