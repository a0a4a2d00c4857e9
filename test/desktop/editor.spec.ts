import fc from 'fast-check';
import { sheetGeometry } from '../../src/protocol/t61/geometry';
import { BASIC_LAYOUT, layOut } from '../../src/protocol/t61/layout';
import { draftFromText, pageText } from '../../src/protocol/t61/text';
import { expect, shareApp, test } from './support/app';
import { copied, paste, pasteBy } from './support/clipboard';
import { editor, reader, sendAndSeeDelivered, write } from './support/letters';
import { checkLooks } from './support/looks';

const MOD = 'ControlOrMeta';
const GO =
  process.platform === 'darwin'
    ? {
        top: 'Meta+ArrowUp',
        bottom: 'Meta+ArrowDown',
        lineStart: 'Meta+ArrowLeft',
        lineEnd: 'Meta+ArrowRight',
      }
    : { top: 'Control+Home', bottom: 'Control+End', lineStart: 'Home', lineEnd: 'End' };

shareApp();

const position = (app) => app.page.getByRole('group', { name: 'Position' });
const tool = (app, name) => app.page.getByRole('toolbar').getByRole('button', { name });
const choose = (app, name, value) => app.page.getByLabel(name, { exact: true }).selectOption(value);
const paragraphs = (app) => editor(app).locator('p');

async function press(app, ...keys) {
  for (const key of keys) await app.page.keyboard.press(key);
}

/** The text of each sheet, rebuilt from where each character that is drawn stands on the screen. */
function textOnSheets(app, layout) {
  return app.page.evaluate(({ width, home }) => {
    const sheets = [...document.querySelectorAll('.editor-sheet')];
    const boxes = sheets.map((sheet) => sheet.getBoundingClientRect());
    const text = document.querySelector('.editor-text');
    const [feed, column, top] = ['--feed', '--column', '--top'].map((name) =>
      parseFloat(getComputedStyle(text).getPropertyValue(name)),
    );
    const pages = sheets.map(() => []);
    const range = document.createRange();
    const walker = document.createTreeWalker(text, NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      for (const { 0: character, index } of node.data.matchAll(/\S/g)) {
        range.setStart(node, index);
        range.setEnd(node, index + 1);
        const { left, top: y, height } = range.getBoundingClientRect();
        if (height === 0) continue;
        const page = boxes.findLastIndex((box) => box.top <= y);
        const line = (y + height / 2 - boxes[page].top - top) / feed - 0.5;
        const cell = (left - boxes[page].left - (boxes[page].width * home) / width) / column;
        const astray = [line, cell].some((at) => Math.abs(at - Math.round(at)) > 0.25);
        (pages[page][Math.round(line)] ??= [])[Math.round(cell)] = astray ? '✗' : character;
      }
    }
    const joined = (cells = []) => Array.from(cells, (cell) => cell ?? ' ').join('');
    return pages.map((lines) => Array.from(lines, joined).join('\n'));
  }, sheetGeometry(layout));
}

const textToSend = (text, layout) =>
  layOut(draftFromText(text, layout)).map((page) => pageText(page).replace(/ +$/gm, '').trimEnd());

test('every character stands at the page, line and column where it will be sent', async ({
  app,
}) => {
  const word = fc.stringMatching(/^[a-zé(),.!/-]{1,14}$/);
  const awkward = fc.constantFrom('', '\n', '\n  ', 'long-word/'.repeat(17), ')'.repeat(80), '東€');
  const words = fc.oneof({ arbitrary: word, weight: 14 }, awkward);
  const text = `${fc.sample(words, { numRuns: 1100, seed: 61 }).join(' ')}\fThe end`;
  await write(app, '');
  await paste(app, { text });
  const shown = (layout) =>
    expect.poll(() => textOnSheets(app, layout)).toEqual(textToSend(text, layout));
  await shown(BASIC_LAYOUT);

  await choose(app, 'Orientation', 'horizontal');
  await choose(app, 'Pitch', '15');
  await choose(app, 'Line spacing', '5mm');
  await shown({ ...BASIC_LAYOUT, orientation: 'horizontal', pitch: 15, spacing: '5mm' });
  await expect(position(app)).toContainText('Not every terminal takes 15 characters to the inch');

  await choose(app, 'Orientation', 'vertical');
  await choose(app, 'Pitch', '12');
  await choose(app, 'Line spacing', '0.75');
  await choose(app, 'Paper', 'legal');
  await app.menu('zoom-out');
  await shown({ paper: 'legal', orientation: 'vertical', pitch: 12, spacing: '0.75' });
  await app.menu('zoom-fit');
});

