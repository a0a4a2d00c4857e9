import { expect, test } from 'vitest';
import { describeProgress } from '../../../src/main/cli/progress';

test.each([
  [10_000, '1: 0 of 3 pages taken, about 30 s left, 2400 bit/s'],
  [50_000, '1: 0 of 3 pages taken, 2400 bit/s'],
])('at %i ms into a long turn, progress reads "%s"', (now, text) => {
  const sending = { pagesAcknowledged: 0, pages: 3, expectedEnd: 40_000 };
  const call = { number: '1', step: 'documents', bitsPerSecond: 2400, sending };
  expect(describeProgress(call, now)).toBe(text);
});
