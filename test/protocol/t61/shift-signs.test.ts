import { expect, test } from 'vitest';
import { draftFromText } from '../../../src/protocol/t61/text';
import { draftToTelex } from '../../../src/protocol/telex/text/convert';

test('by telex a power does not join its number', () => {
  expect(draftToTelex(draftFromText('10³ 10⁻⁴ 5 m² CO₂')).lines).toEqual([
    '10(3) 10(-4) 5 M(2) CO2',
  ]);
});