test('a centred and a right-aligned paragraph stand, line by line, where they will be sent', async ({
  app,
}) => {
  const text = `${'Words that wrap more than once. '.repeat(5)}End`;
  await write(app, '');
  await app.page.keyboard.insertText(text);
  for (const [align, name] of [
    ['centre', 'Centre'],
    ['right', 'Align right'],
  ]) {
    await tool(app, name).click();
    const [page] = layOut({ ...BASIC_LAYOUT, paragraphs: [{ runs: [{ text }], align }] });
    await expect.poll(() => textOnSheets(app, BASIC_LAYOUT)).toEqual([pageText(page).trimEnd()]);
  }
});

test('long letter: only the pages near the eye and the caret are drawn, each in its place', async ({
  app,
}) => {
  const paragraph = (_, at) => `${at}: ${'a few words to wrap '.repeat(1 + (at % 37))}`.trim();
  let text = Array.from({ length: 700 }, paragraph).join('\n');
  const last = textToSend(text, BASIC_LAYOUT).length;
  const drawn = (...numbers) =>
    expect(async () => {
      const sheets = await textOnSheets(app, BASIC_LAYOUT);
      const pages = textToSend(text, BASIC_LAYOUT);
      for (const number of numbers) expect(sheets[number - 1]).toBe(pages[number - 1]);
      expect(sheets.filter(Boolean).length).toBeLessThan(last / 2);
    }).toPass({ timeout: 60_000 });
  await write(app, '');
  await paste(app, { text });
  await drawn(1, last - 1, last);
  await app.page.locator('.editor-sheet').nth(39).scrollIntoViewIfNeeded();
  await drawn(1, 39, 40, 41, last);

  await press(app, GO.top, 'Enter');
  text = `\n${text}`;
  await drawn(1, 2, last);
  await press(app, GO.bottom, '!');
  text += '!';
  await drawn(1, last - 1, last);
  await expect(paragraphs(app).last()).toBeInViewport();
  await app.menu('show-help');
  await app.button('Close the help').click();
  await expect(paragraphs(app).last()).toBeInViewport();
  await app.menu('zoom-in');
  await app.menu('zoom-fit');
  await expect(paragraphs(app).last()).toBeInViewport();

  await press(app, `${MOD}+a`, `${MOD}+c`);
  await expect.poll(() => copied(app)).toBe(text);
  await press(app, 'x');
  await expect(paragraphs(app)).toHaveText(['x']);
});

test('typing wraps at the margin and runs on to the next page, and the caret follows', async ({
  app,
}) => {
  await write(app, '');
  const start = `${'\n'.repeat(54)}${'x'.repeat(66)}`;
  await paste(app, { text: start });
  await expect(position(app)).toHaveText(/Page 1 of 1.*Line 55 of 55.*Column 67 of 72/);
  await app.page.keyboard.type(' overleaf and on');
  await expect(position(app)).toHaveText(/Page 2 of 2.*Line 1 of 55.*Column 16 of 72/);
  expect(await textOnSheets(app, BASIC_LAYOUT)).toEqual([start, 'overleaf and on']);
  await checkLooks(app, 'editor-page-break');

  await press(app, 'ArrowUp');
  await expect(position(app)).toHaveText(/Page 1 of 2.*Line 55 of 55.*Column 16 of/);
  await press(app, 'ArrowDown', GO.lineStart);
  await expect(position(app)).toHaveText(/Page 2 of 2.*Line 1 of 55.*Column 1 of/);
  await app.page.keyboard.type('Go ');
  await expect
    .poll(() => textOnSheets(app, BASIC_LAYOUT))
    .toEqual([`${start} Go`, 'overleaf and on']);
  await press(app, GO.lineEnd, `Shift+${MOD}+Enter`);
  await expect(position(app)).toHaveText(/Page 3 of 3.*Line 1 of/);
  await press(app, 'Backspace');
  await expect(position(app)).toHaveText(/Page 2 of 2.*Line 2 of/);
});

