import { expect, test } from 'vitest';
import { lineBelow } from '../../../src/main/desktop/stationery';

const stationery = { letterhead: 'Werk – AG\n\nKöln, {date}', align: 'centre', signature: '' };

test.each([
  ['   Werk - AG\n\n  Köln, 1 May 1988\n\nOur  offer\nof today', 'Our offer'],
  ['Werk - AG\nKöln, 1 May 1988', undefined],
  ['Dear all\nKöln\nOur offer', undefined],
])('the title of %j is %s', (text, title) => {
  expect(lineBelow(stationery, text)).toBe(title);
});
