import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodePage } from '../../../../src/protocol/t61/decode';
import { imported } from '../scratch';

const part = (root, xml) =>
  strToU8(
    `<?xml version="1.0" encoding="UTF-8"?><w:${root} ` +
      `xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">${xml}</w:${root}>`,
  );
const docx = (body, others = {}, related = '') =>
  zipSync({
    'word/_rels/document.xml.rels': part('Relationships', related),
    'word/document.xml': part('document', `<w:body>${body}</w:body>`),
    ...Object.fromEntries(
      Object.entries(others).map(([name, xml]) => [
        `word/${name}.xml`,
        part(name.replace(/.*\//, ''), xml),
      ]),
    ),
  });
const read = (body, others?, related?) => imported(docx(body, others, related), {}, 'letter.docx');
const r = (text, properties = '') =>
  `<w:r><w:rPr>${properties}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
const p = (content, properties = '') => `<w:p><w:pPr>${properties}</w:pPr>${content}</w:p>`;
const table = (...rows) =>
  `<w:tbl>${rows.map((cell) => `<w:tr><w:tc>${cell}</w:tc></w:tr>`).join('')}</w:tbl>`;
const BREAK = '<w:r><w:br w:type="page"/></w:r>';

test('underline, subscript and superscript are kept, also from styles', async () => {
  const runs = [
    r('Köln &amp; ', '<w:b/><w:u w:val="none"/>'),
    r('Bonn ', '<w:u w:color="000000"/>'),
    r('u', '<w:u w:val="double"/>'),
    r('2', '<w:vertAlign w:val="subscript"/>'),
    r('3', '<w:vertAlign w:val="superscript"/>'),
    `<w:hyperlink>${r('link', '<w:rStyle w:val="Link"/>')}</w:hyperlink>`,
  ];
  const styles =
    '<w:style w:styleId="Link"><w:basedOn w:val="Ruled"/></w:style>' +
    '<w:style w:styleId="Ruled"><w:basedOn w:val="Link"/><w:rPr><w:u w:val="single"/></w:rPr></w:style>';
  const { pages } = await read(p(runs.join('')), { styles });
  expect(decodePage(pages[0]).lines[0].runs).toEqual([
    { text: 'Köln & Bonn ' },
    { text: 'u', underline: true },
    { text: '2', shift: 'subscript' },
    { text: '3', shift: 'superscript' },
    { text: 'link', underline: true },
  ]);
});

test.each([
  ['a paragraph of its own', p(r('a')) + p(BREAK) + p(r('b'))],
  ['the middle of a paragraph', p(r('a') + BREAK + r('b'))],
  ['the end of a paragraph', p(r('a') + BREAK) + p(r('b'))],
  ['the start of a paragraph', p(r('a')) + p(BREAK + r('b'))],
  ["a paragraph's properties", p(r('a')) + p(r('b'), '<w:pageBreakBefore/>')],
  ['a new section', `${p(r('a'), '<w:sectPr/>')}${p(r('b'))}<w:sectPr/>`],
  ['front of a table', p(r('a') + BREAK) + table(p(r('b')))],
  ["a table's second row", table(p(r('a')), p(r('b'), '<w:pageBreakBefore/>'))],
])('a page break in %s starts a page', async (_, body) => {
  expect((await read(body)).text).toBe('a\n\fb\n');
});

test('two page breaks leave a blank page', async () => {
  expect((await read(p(r('a')) + p(BREAK) + p(BREAK) + p(r('b')))).text).toBe('a\n\f\n\fb\n');
});

test("a continuous section and Word's own pagination start none", async () => {
  const body =
    p(r('a'), '<w:sectPr/>') +
    p(`<w:r><w:lastRenderedPageBreak/></w:r>${r('b')}`, '<w:pageBreakBefore w:val="0"/>') +
    '<w:sectPr><w:type w:val="continuous"/></w:sectPr>';
  expect((await read(body)).text).toBe('a\nb\n');
});

test('blank paragraphs, line breaks and tabs are kept, but no deleted or hidden text', async () => {
  const body =
    p(
      `${r('a')}<w:r><w:tab/><w:t>b</w:t><w:br/></w:r><w:ins>${r('c')}</w:ins>`,
      '<w:tabs><w:tab/></w:tabs>',
    ) +
    '<w:p/>' +
    p(
      `<w:del>${r('x')}</w:del>${r('y', '<w:vanish/>')}<w:r><w:instrText>PAGE</w:instrText></w:r>${r('d')}`,
    );
  expect((await read(body)).text).toBe('a       b\nc\n\nd\n');
});

test('lists are numbered, a table has aligned columns, and footnotes follow the text', async () => {
  const item = (text, level) =>
    p(r(text), `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="1"/></w:numPr>`);
  const level = (format, text) =>
    `<w:lvl><w:numFmt w:val="${format}"/><w:lvlText w:val="${text}"/></w:lvl>`;
  const row = (...cells) =>
    `<w:tr>${cells.map((cell) => `<w:tc>${p(r(cell))}</w:tc>`).join('')}</w:tr>`;
  const body =
    item('one', 0) +
    item('sub', 1) +
    item('two', 0) +
    item('sub', 1) +
    `<w:tbl>${row('Item', 'Price')}${row('A longer item', '5')}</w:tbl>` +
    p(`${r('end')}<w:r><w:footnoteReference w:id="2"/></w:r>`);
  const { text, notes } = await read(body, {
    numbering:
      `<w:abstractNum w:abstractNumId="0">${level('decimal', '%1.')}${level('lowerLetter', '%2)')}</w:abstractNum>` +
      '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>',
    footnotes: `<w:footnote w:id="2">${p(r(' A note.'))}</w:footnote>`,
    header1: p(r('In no section')),
    comments: '',
  });
  expect(text).toBe(
    '1. one\n  a) sub\n2. two\n  a) sub\nItem           Price\nA longer item  5\nend1\n\n1 A note.\n',
  );
  expect(notes).toEqual([]);
});

test('a deleted paragraph leaves no line, and a deleted mark joins two', async () => {
  const deleted = '<w:rPr><w:del w:id="1"/></w:rPr>';
  const body = p(`<w:del>${r('x')}</w:del>`, deleted) + p(r('a '), deleted) + p(r('b'));
  expect((await read(body)).text).toBe('a b\n');
});

test('a heading on a level with no number format has no number', async () => {
  const numbering =
    '<w:abstractNum w:abstractNumId="0"><w:lvl><w:numFmt w:val="none"/><w:lvlText w:val="%1"/></w:lvl></w:abstractNum>' +
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>';
  const heading = p(r('Title'), '<w:numPr><w:numId w:val="1"/></w:numPr>');
  expect((await read(heading, { numbering })).text).toBe('Title\n');
});

test('an accent in a run of its own joins its letter', async () => {
  expect((await read(p(r('Ko') + r('\u0308') + r('ln')))).text).toBe('Köln\n');
});

test('a landscape document is horizontal', async () => {
  const { pages } = await read(`${p(r('a'))}<w:sectPr><w:pgSz w:orient="landscape"/></w:sectPr>`);
  expect(decodePage(pages[0]).orientation).toBe('horizontal');
});

test.each([
  ['a foreign character', docx(p(r('a')) + p(r('see 東'))), /東 .* line 2, column 5/],
  ['no text', docx('<w:p/>'), /no text/],
  ['another kind of archive', zipSync({ 'content.xml': strToU8('<a/>') }), /not a Word document/],
  ['half a file', docx(p(r('a'))).slice(0, 90), /damaged/],
  ['broken XML', docx('<w:p><w:r>'), /damaged/],
  ['endless nesting', docx('<w:p>'.repeat(9999) + '</w:p>'.repeat(9999)), /damaged/],
  ['more than the limit once unpacked', docx(' '.repeat(17 << 20)), /more than 16 MiB/],
])('a file with %s is refused', async (_, content, words) => {
  await expect(imported(content, {}, 'letter.docx')).rejects.toThrow(words);
});

const item = (text, list, level = 0) =>
  p(r(text), `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="${list}"/></w:numPr>`);
const CLAUSES =
  '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:lvlText w:val="%1."/></w:lvl>' +
  '<w:lvl w:ilvl="1"><w:pStyle w:val="Sub"/><w:lvlText w:val="%1.%2"/></w:lvl></w:abstractNum>' +
  '<w:abstractNum w:abstractNumId="1"><w:numStyleLink w:val="Clauses"/></w:abstractNum>';
const list = (id, definition, override = '') =>
  `<w:num w:numId="${id}"><w:abstractNumId w:val="${definition}"/><w:lvlOverride w:ilvl="0">${override}</w:lvlOverride></w:num>`;
const listStyle = (id) =>
  `<w:style w:styleId="${id}"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>`;

test.each([
  ['shares its definition', item('b', 2) + item('c', 2, 1), '2. b\n  2.1 c\n'],
  ['has a start of its own', item('b', 3) + item('c', 3), '5. b\n6. c\n'],
  ['overrides a level', item('b', 4), '(II) b\n'],
  ['comes from a list style', item('b', 5), '2. b\n'],
  ['is inherited from a style', p(r('b'), '<w:pStyle w:val="Heir"/>'), '2. b\n'],
  ['has a style for its level', p(r('b'), '<w:pStyle w:val="Sub"/>'), '  1.1 b\n'],
  ['is switched off', item('b', 0), 'b\n'],
])('a list that %s is numbered as Word does', async (_, body, wanted) => {
  const roman = '<w:lvl><w:numFmt w:val="upperRoman"/><w:lvlText w:val="(%1)"/></w:lvl>';
  const lists = [list(1, 0), list(2, 0), list(3, 0, '<w:startOverride w:val="5"/>')];
  const { text } = await read(item('a', 1) + body, {
    numbering: CLAUSES + lists.join('') + list(4, 0, roman) + list(5, 1),
    styles: `${listStyle('Clauses')}${listStyle('Sub')}<w:style w:styleId="Heir"><w:basedOn w:val="Clauses"/></w:style>`,
  });
  expect(text).toBe(`1. a\n${wanted}`);
});

const cell = (text, properties = '') => `<w:tc><w:tcPr>${properties}</w:tcPr>${p(r(text))}</w:tc>`;

test('merged and skipped cells keep their columns', async () => {
  const rows = [
    cell('Item', '<w:vMerge w:val="restart"/>') + cell('Qty') + cell('Sum'),
    cell('', '<w:vMerge/>') + cell('2') + cell('9.00'),
    `<w:trPr><w:gridBefore w:val="2"/></w:trPr>${cell('1.00')}`,
    cell('Total', '<w:gridSpan w:val="2"/>') + cell('10.00'),
  ];
  expect((await read(`<w:tbl><w:tr>${rows.join('</w:tr><w:tr>')}</w:tr></w:tbl>`)).text).toBe(
    'Item  Qty  Sum\n      2    9.00\n           1.00\nTotal      10.00\n',
  );
});

const field = (instruction, settings = '') =>
  `<w:r><w:fldChar w:fldCharType="begin"><w:ffData>${settings}</w:ffData></w:fldChar>` +
  `<w:instrText>${instruction}</w:instrText><w:fldChar w:fldCharType="end"/></w:r>`;
const math = (name, ...parts) => `<m:${name}>${parts.join('')}</m:${name}>`;
const over = (above, below) =>
  math('f', math('num', math('t', above)), math('den', math('t', below)));
const BOX = `<w:pict><w:txbxContent>${p(r('Ref 17'))}</w:txbxContent></w:pict>`;

test.each([
  ['the Symbol font', r('5 ') + r('m', '<w:rFonts w:ascii="Symbol"/>') + r('g'), '5 µg'],
  ['a Wingdings box', '<w:r><w:sym w:font="Wingdings" w:char="F0FE"/></w:r>', '[x]'],
  ['a symbol field', field('SYMBOL 177 \\f "Symbol"'), '±'],
  ['a fraction after a digit', r('1') + math('oMath', over('1', '2')), '1 1/2'],
  [
    'a power of a fraction',
    math('oMath', math('sSup', math('e', over('a+b', 'c')), math('sup', math('t', '2')))),
    '((a+b)/c)^2',
  ],
  ['a check box', field('FORMCHECKBOX', '<w:checkBox><w:checked/></w:checkBox>'), '[x]'],
  [
    'a drop-down list',
    field(
      'FORMDROPDOWN',
      '<w:ddList><w:result w:val="1"/><w:listEntry w:val="No"/><w:listEntry w:val="Yes"/></w:ddList>',
    ),
    'Yes',
  ],
  ['capitals', r('5 µg Straße', '<w:caps/>'), '5 µG STRASSE'],
  ['struck-out text', r('90', '<w:strike/>') + r(' 70'), '[struck out: 90] 70'],
  [
    'a text box in two forms',
    `${r('Dear ')}<w:r><mc:AlternateContent><mc:Choice>${BOX}</mc:Choice><mc:Fallback>${BOX}</mc:Fallback></mc:AlternateContent></w:r>${r('Sir')}`,
    'Dear Sir\nRef 17',
  ],
])('%s keeps its meaning', async (_, content, wanted) => {
  expect((await read(p(content))).text).toBe(`${wanted}\n`);
});

test('a drop capital joins its word', async () => {
  const body = p(r('D'), '<w:framePr w:dropCap="drop"/>') + p(r('ear Sir'));
  expect((await read(body)).text).toBe('Dear Sir\n');
});

test('a note names what is there and is left out, and an embedded file is read', async () => {
  const related = { 1: 'header1.xml', 2: 'footer1.xml', 3: '/word/part.rtf' };
  const relationships = Object.entries(related).map(([id, to]) => `<R Id="${id}" Target="${to}"/>`);
  const body =
    p(`${r('a')}<w:r><w:commentReference/><w:drawing><a:blip/></w:drawing></w:r>`) +
    '<w:altChunk r:id="3"/><w:sectPr><w:headerReference r:id="1"/><w:footerReference r:id="2"/></w:sectPr>';
  const file = zipSync({
    'word/document.xml': part('document', `<w:body>${body}</w:body>`),
    'word/_rels/document.xml.rels': part('Relationships', relationships.join('')),
    'word/header1.xml': part('hdr', p(r('Letterhead'))),
    'word/footer1.xml': part('ftr', p('')),
    'word/part.rtf': strToU8('{\\rtf1 Pay by Friday.}'),
  });
  const { text, notes } = await imported(file, {}, 'letter.docx');
  expect(text).toBe('Letterhead\n\na\nPay by Friday.\n');
  expect(notes).toEqual([
    expect.stringMatching(/: Left out: comments; pictures$/),
    expect.stringMatching(/header is set once/),
  ]);
});

test.each([
  ['', 'Later\n\na\n\nBank\n', /Left out: the footer's line with the page number$/],
  ['<w:titlePg/>', 'First\n\na\n', /Left out: the headers of later pages; the footers of later/],
])("the first page's header and footer are set, with %j", async (titled, wanted, note) => {
  const parts = {
    first: p(r('First')),
    later: p(r('Later')),
    foot: p(r('Bank')) + p(`${r('Page ')}<w:fldSimple w:instr=" PAGE ">${r('2')}</w:fldSimple>`),
  };
  const { text, notes } = await read(
    `${p(r('a'))}<w:sectPr><w:headerReference w:type="first" r:id="first"/><w:headerReference w:type="default" r:id="later"/><w:footerReference w:type="default" r:id="foot"/>${titled}</w:sectPr>`,
    parts,
    Object.keys(parts)
      .map((id) => `<R Id="${id}" Target="${id}.xml"/>`)
      .join(''),
  );
  expect(text).toBe(wanted);
  expect(notes[0]).toMatch(note);
});

const ruled = (own) =>
  `<w:tbl><w:tblPr><w:tblStyle w:val="Grid"/>${own}</w:tblPr><w:tr><w:tc>${p(r('a'))}</w:tc></w:tr></w:tbl>`;
const inFont = (name) =>
  p(r('a', '<w:rFonts w:asciiTheme="minorHAnsi"/>') + r('b', `<w:rFonts w:ascii="${name}"/>`));

test.each([
  ["a paragraph's border", p(r('a'), '<w:pBdr><w:top w:val="single"/></w:pBdr>'), ['borders']],
  ["a table style's border", ruled(''), ['borders']],
  [
    'a border that is switched off',
    ruled('<w:tblBorders><w:top w:val="none"/></w:tblBorders>'),
    [],
  ],
  ['a second typeface', inFont('Courier New'), ['changes of typeface']],
  ["the theme's typeface by its name", inFont('Calibri'), []],
])('%s is named if it is seen', async (_, body, lost) => {
  const { notes } = await read(body, {
    'theme/theme1':
      '<a:themeElements><a:fontScheme><a:minorFont><a:latin typeface="Calibri"/></a:minorFont></a:fontScheme></a:themeElements>',
    styles:
      '<w:style w:styleId="Grid"><w:tblPr><w:tblBorders><w:top w:val="single"/></w:tblBorders></w:tblPr></w:style>',
  });
  expect(notes.map((note) => note.split('Left out: ')[1])).toEqual(lost);
});