test('what T.61 cannot carry is marked, and replaced at a click', async ({ app }) => {
  await write(app, '');
  await paste(app, { text: 'It’s 5 € or 6 €, “cheap” in 東京 😀 and Việt Nam.' });
  const marks = editor(app).locator('[aria-invalid]');
  await expect(marks).toHaveText([...'€€東京😀ệ']);
  await checkLooks(app, 'editor-foreign');
  await marks.first().click();
  await app.button('Replace € by EUR').click();
  await expect(editor(app)).toHaveText(`It's 5 EUR or 6 EUR, "cheap" in 東京 😀 and Việt Nam.`);
  await app.button('Show next').click();
  expect(await app.page.evaluate(() => String(getSelection()))).toBe('東');
  await app.button('Replace all').click();
  await expect(editor(app)).toHaveText(`It's 5 EUR or 6 EUR, "cheap" in ?? ? and Viet Nam.`);
  await expect(app.button('Show next')).toBeHidden();
});

test('dead keys and input methods compose, also across the end of a line', async ({ app }) => {
  const start = `${'x'.repeat(68)} caf`;
  await write(app, start);
  const input = await app.page.context().newCDPSession(app.page);
  const compose = async (steps, text) => {
    for (const step of steps) {
      const [selectionStart, selectionEnd] = [step.length, step.length];
      await input.send('Input.imeSetComposition', { text: step, selectionStart, selectionEnd });
    }
    await input.send('Input.insertText', { text });
  };
  await compose(['´'], 'é');
  await expect.poll(() => textOnSheets(app, BASIC_LAYOUT)).toEqual([`${'x'.repeat(68)}\ncafé`]);
  await compose(['t', 'と', 'とう'], '東');
  await expect(editor(app).locator('[aria-invalid]')).toHaveText(['東']);
  await compose(['o'], 'o\u0308');
  await expect(editor(app)).toHaveText(`${start}é東ö`);
});

test('paste keeps lines, spaces and renditions, and copy gives them back', async ({ app }) => {
  await write(app, '');
  await paste(app, { text: 'a\tb\r\n\r\n  Ko\u0308ln\fc', html: '<div>a b</div>' });
  const texts = () => paragraphs(app).allTextContents();
  await expect.poll(texts).toEqual(['a       b', '', '  Köln', 'c']);
  await press(app, `${MOD}+a`, `${MOD}+x`);
  await expect.poll(texts).toEqual(['']);
  await expect.poll(() => copied(app)).toBe('a       b\n\n  Köln\n\fc');
  await pasteBy(app, () => press(app, `${MOD}+v`));
  await expect.poll(texts).toEqual(['a       b', '', '  Köln', 'c']);
  await expect(position(app)).toContainText('Page 2 of 2');

  await press(app, `${MOD}+a`);
  await paste(app, {
    text: 'unused',
    html: '<h1><u>Title</u></h1><p><b>x</b><sup>2</sup><br>y</p>',
  });
  await expect.poll(texts).toEqual(['Title', '', 'x2', 'y']);
  await expect(editor(app).locator('u, sup')).toHaveText(['Title', '2']);

  await press(app, `${MOD}+a`);
  await app.page.keyboard.type('Offer:');
  await paste(app, {
    text: 'unused',
    html: '<table><tr><td>Modem<td>2<td>1200 DM<tr><td colspan=2><img src=a>Total<td>2400 DM</table>',
  });
  await expect.poll(texts).toEqual(['Offer:', 'Modem  2  1200 DM', 'Total     2400 DM']);
  await expect(app.page.getByText('Left out: pictures')).toBeVisible();
  await press(app, `${MOD}+z`);
  await expect.poll(texts).toEqual(['Offer:']);
});

test('a line that is put in before a paragraph and taken out again leaves its page break and margin', async ({
  app,
}) => {
  await write(app, 'one');
  await press(app, `Shift+${MOD}+Enter`, 't', 'w', 'o', GO.lineStart, 'Enter', 'Backspace');
  await expect(paragraphs(app)).toHaveText(['one', 'two']);
  await expect(position(app)).toHaveText(/Page 2 of 2.*Line 1 of.*Column 1 of/);
  await press(app, `Shift+${MOD}+M`, 'Enter');
  await expect(position(app)).toHaveText(/Line 2 of.*Left margin/);
  await press(app, 'ArrowUp', 'Delete');
  await expect(position(app)).toHaveText(/Page 2 of 2.*Line 1 of.*Left margin/);
  await press(app, 'Shift+Backspace', `${MOD}+Backspace`, 'Shift+Backspace');
  await expect(paragraphs(app)).toHaveText(['onetwo']);
});

