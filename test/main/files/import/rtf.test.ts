import { expect, test } from 'vitest';
import { decodePage } from '../../../../src/protocol/t61/decode';
import { exportedText } from '../../../../src/protocol/t61/text';
import { imported } from '../scratch';

const r = String.raw;
const HEADER = r`{\rtf1\ansi\ansicpg1252\deff0{\fonttbl{\f0 Arial;}{\f1\fcharset2{\*\panose 05}Symbol;}{\f2\fcharset238 Arial CE;}{\f3 ZapfDingbatsITC;}{\f4 Courier;}}{\info{\title Unseen}}{\*\generator Unseen;}`;
const read = (body) => imported(`${HEADER}${body}}`, {}, 'letter.doc');

test.each([
  ['code pages', r`K\'f6ln {\f2 \'a3\'f3d\'9f}`, 'Köln Łódź'],
  ['Unicode with substitutes', r`\u321?\u243\'f3d{\uc0\u378 }`, 'Łódź'],
  ['the Symbol font', r`5 {\f1 m}g {\f1\u-3919\'b1}`, '5 µg ±'],
  ['switches', r`\strike 9\strike0  7 {\caps dm}\line a\~b`, '[struck out: 9] 7 DM\na b'],
  ['paragraphs', r`\qr\sa200 a\par\pard b\page c`, `${' '.repeat(71)}a\n\nb\n\fc`],
  ["TextEdit's line break", r`a\uc0\u8232 b`, 'a\nb'],
  ['a header that is switched off', r`{\headerf Old\par}{\headerl Old\par}a`, 'a'],
  ['sections', r`a\sect\sectd\sbknone b\sect\sectd c`, 'a\nb\n\fc'],
  ['lists', r`{\listtext 5.\tab}\ls1 a\par{\pntext\f1\'b7\tab}b\par`, '5. a\n- b'],
  [
    'cells by their edges',
    r`\trowd\cellx400\cellx800\cellx1200\intbl a\cell b\cell c\cell\row\intbl d\cell e\cell\trowd\cellx800\cellx1200\row\pard f`,
    'a  b  c\nd     e\nf',
  ],
  [
    'a table in a cell',
    r`\trowd\cellx100\cellx200\intbl a\cell\itap2 b\nestcell c\nestcell{\*\nesttableprops\trowd\cellx9\cellx19\nestrow}{\nonesttables\par}\itap1\cell\row`,
    'a  b  c',
  ],
  [
    'fields',
    r`{\field{\*\fldinst DATE}{\fldrslt 3 May}} {\field{\*\fldinst FORMCHECKBOX{\*\formfield{\fftype1\ffres25\ffdefres1}}}{\fldrslt}}`,
    '3 May [x]',
  ],
  [
    "a field in another's instruction, as in a form letter",
    r`Dear {\field{\*\fldinst IF {\field{\*\fldinst MERGEFIELD Sex}{\fldrslt F}} = F Ms Mr}{\fldrslt Ms}} Lind`,
    'Dear Ms Lind',
  ],
  [
    "a check box in another field's result",
    r`{\field{\*\fldinst REF Terms}{\fldrslt {\field{\*\fldinst FORMCHECKBOX{\*\formfield{\fftype1\ffres1}}}} Agreed}}`,
    '[x] Agreed',
  ],
  ['borders that are switched off', r`\brdrb\brdrnone\brdrt\brdrnil\brsp20 a`, 'a'],
  [
    'an equation',
    r`{\mmath{\*\moMath{\mf{\mnum{\mr 1}}{\mden{\mr 2}}}}{\mmathPict{\pict 00}}}`,
    '1/2',
  ],
  [
    'a text box and a footnote',
    r`a{\shp{\*\shpinst{\sp{\sn x}}{\shptxt box\par}}{\shprslt box}}b{\super\chftn}{\footnote\chftn note}\par`,
    'ab1\nbox\n\n1 note',
  ],
])('%s', async (_, body, wanted) => {
  expect(await read(body)).toMatchObject({ text: `${wanted}\n`, notes: [] });
});

test('what is left out is named, and binary data hides no brace', async () => {
  const { text, notes } = await read(
    r`{\header Head\par}{\footer\par}a{\pict\bin2 }}}{\deleted x}{\v y}{\*\annotation z}b`,
  );
  expect(text).toBe('Head\n\nab\n');
  expect(notes[0]).toMatch(/: pictures; text deleted in .*; hidden text; comments$/);
});

test('a check box with no stored mark is not passed over', async () => {
  const { text, notes } = await read(r`{\field{\*\fldinst { FORMCHECKBOX }}{\fldrslt {}}} yes`);
  expect([text, notes.length]).toEqual(['[?] yes\n', 1]);
});

test('a second typeface and a border are named', async () => {
  const { notes } = await read(r`\brdrb\brdrs a{\f4 b}`);
  expect(notes).toEqual([expect.stringMatching(/Left out: borders; changes of typeface$/)]);
});

test('notes within notes within notes are refused, as each would be searched again', async () => {
  await expect(read(r`{\footnote a`.repeat(5) + '}'.repeat(5))).rejects.toThrow(/damaged/);
});

test('control words without end are refused', async () => {
  await expect(read(`${r`\b`.repeat(2_000_000)} a`)).rejects.toThrow(/more than 999 pages/);
});

test('a file that is cut short is refused', async () => {
  await expect(read('{Dear Sir')).rejects.toThrow(/damaged/);
});

test('text that was raised comes down again', async () => {
  const { pages } = await read(r`10\up6 3\up0 4 m\super \up0 2\nosupersub .`);
  expect(exportedText(decodePage(pages[0]))).toBe('10³4 m².\n');
});

test("TextEdit's picture leaves no sign, and a font of pictures no letter", async () => {
  const { text, notes } = await read(r`a{{\NeXTGraphic b.png \width20}\'ac}{\f3 4}`);
  expect(text).toBe('a*\n');
  expect(notes[0]).toMatch(/: pictures; pictorial symbols/);
});
