import { expect, test } from 'vitest';
import { calledAddresses, callerAddresses } from '../../../src/main/calls/addresses';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { isSameParty } from '../../../src/main/mailbox/party';

const NAMED = '2627-891234=ALPHA';
const from = (origin, calling = '') => callerAddresses(origin, calling);
const dialled = (url, number) => calledAddresses({ settings: checkLineSettings({ url }) }, number);
const NOWHERE = from(undefined);

test.each([
  ['no address', NOWHERE, NOWHERE, true, false],
  ['one X.25 address', from(undefined, '1111'), from(undefined, '1111'), true, true],
  ['two X.25 addresses', from(undefined, '1111'), from(undefined, '21111'), false, false],
  ['an address in one call only', from(undefined, '1111'), NOWHERE, true, false],
  ['one caller ID', from('555-0101'), from('5550101'), true, true],
  [
    'two caller IDs that state one address',
    from('5550101', '1111'),
    from('5550102', '1111'),
    false,
    false,
  ],
  ['withheld numbers', from('withheld'), from('withheld'), true, false],
  ['one host', from('192.0.2.1:4000'), from('[::ffff:192.0.2.1]:4001'), true, false],
  [
    'two hosts that state one address',
    from('192.0.2.1:4000', '1111'),
    from('192.0.2.2:4000', '1111'),
    false,
    false,
  ],
  [
    'a number dialled twice',
    dialled('serial:a', '555 0101'),
    dialled('serial:a', '5550101'),
    true,
    true,
  ],
  [
    'a number dialled on two lines',
    dialled('xot://a', '1111'),
    dialled('xot://b', '1111'),
    true,
    false,
  ],
  [
    'two numbers dialled',
    dialled('serial:a', '5550101'),
    dialled('serial:a', '5550102'),
    false,
    false,
  ],
  [
    'a number dialled that calls back',
    dialled('xot://a', '1111'),
    from(undefined, '1111'),
    true,
    true,
  ],
  [
    'the same in international form',
    dialled('serial:a', '0221 555'),
    from('+49221555'),
    true,
    false,
  ],
  [
    'a number dialled, and another that calls',
    dialled('xot://a', '1111'),
    from(undefined, '6666'),
    false,
    false,
  ],
  [
    "a number dialled, and the identifier's stated",
    dialled('serial:a', '555'),
    from(undefined, '2627891234'),
    true,
    false,
  ],
])('with %s, a named and a nameless terminal', (_, one, other, named, nameless) => {
  for (const [a, b] of [
    [one, other],
    [other, one],
  ]) {
    const same = (peer) => isSameParty({ peer, addresses: a }, { peer, addresses: b });
    expect([NAMED, '', '\uFFFD\uFFFD', '-='].map(same)).toEqual([
      named,
      nameless,
      nameless,
      nameless,
    ]);
  }
});

test('two identifiers are two terminals, even at one address', () => {
  const addresses = from(undefined, '1111');
  expect(isSameParty({ peer: NAMED, addresses }, { peer: '', addresses })).toBe(false);
});