test('a telex marks what a teleprinter lacks, until a terminal is to get it too', async ({
  app,
}) => {
  const marks = editor(app).locator('[aria-invalid]');
  const to = app.page.getByRole('combobox', { name: 'To' });
  await write(app, '{5 €} ~ § 4');
  await to.press('Backspace');
  await to.fill('telex:5050');
  await to.press('Enter');
  await expect(marks).toHaveText(['~', '§']);
  await expect(app.page.getByText(/ lacks /)).toHaveText([/^Telex lacks 2 marked characters/]);
  await to.fill('4711; 4712');
  await to.press('Enter');
  await expect(app.button('Remove 4712')).toBeVisible();
  await expect(marks).toHaveText(['{', '€', '}']);
  await expect(app.page.getByText(/ lacks /)).toHaveText([/^Teletex lacks 3/, /mark: ~ §$/]);
});

test('undo covers text and layout, and the keyboard can leave the page', async ({ app }) => {
  await write(app, 'Dear all');
  await choose(app, 'Orientation', 'horizontal');
  await expect(position(app)).toContainText('Column 9 of 100');
  await checkLooks(app, 'editor-horizontal');
  await tool(app, 'Undo').click();
  await expect(position(app)).toContainText('Column 9 of 72');
  await app.page.getByLabel('Pitch').focus();
  await choose(app, 'Pitch', '12');
  await app.menu('undo');
  await expect(app.page.getByLabel('Pitch')).toHaveValue('10');
  await editor(app).focus();
  await app.menu('undo');
  await expect(editor(app)).not.toHaveText('Dear all');
  await press(app, `Shift+${MOD}+Z`);
  await expect(editor(app)).toHaveText('Dear all');

  await press(app, 'Escape', 'Tab');
  await expect(editor(app)).not.toBeFocused();
  await editor(app).focus();
  await press(app, 'Shift+Tab');
  await expect(app.page.getByLabel('Paper', { exact: true })).toBeFocused();
});

// Last, so that the notice of the correspondent's answer is in no other test's way.
test('renditions, the palette and the margin reach the page that is sent', async ({ app }) => {
  await write(app, '');
  await tool(app, 'Start in the left margin').click();
  await app.page.keyboard.type('1.   Water is H');
  await tool(app, 'Subscript').click();
  await app.page.keyboard.type('2');
  await tool(app, 'Subscript').click();
  await app.page.keyboard.type('O, by the m');
  await press(app, `Shift+${MOD}+P`, '3', `Shift+${MOD}+P`, 'Enter', 'Tab', `${MOD}+u`);
  await app.page.keyboard.type('Greetings from ');
  await expect(tool(app, 'Underline')).toHaveAttribute('aria-pressed', 'true');
  await tool(app, 'Insert a character').click();
  await checkLooks(app, 'editor-palette');
  await app.page.getByRole('option', { name: 'Ł', exact: true }).click();
  await expect(editor(app)).toBeFocused();
  await app.page.keyboard.type('ódź');
  await expect(editor(app).locator('u')).toHaveText('Greetings from Łódź');
  await checkLooks(app, 'editor');

  await sendAndSeeDelivered(app);
  const lines = reader(app).locator('.page-line');
  await expect(lines).toHaveText([
    /\/001-001$/,
    '1.   Water is H2O, by the m3',
    'Greetings from Łódź',
  ]);
  await expect(lines.locator('sub, sup, u')).toHaveText(['2', '3', 'Greetings from Łódź']);
  const [heading, outdented] = [await lines.nth(0).boundingBox(), await lines.nth(1).boundingBox()];
  expect((72 * (heading.x - outdented.x)) / heading.width).toBeCloseTo(5, 1);
  await checkLooks(app, 'editor-sent');

  await app.page.getByRole('region', { name: 'Pages' }).focus();
  await press(app, `${MOD}+a`, `${MOD}+c`);
  await expect.poll(() => copied(app)).toContain('m3\n');
  await write(app, '');
  await pasteBy(app, () => press(app, `${MOD}+v`));
  await expect(paragraphs(app)).toHaveCount(2);
  await expect(editor(app).locator('sub, sup, u')).toHaveText(['2', '3', 'Greetings from Łódź']);
});
