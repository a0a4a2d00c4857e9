import { expect, test } from 'vitest';
import { parseSendTime } from '../../../src/main/cli/send-time';

test('a time of day is its next occurrence, and a day that does not exist is refused', () => {
  const at = (day, hours) => new Date(2027, 1, day, hours).getTime();
  expect(parseSendTime('18:00', at(3, 12))).toBe(at(3, 18));
  expect(parseSendTime('8:00', at(3, 12))).toBe(at(4, 8));
  expect(parseSendTime('09.30', at(3, 8))).toBe(at(3, 9) + 30 * 60_000);
  expect(parseSendTime('9pm', at(3, 12))).toBe(at(3, 21));
  expect(parseSendTime('12 a.m.', at(3, 12))).toBe(at(4, 0));
  expect(parseSendTime('2027-02-05 12:00 PM', at(3, 12))).toBe(at(5, 12));
  for (const unclear of ['9', '13pm', '9.3'])
    expect(() => parseSendTime(unclear, 0)).toThrow(/no time/);
  expect(() => parseSendTime('2027-02-30 08:00', at(3, 12))).toThrow(/no time/);
});
