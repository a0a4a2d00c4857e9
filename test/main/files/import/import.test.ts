import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { MAXIMUM_FILE_OCTETS } from '../../../../src/main/files/formats';
import { importDraft, importFile } from '../../../../src/main/files/import/import';
import { InputError } from '../../../../src/protocol/core/fault';
import { temporaryFolder } from '../../../support/folders';
import { hex } from '../../../support/octets';
import { imported } from '../scratch';

const CLEAN = 'Grüße aus Köln, à très bientôt.\n\nEspaña  Büro zahlt £4.\n\fPage two\n';
const latin1 = (text) => Buffer.from(text, 'latin1');

describe('text gives the same pages as a clean file when saved', () => {
  const unicode = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'].flatMap((name) => [
    [`as ${name}`, iconv.encode(CLEAN, name)],
    [`as ${name} with a byte-order mark`, iconv.encode(CLEAN, name, { addBOM: true })],
  ]);
  test.each([
    ...unicode,
    ...['cp1252', 'cp850', 'cp437', 'macintosh'].map((name) => [
      `as ${name}`,
      iconv.encode(CLEAN, name),
    ]),
    ...['\r\n', '\r', '\r\r\n', '\n\r', '\u0085', '\u2028'].map((end) => [
      `with ${escape(end)} for line ends`,
      CLEAN.replaceAll('\n', end),
    ]),
    ['with mixed line ends', CLEAN.replace('\n\n', '\r\n\r')],
    ['with decomposed accents', CLEAN.normalize('NFD')],
    ['with a tab', CLEAN.replace('   ', '\t')],
    ['with no last line end', CLEAN.trimEnd()],
    ['with blank lines at the end', `${CLEAN}${'\n'.repeat(200)}`],
    ["with DOS's end-of-file mark", `${CLEAN}\x1A`],
    ['with a line end after that mark', `${CLEAN}\x1A\r\n`],
    ['with its block filled after that mark', `${CLEAN}\x1A`.padEnd(128, '\0')],
    ['as UTF-16 with that mark added', Buffer.concat([iconv.encode(CLEAN, 'utf-16le'), hex('1A')])],
    ['for a printer, in a code page', iconv.encode(`\r\f${CLEAN}\f`, 'cp1252')],
  ])('%s', async (_, content) => {
    const { pages, text } = await imported(content);
    expect(text).toBe(CLEAN);
    expect(pages).toEqual((await imported(CLEAN)).pages);
  });
});

test.each(['41 00', '00 41'])('the one character %s is UTF-16', async (octets) => {
  expect((await imported(hex(octets))).text).toBe('A\n');
});

describe('the code page', () => {
  const WESTERN = ['cp1252', 'cp850', 'cp437'];
  const CENTRAL = ['cp1250', 'cp852', 'iso-8859-2'];
  const samples = [
    ['Viele Grüße, Ihre Änderung ist schön.', WESTERN],
    ['Mühle', WESTERN],
    ['Straße', WESTERN],
    ['GRÜßE, STRAßE', WESTERN],
    ['Umlaute: äöüÄÖÜß. Grüße!', ['cp1252']],
    ['Œuvre, cœur, sœur', ['cp1252', 'iso-8859-15']],
    ['Un café, merci.', WESTERN],
    ['ÄÖÜ äöü ß', WESTERN],
    ['äöüÄÖÜß', WESTERN],
    ['naïve façade', WESTERN],
    ['Le garçon a été à la fenêtre.', WESTERN],
    ['¿Cómo está el niño? ¡Muy bien!', WESTERN],
    ['Perché la città è così?', WESTERN],
    ['Här är en räksmörgås.', WESTERN],
    ['It costs £5 at 20°C for ½ an hour.', WESTERN],
    ['Não há informações, João.', ['cp1252', 'cp850']],
    ['Rødgrød med fløde på Ærø.', ['cp1252', 'cp850']],
    ['Það er góður dagur í Reykjavík.', ['cp1252', 'cp850']],
    ['Łódź leży w środku, dziękuję za książkę.', CENTRAL],
    ['Příliš žluťoučký kůň, děkuji.', CENTRAL],
    ['Köszönöm, az idő gyönyörű.', CENTRAL],
    ['Teşekkürler, yarın görüşürüz, sağ ol.', ['cp1254']],
    ['Ačiū, labą dieną, gražių švenčių.', ['cp1257']],
  ];
  test.each(samples.flatMap(([text, names]) => names.map((name) => [name, text])))(
    '%s is guessed for "%s", with a note',
    async (name, text) => {
      const result = await imported(iconv.encode(text, name));
      expect(result.text).toBe(`${text}\n`);
      expect(result.notes).toEqual([expect.stringMatching(/Read as .*--encoding/)]);
    },
  );

  test.each([
    ['“It’s fine” – 5 €', `"It's fine" - 5 EUR`],
    ['well—no', 'well--no'],
    ['wait…', 'wait...'],
    ['5\u00A0kg', '5 kg'],
  ])("is Windows' for the typographic signs of %s", async (typed, sent) => {
    expect((await imported(iconv.encode(typed, 'cp1252'))).text).toBe(`${sent}\n`);
  });

  test.each([
    ['cp1251', 'Здравствуйте, как ваши дела?'],
    ['cp866', 'Здравствуйте, как ваши дела?'],
    ['cp1253', 'Καλημέρα σας, τι κάνετε;'],
    ['shift_jis', '東京からこんにちは。お元気ですか。'],
    ['gbk', '你好，这是一封来自北京的信。'],
  ])('%s is refused rather than garbled', async (name, text) => {
    await expect(imported(iconv.encode(text, name))).rejects.toThrow(/--encoding/);
  });

  test('is not guessed when it is named', async () => {
    expect(await imported(hex('E8 61 6A'), { encoding: 'CP1250' })).toMatchObject({
      text: 'čaj\n',
      notes: [],
    });
    await expect(imported('a', { encoding: 'klingon' })).rejects.toThrow(/no encoding called/);
  });

  test('is not taken for UTF-8 with one flaw, which is reported by its place', async () => {
    const content = Buffer.concat([Buffer.from('Grüße\naus K'), hex('F6'), Buffer.from('ln')]);
    await expect(imported(content)).rejects.toThrow(/line 2, column 6 is damaged or not utf-8/);
    expect((await imported(content, { lossy: true })).pages[0]).toContain(0x1a);
  });
});

