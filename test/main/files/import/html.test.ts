import { expect, test } from 'vitest';
import { readPasted } from '../../../../src/main/files/import/paste';
import { BASIC_LAYOUT } from '../../../../src/protocol/t61/layout';
import { runsText } from '../../../../src/protocol/t61/page';
import { imported } from '../scratch';

const read = (html) => imported(html, {}, 'page.html');

test.each([
  [
    'blank space',
    '<title>x</title><p> a\n b <br> c<br></p><div>d</div><div><br></div>e',
    'a b\nc\n\nd\n\ne',
  ],
  ['preformatted text', '<pre>\na  b\n\n\tc\n</pre>', 'a  b\n\n        c'],
  [
    'style sheets',
    '<style>p{margin:0}div>.old{text-decoration:line-through}@media (x){p{display:none}}</style><div><p class=old>9<p>7</div><p class=old>5',
    '[struck out: 9]\n7\n5',
  ],
  [
    'lists',
    '<ol start=4><li>a<ol type=i><li>b<li value=9>c</ol><li>d<ul><li>e</ul></ol>',
    '4. a\n   i. b\n   ix. c\n5. d\n   -  e',
  ],
  [
    'merged cells',
    '<table><tfoot><tr><td colspan=2>f<td>g<tbody><tr><td rowspan=2>a<td>b<td>c<tr><td>d<td>e</table>',
    'a  b  c\n   d  e\nf     g',
  ],
  [
    'a form',
    '<p><input type=checkbox checked>a <select><option>b<option selected>c</select> <input value=d><input type=hidden value=e>',
    '[x] a c d',
  ],
  ['rows with no table', '<tr><td><p>Modem<td>2<td>1200 DM', 'Modem  2  1200 DM'],
  ['XHTML', '<html><head><title/></head><body><p>a</p></body></html>', 'a'],
  ['MathML', '<p>2<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>', '2 1/2'],
  [
    "Word's lists and tabs",
    `<p><![if !supportLists]><span style='mso-list:Ignore'>3.<span>&nbsp;&nbsp; </span></span><![endif]>5 <span style='font-family:Symbol'>m</span>g<o:p></o:p><p>a<span style='mso-tab-count:1'>&nbsp; </span>b`,
    '3. 5 µg\n\na       b',
  ],
  ['tags that are never closed', `${'<font>'.repeat(500)}a`, 'a'],
])('%s', async (_, html, wanted) => {
  expect(await read(html)).toMatchObject({ text: `${wanted}\n`, notes: [] });
});

test('pictures, hidden text and the addresses of links are named', async () => {
  const { text, notes } = await read(
    '<a href="https://example.org/">example.org</a> <img src=a alt=Logo><i hidden>x</i> <a href="https://example.org/b">here</a>',
  );
  expect(text).toBe('example.org [Logo] here\n');
  expect(notes[0]).toMatch(/Left out: pictures; hidden text; the addresses of links$/);
});

test.each([
  ['as it says', Buffer.from('<meta charset="iso-8859-2"><p>\xA3\xF3d\xBC', 'latin1')],
  ['as UTF-8 despite what it says', Buffer.from('<meta charset="iso-8859-1"><p>Łódź')],
  ['as UTF-16', Buffer.from('\uFEFF<html><p>Łódź', 'utf16le')],
])('a page with no name is decoded %s', async (_, octets) => {
  expect(await imported(octets, {}, 'page')).toMatchObject({ text: 'Łódź\n', notes: [] });
});

test('markup in a .txt file is text', async () => {
  expect((await imported('<html><p>a', {}, 'source.txt')).text).toBe('<html><p>a\n');
});

test.each([
  ['words go on in the line', 'html', '<p style="margin-left:9em">a</p>', ['a']],
  ['a list starts a line', 'html', '<ol><li>a</ol>', ['', '1. a']],
  ['RTF may be decoded already', 'rtf', '{\\rtf1 Łódź}', ['Łódź']],
  ['what cannot be read comes as plain text', 'rtf', '{\\rtf1 a', ['plain']],
])('pasted after other text, %s', (_, kind, content, wanted) => {
  const { draft } = readPasted({
    kind,
    content,
    plain: 'plain',
    layout: BASIC_LAYOUT,
    midLine: true,
  });
  expect(draft.paragraphs.map(({ runs }) => runsText(runs))).toEqual(wanted);
});
