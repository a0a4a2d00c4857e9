import { expect, test } from 'vitest';
import { draftFromFlow } from '../../../../src/main/files/import/flow/set-flow';
import { layOut } from '../../../../src/protocol/t61/layout';
import { pageText } from '../../../../src/protocol/t61/text';

const p = (text, format = {}) => ({ kind: 'text', runs: text ? [{ text }] : [], ...format });
const table = (...rows) => ({
  kind: 'table',
  rows: rows.map((row) => row.map((text, column) => ({ column, span: 1, blocks: [p(text)] }))),
});
/** On the author's page a column is 100 twips. */
const set = (blocks, layout = {}) =>
  draftFromFlow({ blocks, width: 7200, leftOut: new Set() }, layout);
const lines = (...blocks) =>
  pageText(layOut(set(blocks).draft)[0])
    .split('\n')
    .slice(0, -1);
const at = (column, text) => ' '.repeat(column) + text;

test('a letter keeps its alignment, indents and spacing', () => {
  expect(
    lines(
      p('HEAD', { align: 'centre', after: 480 }),
      p('Date', { align: 'right', after: 40 }),
      p('a', { after: 160, group: 'list' }),
      p('b', { after: 160, group: 'list' }),
      p('Yours', { left: 4000 }),
    ),
  ).toEqual([at(34, 'HEAD'), '', '', at(68, 'Date'), 'a', 'b', '', at(40, 'Yours')]);
});

test('an item wraps under its own text, and within a right indent', () => {
  const format = { label: '1.', left: 600, first: -400, right: 4600 };
  expect(lines(p('one two three four five six', format))).toEqual([
    '  1.  one two three four',
    '      five six',
  ]);
});

test('plain prose stays one paragraph, to be edited', () => {
  expect(set([p('word '.repeat(40))]).draft.paragraphs).toHaveLength(1);
});

test.each([
  [{ position: 2000 }, `Sum${at(17, '12.5')}`],
  [{ position: 2000, align: 'right', leader: '.' }, `Sum${'.'.repeat(13)}12.5`],
  [{ position: 2000, align: 'decimal' }, `Sum${at(15, '12.5')}`],
  [{ position: 2000, align: 'centre' }, `Sum${at(15, '12.5')}`],
])('text goes to the tab stop %j', (stop, wanted) => {
  expect(lines(p('Sum\t12.5', { tabs: [stop] }))).toEqual([wanted]);
});

test('a tab stop that our wider letters pass moves for all its lines', () => {
  const tabs = [{ position: 1300 }];
  expect(lines(p('Order:\t4410', { tabs }), p('Our reference:\tNQ', { tabs }))).toEqual([
    'Order:         4410',
    'Our reference: NQ',
  ]);
});

test("tabs with no stops align what they aligned in the author's type", () => {
  const [a, b, c] = lines(p('Tel.:\t1'), p('Initials:\t2'), p('Fax:\t3'));
  expect([b.indexOf('2'), c.indexOf('3')]).toEqual([a.indexOf('1'), a.indexOf('1')]);
});

test('a long cell wraps in its own column', () => {
  const long = 'ribbon '.repeat(12).trim();
  expect(lines(table(['Item', 'Qty', 'Sum'], [long, '2', '9.00']))).toEqual([
    `Item${at(59, 'Qty  Sum')}`,
    '',
    `${'ribbon '.repeat(8)}${at(7, '2    9.00')}`,
    'ribbon ribbon ribbon ribbon',
  ]);
});

test('a table whose rows are parted is set off from the text around it', () => {
  const set = lines(p('a'), table(['b\nb', 'c'], ['d', 'e']), p('f'));
  expect(set).toEqual(['a', '', 'b  c', 'b', '', 'd  e', '', 'f']);
});

test('columns allow for the stand-ins that will be sent', () => {
  expect(lines(table(['5 €', 'a'], ['5 EUR', 'b']))).toEqual(['5 €  a', '5 EUR  b']);
});

test('a table that is too wide is stacked, with a note, unless the page is turned', () => {
  const wide = table(Array(8).fill('1234567890'));
  expect(lines(wide)).toHaveLength(8);
  expect(set([wide]).notes).toEqual(['Left out: the columns of a table that is too wide']);
  expect(set([wide], { orientation: 'horizontal' }).notes).toEqual([]);
});
