import { expect, test } from 'vitest';
import { readPasted } from '../../../../src/main/files/import/paste';
import { decodePage } from '../../../../src/protocol/t61/decode';
import { BASIC_LAYOUT } from '../../../../src/protocol/t61/layout';
import { runsText } from '../../../../src/protocol/t61/page';
import { exportedText } from '../../../../src/protocol/t61/text';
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
  [
    "Gmail's quotation",
    `<blockquote class="gmail_quote" style="margin:0 0 0 0.8ex">${'word '.repeat(15)}<blockquote type=cite><table><tr><td>a<td>b</table></blockquote></blockquote>No.`,
    `>${' word'.repeat(14)}\n> word\n\n> > a  b\n\nNo.`,
  ],
  [
    "Google Docs' numbers",
    '<style>.a>li:before{content:"Art. " counter(a,upper-roman) ". "}.b>li:before{content:"" counter(a,decimal) "." counter(b,lower-latin) ") "}ol{margin:0;list-style-type:none}</style><ol class=a start=4><li>x</ol><ol class=b><li>y</ol>',
    'Art. IV. x\n4.a) y',
  ],
  [
    "Google Docs' check list",
    '<ul><li role=checkbox aria-checked=true><img alt=checked aria-roledescription=checkbox><p>a</ul>',
    '[x] a',
  ],
  ['a flexible box', '<div style="display:flex"><span>2</span><span>1200</span></div>', '2 1200'],
  [
    "TextEdit's fonts",
    '<style>.s1 {font: 12.0px Symbol}</style>5 <span class=s1>m</span>g',
    '5 µg',
  ],
  ['a margin between words', '<span style="margin-right:1em">2</span>1200', '2 1200'],
  ["LibreOffice's footnote", '<p><a class="sdfootnotesym">1</a>5 days', '1 5 days'],
  [
    'labels that are typed, or given by a style',
    `<ol style="list-style:none"><li>(a) x<li style='list-style-type:"Art. 7 "'>y</ol>`,
    '(a) x\nArt. 7 y',
  ],
  ['an indent by padding', '<p style="padding-left:40px">a', '     a'],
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
  ['<p>Type <code>ls</code>', 'changes of typeface'],
  ['<p style="font-family:Arial">a <font face="Courier New">b</font>', 'changes of typeface'],
  ['<table border><tr><td>a<td>b</table>', 'borders'],
  ['<table><tr><td style="border:none;border-top:solid windowtext 1.0pt">a</table>', 'borders'],
  ['<p style="border-width:1px;border-style:solid">a', 'borders'],
  ['<p style="border:1px solid rgb(0 0 0)">a', 'borders'],
  [`<p style="font-family:Arial,serif">a <span style='font-family:"Arial CE"'>b</span>`, undefined],
  ['<p>a <span style="font-family:inherit">b</span> <font face="MS Gothic">§</font>', undefined],
  ['<table border=0><tr><td style="border:0px solid rgb(0, 0, 0)">a</table>', undefined],
  [
    '<blockquote style="border-left:1px solid #ccc">a</blockquote><hr style="border:1px solid">',
    undefined,
  ],
])('what is left out of %s is %s', async (html, lost) => {
  const { notes } = await read(html);
  expect(notes.map((note) => note.split('Left out: ')[1])).toEqual(lost ? [lost] : []);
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

test.each([
  ['10<sup>-3</sup> H<sub>2</sub>O', '10⁻³ H₂O'],
  ['2<sup>k+1</sup> x<sub>i</sub> 1<sup>st</sup>', '2^(k+1) x_i 1st'],
  ['10<sup style="vertical-align:baseline;position:relative;top:-0.5em">4</sup>', '10⁴'],
  ['10⁴ CO₂ m²', '10⁴ CO₂ m²'],
])('an index stays one in exported text: %s', async (html, wanted) => {
  const { pages } = await read(`<p>${html}`);
  expect(exportedText(decodePage(pages[0]))).toBe(`${wanted}\n`);
  const again = await imported(wanted);
  expect(exportedText(decodePage(again.pages[0]))).toBe(`${wanted}\n`);
});

test("Word's comments are named, and do not join the text", async () => {
  const { text, notes } = await read(
    `<p>Pay<a class=msocomanchor href="#_msocom_1">[A1]</a><div style='mso-element:comment-list'><hr class=msocomoff><div style='mso-element:comment'>Too much?</div></div>`,
  );
  expect([text, notes]).toEqual(['Pay\n', [expect.stringMatching(/Left out: comments$/)]]);
});

test('a tag with attributes without end is refused', async () => {
  const attributes = Array.from({ length: 3000 }, (_, at) => `a${at}=">"`);
  await expect(read(`<p ${attributes.join(' ')}>a`)).rejects.toThrow(/too many tags/);
});
