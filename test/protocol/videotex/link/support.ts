import { latin1Octets, latin1Text, toHex } from '../../../../src/protocol/core/octets';
import { VirtualClock } from '../../../../src/protocol/simulation/virtual-clock';

/** A link with nothing around it. Octets are given and shown as Latin-1 text. */
export function linked(Link) {
  const [clock, answers] = [new VirtualClock(), []];
  const show = (octets) => (end.shown += latin1Text(octets));
  const link = new Link(clock, { bare: show, guarded: show, send: (o) => answers.push(...o) });
  const end = {
    link,
    shown: '',
    hear: (text) => (link.received(latin1Octets(text)), end),
    wait: (milliseconds) => (clock.advance(milliseconds), end),
    /** Since the last look. */
    answers: () => toHex(answers.splice(0)),
  };
  return end;
}

/** The remainder of long division, on whole numbers. */
function modulo(dividend, divisor) {
  const degree = (value) => value.toString(2).length;
  let rest = dividend;
  while (rest > 0n && degree(rest) >= degree(divisor)) {
    rest ^= divisor << BigInt(degree(rest) - degree(divisor));
  }
  return Number(rest);
}

const number = (octets) => octets.reduce((all, octet) => (all << 8n) | BigInt(octet), 0n);
const codes = (text) => [...latin1Octets(text)];
const even = (code) => (code.toString(2).replaceAll('0', '').length % 2 ? code | 0x80 : code);
const mirrored = (octet) => parseInt([...octet.toString(2).padStart(8, '0')].reverse().join(''), 2);

export const crc7 = (text) => modulo(number(codes(text)) << 7n, 0x89n);
export const withParity = (text) => String.fromCharCode(...codes(text).map(even));

/** Up to 15 characters, as a Minitel's host sends them. */
export function minitelBlock(text) {
  const characters = withParity(text.padEnd(15, '\0'));
  return characters + String.fromCharCode(even(crc7(characters)), 0);
}

export function btxBlock(text, ending = '\x03') {
  const crc = modulo(number(codes(text + ending).map(mirrored)) << 16n, 0x18005n);
  return `\x02${text}${ending}${String.fromCharCode(mirrored(crc >> 8), mirrored(crc & 0xff))}`;
}

/** `text` with some of its bits turned over. */
export function damaged(text, ...bits) {
  const octets = latin1Octets(text);
  for (const bit of bits) octets[bit >> 3] ^= 1 << (bit & 7);
  return latin1Text(octets);
}
