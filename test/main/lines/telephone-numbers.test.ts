import { expect, test } from 'vitest';
import { addressOf } from '../../../src/main/lines/numbers';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { numberToDial } from '../../../src/main/lines/telephone-numbers';
import { checkRecipient } from '../../../src/main/services/services';
import { pagesOf } from '../../support/pages';
import { twoStations } from '../../support/stations';
import { to } from '../../support/terminal';

const modemIn = (country) => checkLineSettings({ url: 'com3', country });

test.each([
  ['+49 (0)30 / 89 12-34', 'DE', '030891234'],
  ['+49 (0)30 / 89 12-34', 'uk', '004930891234'],
  ['+49 030 891234', 'US', '0114930891234'],
  ['(+49)\u00A030\u2011891234\u202C', 'AU', '00114930891234'],
  ['tel:+49-30-891234,,12#', 'RU', '8W104930891234,,12#'],
  ['+39 (0)6 1234567', 'DE', '0039061234567'],
  ['+1 (213) 555-0100', 'CA', '12135550100'],
  ['0049 (0)30 891234', undefined, '004930891234'],
  ['0049 (030) 891234', undefined, '004930891234'],
  ['0039 (0)6 1234567', undefined, '0039061234567'],
  ['(0)30 891234', 'DE', '030891234'],
  ['0,(030) 891234', 'DE', '0,030891234'],
])('%s is dialled in %s as %s', (number, country, dialled) => {
  expect(numberToDial(number, modemIn(country))).toBe(dialled);
});

test.each([
  ['+49 30 891234', undefined, /set the line's country/],
  ['+49 30', 'DE', /check its digits/],
  ['+49 30 891234', 'BR', /several prefixes/],
  ['+49 30 891234;H', 'DE', /leave out ";"/],
])('%s is refused in %s', (number, country, reason) => {
  expect(() => numberToDial(number, modemIn(country))).toThrow(reason);
});

test('a trunk prefix in brackets is no part of the called address', () => {
  expect(addressOf('+49 (0)30 / 89 12-34')).toBe('4930891234');
});

test('a station dials an international number by the country of its line', () => {
  const { a, b, pair } = twoStations({ line: { country: 'DE' } });
  b.listen();
  expect(a.send(pagesOf(1), to('+49 (0)30 / 89 12-34')).folder).toBe('sent');
  expect(pair.dialled).toEqual(['030891234']);
});

test.each([
  ['xot://club', '234219201005'],
  ['com3', '19201005'],
])('on %s an identifier is the number %s, and says who must answer', (url, number) => {
  const line = { settings: checkLineSettings({ url }) };
  const stored = checkRecipient({ number: '2342-19201005=BETA' });
  expect(checkRecipient(stored, line)).toMatchObject({ number, mnemonic: 'BETA' });
});
