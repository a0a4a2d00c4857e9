import { expect, test } from 'vitest';
import { plainLetters } from '../../../src/protocol/t61/plain-letters';

test.each([
  ['Łódź', 'lodz'],
  ['Straße', 'strasse'],
  ['Ærø', 'aero'],
  ['Ĳssel', 'ijssel'],
  ['Ko\u0308ln', 'koln'],
])('%s is sought as %s', (written, plain) => {
  expect(plainLetters(written)).toBe(plain);
});
