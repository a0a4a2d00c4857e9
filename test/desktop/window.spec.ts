/** The app as a user has it: under a window manager, with real keys. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { isAbsolute, join } from 'node:path';
import { checkLineSettings } from '../../src/main/lines/settings';
import { Mailbox } from '../../src/main/mailbox/mailbox';
import { Station } from '../../src/main/station/station';
import { freePort, loopbackServer } from '../support/loopback';
import { App, expect, shareApp, test } from './support/app';
import { copied } from './support/clipboard';
import { documentRows, editor, liveCall, pagesOfText, read, reader } from './support/letters';
import { checkLooks } from './support/looks';
import { pagesOf, withMailbox } from './support/mailbox';
import {
  isEnabled,
  moveWindow,
  press,
  pressFor,
  type,
  useWindowManager,
} from './support/real-keys';

const REPORT = `${pagesOfText(29, 5)}\n\fThe Zürich office\n    has the figures.`;
const ORDER = 'Order 12\n\nTwo modems, please.';

const stopWindowManager = useWindowManager();
shareApp((home) =>
  withMailbox(home, '.', ({ receive }) => {
    receive({ from: '2342-1920100=LEEDS', text: REPORT, time: Date.now() - 2000 });
    receive({ from: '2080-405678=PARIS', text: ORDER, time: Date.now() - 1000 });
  }),
);
test.afterAll(stopWindowManager);
test.describe.configure({ mode: 'serial' });

const dialog = (app) => app.page.getByRole('dialog');
const findBar = (app) => app.page.getByRole('search');
const lastCall = (app) => app.page.getByRole('region', { name: 'Last call' });
const choose = (app, name) => app.page.getByRole('menuitem', { name }).click();

async function newLetter(app) {
  await app.go('Inbox');
  await pressFor(app, 'new', 'ctrl+n');
  await expect(editor(app)).toBeVisible();
}

test('reader: Select All and Copy give every page with its lines, and a part of one too', async ({
  app,
}) => {
  await read(app, 'Inbox', 'LEEDS');
  await app.page.getByRole('region', { name: 'Pages' }).focus();
  await expect(reader(app).getByRole('group', { name: 'Page 30' })).toHaveCount(0);
  await press('ctrl+a', 'ctrl+c');
  await expect.poll(() => copied(app)).toBe(REPORT);

  await read(app, 'Inbox', 'PARIS');
  const { x, y } = await reader(app)
    .getByText('Order 12')
    .evaluate((line) => {
      const range = new Range();
      range.setStart(line.firstChild, 'Order '.length);
      range.setEnd(line.firstChild, 'Order 1'.length);
      return range.getBoundingClientRect().toJSON();
    });
  await app.page.mouse.move(x, y + 4);
  await app.page.mouse.down();
  await app.page.mouse.move(x + 300, y + 200);
  await app.page.mouse.up();
  await press('ctrl+c');
  await expect.poll(() => copied(app)).toBe('12\n\nTwo modems, please.');
});

test('search: a hit shows its words and opens at its place, and Find goes on from there', async ({
  app,
}) => {
  await app.go('Sent');
  expect(await isEnabled(app, 'print')).toBe(false);
  await pressFor(app, 'search', 'ctrl+shift+f');
  await expect(app.page.getByRole('searchbox', { name: 'Search all folders' })).toBeFocused();
  await type('zurich');
  await expect(documentRows(app)).toHaveText([
    /The Zürich office has the figures.*Inbox · On page 30/,
  ]);
  await documentRows(app).click();
  await expect(reader(app).locator('mark')).toBeInViewport();

  await pressFor(app, 'find', 'ctrl+f');
  await expect(findBar(app).getByRole('searchbox')).toBeFocused();
  await type('dog. page 17, line');
  await expect(findBar(app)).toContainText('1 of 4');
  await press('Return', 'F3');
  await expect(findBar(app)).toContainText('3 of 4');
  await expect(reader(app).locator('mark.current')).toHaveText(['dog.', 'Page 17, line']);
  await expect(reader(app).locator('mark.current').last()).toBeInViewport();
  await checkLooks(app, 'find');
});

test('composer: from To to the page, aligned text, find, export, and Ctrl+Enter', async ({
  app,
  folder,
}) => {
  const { page } = app;
  await newLetter(app);
  await page.getByRole('combobox', { name: 'To' }).focus();
  await press('BackSpace');
  await type('891234');
  await press('Tab');
  await expect(editor(app)).toBeFocused();
  await press('ctrl+shift+e');
  await type('Offer');
  await press('Return', 'ctrl+shift+r');
  await expect(editor(app).locator('[data-align=right]')).toHaveCount(1);
  for (const character of '“5\u00A0DM”') await page.keyboard.insertText(character);
  await expect(editor(app).locator('p')).toHaveText(['Offer', '"5 DM"']);
  await expect(page.getByText('Teletex lacks')).toBeHidden();

  await pressFor(app, 'find', 'ctrl+f');
  await expect(findBar(app).getByRole('searchbox')).toBeFocused();
  await type('FFE');
  await expect(editor(app).locator('.found.current')).toHaveText('ffe');
  await checkLooks(app, 'compose-find');
  await press('Escape');

  await app.inMain(
    ({ dialog }, filePath) => {
      dialog.showSaveDialog = async (_, { defaultPath }) => (
        (globalThis.offered = defaultPath),
        { filePath }
      );
    },
    join(folder, 'offer.txt'),
  );
  await pressFor(app, 'export', 'ctrl+e');
  await expect(page.getByRole('radio', { name: 'PDF' })).toBeFocused();
  await press('Down', 'Return');
  await expect(page.getByText('Exported as offer.txt')).toBeVisible();
  expect(readFileSync(join(folder, 'offer.txt'), 'utf8').trimEnd()).toBe(
    `${' '.repeat(33)}Offer\n${' '.repeat(66)}"5 DM"`,
  );
  const offered = await app.inMain(() => globalThis.offered);
  expect([isAbsolute(offered), offered.startsWith(process.cwd())]).toEqual([true, false]);

  await app.inMain(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    webContents.print = async (_, done) => {
      globalThis.printed = await webContents.executeJavaScript(
        'document.querySelector(".printed").textContent',
      );
      done(true);
    };
  });
  await pressFor(app, 'print', 'ctrl+p');
  await expect.poll(() => app.inMain(() => globalThis.printed)).toMatch(/Offer *"5 DM"/);

  await editor(app).focus();
  await press('ctrl+Return');
  await expect(dialog(app)).toContainText('891234 will not get this letter');
  await checkLooks(app, 'practice-question');
  await app.button('Send as practice').click();
  await expect(reader(app)).toContainText('Delivered on the practice line');
  await expect(page.getByText('Exported as')).toBeHidden();
  await expect(lastCall(app)).toContainText('1 document, 1 page');
});

test('a letter that is arriving says so, and the journal leads to it and to its frames', async ({
  app,
}) => {
  const { page } = app;
  const port = await freePort();
  await app.request('lines.save', {
    name: 'Door',
    answers: true,
    settings: { url: `xot://127.0.0.1:${port}` },
  });
  await expect(page.getByRole('navigation')).toContainText('Answering on 2 lines');
  // It passes the first pages, and holds the rest back until it is told to go on.
  let goOn;
  const gate = await loopbackServer((near) => {
    const far = connect(port, '127.0.0.1').on('error', () => near.destroy());
    let passed = 0;
    far.pipe(near);
    near.on('end', () => far.end());
    near.on('data', (chunk) => {
      far.write(chunk);
      if ((passed += chunk.length) > 20_000 && !goOn) goOn = (near.pause(), () => near.resume());
    });
  });
  const sender = new Station(new Mailbox(undefined), {
    overrides: { identifier: '2627-891234=ALPHA' },
  });
  try {
    const line = { settings: checkLineSettings({ url: `xot://127.0.0.1:${gate.port}` }) };
    sender.send(
      {
        documents: [pagesOf(`Slow news\n${pagesOfText(40, 50)}`)],
        recipients: [{ number: '30100' }],
        line,
      },
      () => {},
    );
    await read(app, 'Inbox', 'Slow news');
    await expect(documentRows(app).filter({ hasText: 'Slow news' })).toContainText('Receiving');
    await expect(liveCall(app).filter({ hasText: 'ALPHA' })).toContainText(
      /Receiving page \d+: [1-9]\S+ octets/,
    );
    await checkLooks(app, 'receiving');
    goOn();
    await expect(reader(app)).not.toContainText('Receiving');
    await expect(liveCall(app)).toBeHidden();
    await checkLooks(app, 'summary');
  } finally {
    await new Promise((resolve) => sender.close(resolve));
    await gate.close();
  }

  const row = page.getByRole('row', { name: /ALPHA/ });
  await app.go('Call journal');
  await checkLooks(app, 'journal-links');
  await row.getByRole('button', { name: 'Frames' }).click();
  await expect(page.getByRole('searchbox', { name: 'Filter frames' })).toHaveValue(/^#\d+/);
  await app.go('Call journal');
  await row.getByRole('button', { name: 'Slow news' }).click();
  await expect(reader(app)).toContainText('Slow news');

  await pressFor(app, 'reply', 'ctrl+r');
  await expect(page.getByRole('complementary', { name: 'Original' })).toContainText('Slow news');
  await expect(page.getByText('came on Door, which only listens')).toBeVisible();
  await checkLooks(app, 'reply');
  await app.request('lines.remove', 'Door');
});

test('rows: the menu adds a sender with what is known, and exports several documents', async ({
  app,
  folder,
}) => {
  const { page } = app;
  await read(app, 'Inbox', 'PARIS');
  await press('Menu');
  await expect(page.getByRole('menu')).toBeVisible();
  await checkLooks(app, 'row-menu');
  await choose(app, 'Add to directory');
  await expect(page.getByLabel('Name')).toHaveValue('Paris');
  await expect(page.getByLabel('Mnemonic')).toHaveValue('PARIS');
  await expect(page.getByLabel('Name')).toBeFocused();
  await type('Depot');
  await press('Escape');
  await expect(page.getByRole('alertdialog')).toContainText('Discard your changes?');
  await checkLooks(app, 'discard-question');
  await press('Escape');
  await expect(page.getByLabel('Name')).toBeFocused();
  await press('Return');
  await expect(reader(app)).toContainText('From Depot');

  await documentRows(app).filter({ hasText: 'Depot' }).click({ button: 'right' });
  await choose(app, 'Mark as unread');
  await app.go('Sent');
  await app.go('Inbox');
  await expect(reader(app)).toContainText('Two modems');
  await expect(documentRows(app).filter({ hasText: 'Depot' })).toContainText('Unread');

  await press('shift+Down');
  await expect(page.getByText('2 documents selected')).toBeVisible();
  await app.answerFileDialogs(folder);
  for (const count of [2, 4]) {
    await pressFor(app, 'export', 'ctrl+e');
    await page.getByRole('radio', { name: 'Plain text' }).check();
    await press('Return');
    await expect(dialog(app)).toBeHidden();
    expect(readdirSync(folder)).toHaveLength(count);
  }
  const texts = readdirSync(folder).map((name) =>
    readFileSync(join(folder, name), 'utf8').trimEnd(),
  );
  expect(texts.sort()).toEqual([ORDER, ORDER, REPORT, REPORT]);
});

test('wizard: a vintage terminal gets synchronous framing, and the line learns its country when it must', async ({
  app,
  folder,
}) => {
  const { page } = app;
  await app.go('Lines');
  await app.button('Add a line').click();
  await expect(page.getByRole('radio', { checked: true })).toBeFocused();
  await press('Return');
  await page.getByRole('textbox', { name: 'Port' }).fill(join(folder, 'no-port'));
  await press('Return');
  await expect(page.getByRole('radio', { name: /half-duplex.*Recommended/ })).toBeChecked();
  await press('Right');
  await expect(page.getByRole('radio', { name: /full-duplex.*Recommended/ })).toBeChecked();
  await checkLooks(app, 'setup-vintage');
  await press('Return');
  await page.getByRole('switch').uncheck();
  await page.getByText('Advanced').click();
  await page.locator('summary', { hasText: 'Modem' }).click();
  await expect(page.getByLabel('Speed of the port')).toHaveAttribute(
    'placeholder',
    'Default: 115200',
  );
  await page.getByLabel('Flow control').scrollIntoViewIfNeeded();
  await checkLooks(app, 'setup-defaults');
  await app.button('Save the line').click();
  await expect(dialog(app)).toBeHidden();

  await newLetter(app);
  await expect(page.getByRole('combobox', { name: 'To' })).toBeFocused();
  await type('+49 30 891234;');
  await expect(app.button('Set the country…')).toBeVisible();
  await checkLooks(app, 'compose-country');
  await app.button('Set the country…').click();
  await page.getByLabel('Country').selectOption({ label: 'Germany' });
  await app.button('Save').click();
  await expect(page.getByText('cannot be dialled')).toBeHidden();
  expect((await app.request('lines.list'))[0].settings).toMatchObject({
    modem: 'v80',
    framing: 'sync',
    stack: 'lapb',
    country: 'DE',
  });
});

test('a new letter begins between the letterhead and the signature, and a file takes its place', async ({
  app,
  folder,
}) => {
  const { page } = app;
  await newLetter(app);
  await app.button('Letterhead and signature').click();
  await choose(app, 'Add the signature');
  await page.getByRole('textbox', { name: 'Letterhead' }).fill('Werk AG\n{date}');
  await page.getByRole('textbox', { name: 'Signature' }).fill('Yours,\nthe works');
  await checkLooks(app, 'stationery');
  await app.button('Save').click();
  await expect(editor(app).locator('p')).toHaveText(['', '', 'Yours,', 'the works']);

  await newLetter(app);
  await expect(page.getByRole('combobox', { name: 'To' })).toBeFocused();
  await press('Tab');
  await type('Dear all');
  await expect(editor(app).locator('p')).toHaveText([
    'Werk AG',
    /20\d\d/,
    '',
    'Dear all',
    '',
    'Yours,',
    'the works',
  ]);
  await read(app, 'Drafts', 'Dear all');

  await newLetter(app);
  await page.getByRole('combobox', { name: 'To' }).fill('4711');
  await press('Tab');
  writeFileSync(join(folder, 'quoted.txt'), '„Gut“');
  await app.answerFileDialogs(join(folder, 'quoted.txt'));
  await press('ctrl+o');
  await expect(editor(app)).toHaveText('"Gut"');
  await expect(app.button('Remove 4711')).toBeVisible();
});

test('a change of mind: the help, a held Backspace and Ctrl+Enter on a button spoil no letter', async ({
  app,
}) => {
  const { page } = app;
  await newLetter(app);
  await expect(page.getByRole('combobox', { name: 'To' })).toBeFocused();
  await type('4711;4');
  for (let repeat = 0; repeat < 3; repeat++) await page.keyboard.down('Backspace');
  await page.keyboard.up('Backspace');
  await press('Tab');
  await type('Dear');
  await press('F1');
  await expect(page.getByRole('region', { name: 'Manual' })).toBeFocused();
  await press('Escape');
  await expect(editor(app)).toBeFocused();
  await type(' Sir');
  await expect(editor(app)).toContainText('Dear Sir');
  await press('ctrl+z', 'ctrl+z', 'ctrl+z');
  await expect(editor(app)).not.toContainText('Dear');
  await type('Hello');

  await page.getByLabel('Line', { exact: true }).selectOption('Practice');
  await app.button('Discard').focus();
  await press('ctrl+Return');
  await expect(dialog(app)).toContainText('4711 will not get this letter');
  await press('Escape');
  await app.button('Discard').click();
});

test('a change of mind: Ctrl+Z takes back what was just removed, and nothing out of sight', async ({
  app,
}) => {
  const { page } = app;
  const drafts = async () => (await app.request('documents.counts')).drafts;
  await app.request('directory.save', { contact: { name: 'Mill', number: '12' } });
  await read(app, 'Drafts', 'Dear all');
  const before = await drafts();
  await press('Delete');
  await expect.poll(drafts).toBe(before - 1);
  await app.button('Dismiss').evaluateAll((buttons) => buttons.forEach((button) => button.click()));
  await app.go('Directory');
  await press('ctrl+z');
  await app.button('Remove Mill').click();
  await expect(page.getByText('Mill was removed')).toBeVisible();
  await press('ctrl+z');
  await expect(app.button('Remove Mill')).toBeVisible();
  expect(await drafts()).toBe(before - 1);
  await app.go('Drafts');
  await press('ctrl+z');
  await expect.poll(drafts).toBe(before);

  await page.getByRole('listbox').focus();
  await press('ctrl+a');
  await expect(page.getByText(`${before} documents selected`)).toBeVisible();
  const [gone] = await app.request('documents.between', {
    folder: 'drafts',
    search: '',
    first: 0,
    last: 0,
  });
  await app.request('documents.trash', [gone]);
  await expect(page.getByText(`${before - 1} documents selected`)).toBeVisible();
});

test('a change of mind: the wizard keeps what was typed, also when a file is opened meanwhile', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const port = page.getByRole('textbox', { name: 'Port' });
  await app.go('Lines');
  await app.button('Add a line').click();
  await app.button('Next').click();
  await port.fill('COM249');
  await app.button('Back').click();
  await expect(page.getByRole('radio', { checked: true })).toBeFocused();
  await press('Down', 'Up', 'Return');
  await expect(port).toHaveValue('COM249');

  expect(await isEnabled(app, 'open')).toBe(false);
  writeFileSync(join(folder, 'late.txt'), 'It has waited');
  await app.answerFileDialogs(join(folder, 'late.txt'));
  await app.request('shell.chooseFile');
  await app.button('Next').click();
  await app.button('Cancel').click();
  await expect(editor(app)).toHaveText('It has waited');
});

test('help: the keys and the manual open in the window, and Escape leads back', async ({ app }) => {
  const manual = app.page.getByRole('region', { name: 'Manual' });
  await app.go('Directory');
  await press('shift+F1');
  await expect(manual.getByRole('heading', { name: 'Keys' })).toBeInViewport();
  await checkLooks(app, 'help');
  await manual.getByRole('link', { name: 'Connecting' }).first().click();
  await expect(manual.getByRole('heading').first()).toHaveText('Connecting');
  await press('Escape');
  await expect(app.entry('Directory')).toHaveAttribute('aria-current', 'page');
});

test('after a restart the window, its panes and the selection are where they were left', async ({
  app,
}) => {
  const bounds = () =>
    app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());
  const listWidth = async () =>
    (await app.page.getByRole('region', { name: 'Inbox' }).boundingBox()).width;
  await read(app, 'Inbox', 'LEEDS');
  const before = await listWidth();
  await app.page.getByRole('separator', { name: 'Width of the list' }).focus();
  await press('Right', 'Right');
  await expect.poll(listWidth).toBe(before + 32);
  await moveWindow(150, 90);
  await expect.poll(bounds).toMatchObject({ x: 150 });
  const left = await bounds();

  await app.close();
  Object.assign(app, await App.launch(app.home));
  await expect(reader(app)).toContainText('LEEDS');
  await expect.poll(bounds).toEqual(left);
  expect(await listWidth()).toBe(before + 32);
});
