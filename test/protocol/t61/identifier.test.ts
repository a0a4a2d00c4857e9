import { expect, test } from 'vitest';
import { InputError } from '../../../src/protocol/core/fault';
import { callIdentificationLine } from '../../../src/protocol/t61/call-identification';
import { checkIdentifier, identifierParts } from '../../../src/protocol/t61/identifier';

test.each(['2627-891234=ALPHA', '2342-19201005-12=Beta', '49-123456789012=ABCDEFGH'])(
  'our identifier may be %s',
  (identifier) => {
    expect(checkIdentifier(` ${identifier} `)).toBe(identifier);
  },
);

test.each([
  ['', /write the network code/],
  ['2627891234=ALPHA', /write the network code/],
  ['26271-891234=ALPHA', /network code must be 1 to 4 digits/],
  ['2627-=ALPHA', /subscriber number/],
  ['2627-12345678901=ABC', /14 digits between them/],
  ['2627-891234-12345=ABC', /extension/],
  ['2627-891234-=ABC', /extension/],
  ['2627-891234=AB', /mnemonic/],
  ['2627-891234=KÖLN', /mnemonic/],
  ['2627-891234=ABC\nDEF', /mnemonic/],
  ['2627-891234=ABCDEFGHIJKLM', /24 characters/],
])('our identifier may not be %j', (identifier, rule) => {
  expect(() => checkIdentifier(identifier)).toThrow(InputError);
  expect(() => checkIdentifier(identifier)).toThrow(rule);
});

test.each([
  ['2342-19201005-12=BETA   ', ['2342', '19201005', '12', 'BETA']],
  ['8-=12345 ABC D', ['8', '', '', '12345 ABC D']],
  ['', ['', '', '', '']],
])("a peer's identifier %j is taken as it comes", (identifier, parts) => {
  expect(Object.values(identifierParts(identifier))).toEqual(parts);
});

test('the call identification line has its four fields in 72 columns', () => {
  const session = {
    called: '2342-19201005=BETA',
    calling: '2627-891234=ALPHA',
    dateTime: '88-11-14-09:30',
  };
  expect(callIdentificationLine({ session, number: 1 }, 2)).toBe(
    '2342-19201005=BETA      /2627-891234=ALPHA       /88-11-14-09:30/001-002',
  );
});

test('it stays one line of 72, whatever the peer sent', () => {
  const session = { called: '\x1B[2J\r\n', calling: 'x'.repeat(99), dateTime: '' };
  expect(callIdentificationLine({ session, number: 123456 }, 7)).toMatch(/^\P{Cc}{65}456-007$/u);
});
