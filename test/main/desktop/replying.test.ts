import { expect, test } from 'vitest';
import { reviewRecipients } from '../../../src/main/desktop/envelope';
import { contactFor, wayBack } from '../../../src/main/desktop/replying';
import { pagesOf } from '../../support/pages';
import { twoStations } from '../../support/stations';

/** `b` has had a letter from `a`, on a line that it then saves as Second. */
function afterLetter(stack, answers = true) {
  const world = twoStations({ line: { stack } });
  const { a, b } = world;
  b.listen();
  a.begin(pagesOf(1));
  world.until(() => world.quiet);
  b.station.lines.save({ name: 'First', answers: false, settings: { url: 'serial:other' } });
  b.station.lines.save({ name: 'Second', answers, settings: b.line.settings });
  return { station: b.station, letter: b.list()[0] };
}

test('a reply goes by the line that the letter came on, which its sender’s entry names too', () => {
  const { station, letter } = afterLetter('lapx');
  expect(wayBack(station, letter)).toEqual({ line: 'Second' });
  expect(contactFor(station, letter.id)).toEqual({
    name: 'Alpha',
    number: '891234',
    mnemonic: 'ALPHA',
    line: 'Second',
  });
});

test('a line that only listens gives way to one of its kind that calls out, with a note', () => {
  const { station, letter } = afterLetter('xot');
  station.lines.save({ name: 'Third', answers: false, settings: { url: 'xot://a:1998' } });
  expect(wayBack(station, letter)).toEqual({
    line: 'Third',
    note: expect.stringContaining('only listens'),
  });
  expect(contactFor(station, letter.id).line).toBeUndefined();
});

test('a line that has been removed is named in a note', () => {
  const { station, letter } = afterLetter('lapx');
  station.lines.remove('Second');
  expect(wayBack(station, letter)).toEqual({
    line: 'First',
    note: expect.stringContaining('is not one of your lines'),
  });
});

test('on the practice line only its own correspondents are reached', () => {
  const { station } = afterLetter('lapx');
  const numbers = ['2400', 'telex:5050', 'ada@example.org', '891234', 'telex:55501'];
  const recipients = [...numbers.map((number) => ({ number })), { number: '12', line: 'First' }];
  expect(reviewRecipients(station, { recipients, line: 'Practice' }).unreached).toEqual([
    '891234',
    'telex:55501',
  ]);
});
