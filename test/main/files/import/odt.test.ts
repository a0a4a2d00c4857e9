import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { imported } from '../scratch';

const STYLES = `
  <style:style style:name="Right" style:family="paragraph"><style:paragraph-properties fo:text-align="end"/></style:style>
  <style:style style:name="P1" style:family="paragraph" style:parent-style-name="Right"><style:paragraph-properties fo:margin-bottom="0.3cm"/></style:style>
  <style:style style:name="Gone" style:family="text"><style:text-properties style:text-line-through-style="solid"/></style:style>
  <style:style style:name="Sign" style:family="text"><style:text-properties style:font-name="Symbol"/></style:style>
  <style:style style:name="Box" style:family="table-cell"><style:table-cell-properties fo:border="none" fo:border-top="0.5pt solid #000000"/></style:style>
  <text:list-style style:name="L">
    <text:list-level-style-number text:level="1" style:num-format="1" style:num-suffix="."/>
    <text:list-level-style-number text:level="2" style:num-format="a" text:display-levels="2"/>
  </text:list-style>`;
const content = (body) =>
  `<office:automatic-styles>${STYLES}</office:automatic-styles><office:body><office:text>${body}</office:text></office:body>`;
const odt = (body, others = {}) =>
  zipSync({
    mimetype: strToU8('application/vnd.oasis.opendocument.text'),
    'content.xml': strToU8(`<office:document-content>${content(body)}</office:document-content>`),
    ...Object.fromEntries(Object.entries(others).map(([name, xml]) => [name, strToU8(xml)])),
  });
const read = (body, others?) => imported(odt(body, others), {}, 'letter.odt');
const p = (text) => `<text:p>${text}</text:p>`;
const span = (style, text) => `<text:span text:style-name="${style}">${text}</text:span>`;
const list = (attributes, ...items) =>
  `<text:list ${attributes}>${items.map((item) => `<text:list-item>${item}</text:list-item>`).join('')}</text:list>`;
const cell = (text, attributes = '') =>
  `<table:table-cell ${attributes}>${p(text)}</table:table-cell>`;

test.each([
  ['blank space', p(' a\n  b<text:s text:c="2"/>c<text:line-break/>d '), 'a b  c\nd'],
  [
    'inherited styles',
    `<text:p text:style-name="P1">a</text:p>${p('b')}`,
    `${' '.repeat(71)}a\n\nb`,
  ],
  ['spans', p(`${span('Gone', '9')} 5 ${span('Sign', 'm')}g`), '[struck out: 9] 5 µg'],
  [
    'nested and continued lists',
    list('text:style-name="L" xml:id="x"', p('a') + list('', p('b'))) +
      list('text:style-name="L"', p('c'), p('d')) +
      list('text:style-name="L" text:continue-list="x"', p('e')),
    '1. a\n  1.a b\n1. c\n2. d\n2. e',
  ],
  [
    'covered and repeated cells',
    `<table:table><table:table-header-rows><table:table-row>${cell('a', 'table:number-columns-repeated="3"')}</table:table-row></table:table-header-rows>` +
      `<table:table-row>${cell('b', 'table:number-columns-spanned="2"')}<table:covered-table-cell/>${cell('c')}</table:table-row></table:table>`,
    'a  a  a\nb     c',
  ],
  [
    'a text box and a footnote',
    p(
      `a<draw:frame><draw:text-box>${p('box')}</draw:text-box></draw:frame>b<text:note><text:note-citation>1</text:note-citation><text:note-body>${p('note')}</text:note-body></text:note>`,
    ),
    'ab1\nbox\n\n1 note',
  ],
  [
    'a check box',
    `<office:forms><form:form><form:checkbox form:id="c" form:label="Agreed" form:current-state="checked"/></form:form></office:forms>${p('<draw:control draw:control="c"/>')}`,
    '[x] Agreed',
  ],
])('%s', async (_, body, wanted) => {
  expect(await read(body)).toMatchObject({ text: `${wanted}\n`, notes: [] });
});

test('a formula is read from its own part, and a comment is named', async () => {
  const { text, notes } = await read(
    p(
      `<draw:frame><draw:object xlink:href="./F"/><draw:image/></draw:frame><office:annotation>${p('Sure?')}</office:annotation>`,
    ),
    { 'F/content.xml': '<math><mfrac><mn>1</mn><msqrt><mi>π</mi></msqrt></mfrac></math>' },
  );
  expect(text).toBe('1/(sqrt(pi))\n');
  expect(notes).toEqual([expect.stringMatching(/Left out: comments$/)]);
});

test("a cell's border is named", async () => {
  const row = `<table:table-row>${cell('a', 'table:style-name="Box"')}</table:table-row>`;
  const { notes } = await read(`<table:table>${row}</table:table>`);
  expect(notes).toEqual([expect.stringMatching(/Left out: borders$/)]);
});

test('a flat file is read too', async () => {
  const flat = `<?xml version="1.0"?><office:document xmlns:office="o">${content(p('a'))}</office:document>`;
  expect((await imported(flat, {}, 'letter.fodt')).text).toBe('a\n');
});

test.each([
  [{ 'META-INF/manifest.xml': '<m><file><encryption-data/></file></m>' }, /password/],
  [{ 'content.xml': '<c><body><spreadsheet/></body></c>' }, /not a text document/],
])('a file that holds no text for us is refused', async (parts, words) => {
  await expect(read('', parts)).rejects.toThrow(words);
});

test("the first page's header is set, without the number of the page", async () => {
  const header = p('North Quay') + p('<text:page-number>1</text:page-number>');
  const { text, notes } = await read(p('a'), {
    'styles.xml': `<s><office:master-styles><style:master-page style:name="Standard"><style:header>${header}</style:header></style:master-page></office:master-styles></s>`,
  });
  expect(text).toBe('North Quay\n\na\n');
  expect(notes[0]).toMatch(/Left out: the header's line with the page number$/);
});