describe('a refusal names the file and', () => {
  test.each([
    ['a foreign character', 'a\n\n\n\fb\fsee 東', /東 \(U\+6771\) at line 4, column 6: .*--lossy/],
    ['a control code', 'ab\0', /U\+0000|binary/],
    ['an empty file', '', /is empty/],
    ['a blank file', '\uFEFF \r\n\t\n', /is empty/],
    ['a PDF', '%PDF-1.4\n1 0 obj', /is a PDF/],
    ['a PNG', hex('89 50 4E 47 0D 0A 1A 0A'), /is a PNG image/],
    ['a JPEG', hex('FF D8 FF E0 00 10'), /is a JPEG image/],
    ['a GIF', 'GIF89a', /is a GIF image/],
    ['a TIFF', hex('49 49 2A 00'), /is a TIFF image/],
    ['an SVG', '<?xml version="1.0"?>\n<svg/>', /is an SVG image/],
    ['binary data', Uint8Array.from({ length: 999 }, (_, at) => at * 37), /binary data/],
    ['the size limit', Buffer.alloc(MAXIMUM_FILE_OCTETS + 1, 'a'), /larger than 16 MiB/],
    ['the page limit', 'a\n'.repeat(999 * 55 + 1), /more than 999 pages/],
    ['the page limit, in one line', Buffer.alloc(MAXIMUM_FILE_OCTETS, 'a'), /999 pages/],
  ])('%s', async (_, content, words) => {
    const error = await imported(content).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/letter\.txt: /);
    expect(error.message).toMatch(words);
  });

  test('why it cannot be read', async () => {
    const folder = temporaryFolder();
    await expect(importFile(join(folder, 'gone'))).rejects.toThrow(/gone: .*no such file/);
    await expect(importFile(folder)).rejects.toThrow(/it is a folder/);
  });
});

test('the largest document is taken', async () => {
  expect((await imported(`${'é'.repeat(72)}\n`.repeat(999 * 55))).pages).toHaveLength(999);
});

test('text is laid out as asked', async () => {
  const { pages } = await imported('a '.repeat(1500), { orientation: 'horizontal', spacing: '2' });
  expect(pages.map((page) => page.slice(0, 10))).toEqual(
    Array(2).fill(hex('9B 31 20 4A 9B 32 20 4C 0D 0C')),
  );
});

describe('a .t61 file', () => {
  const PAGES = ['\x9B1 J\r\f\xCCa\r\n', '\f\rb\xC9u', '\x9B1 K\x9B2 L\r\fc'].map(latin1);

  test.each(['a.t61', 'a.bin'])('called %s is cut into pages and not changed', async (name) => {
    expect(await imported(Buffer.concat(PAGES), {}, name)).toMatchObject({
      pages: PAGES,
      notes: [],
    });
  });

  test('with no page opening is laid out as text', async () => {
    expect((await imported(latin1('K\xC8oln\n\xA45\n\fb'), {}, 'a.t61')).text).toBe(
      'Köln\n$5\n\fb\n',
    );
  });

  test('that overruns the page gets a note', async () => {
    const { notes } = await imported(`\r\fa\r\f${'x'.repeat(73)}`, {}, 'a.t61');
    expect(notes).toEqual([expect.stringContaining('Page 2 runs over')]);
  });

  test('keeps to the limits', async () => {
    await expect(imported('\r\f'.repeat(1000), {}, 'a.t61')).rejects.toThrow(/999 pages/);
    await expect(imported(`\r\f${'a'.repeat(262143)}`, {}, 'a.t61')).rejects.toThrow(/256 KiB/);
  });

  test('that holds UTF-8 text is read as that', async () => {
    expect((await imported(CLEAN, {}, 'a.t61')).text).toBe(CLEAN);
  });

  test('is not mistaken for UTF-8 text that starts with a page break', async () => {
    expect((await imported('\r\fKöln\r\n')).text).toContain('Köln');
  });
});

test('a file for the composer keeps what cannot be sent', async () => {
  const { draft } = await importDraft({ name: 'a.txt', octets: Buffer.from('e\u0301\t東 €') });
  expect(draft.paragraphs).toEqual([{ runs: [{ text: 'é       東 €' }] }]);
});
