import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, shareApp, test } from './support/app';
import { documentRows, editor, pagesOfText, read, reader } from './support/letters';
import { checkLooks } from './support/looks';
import { pagesOf, withMailbox } from './support/mailbox';

const HOUR = 3_600_000;
const ORDER = 'Commande n° 12\n\nDeux crèmes brûlées, s.v.p.';

/** The inbox gets, from the top: Köln, an order, and a report that broke off. */
function addLetters(home) {
  withMailbox(home, '.', ({ receive }) => {
    const now = Date.now();
    receive({
      from: '2342-1920100=LEEDS',
      text: pagesOfText(3, 20),
      whole: false,
      time: now - 50 * HOUR,
    });
    receive({ from: '2080-405678=PARIS', text: ORDER, time: now - HOUR });
    receive({ from: '2627-221100=KOELN', text: 'Grüße aus Köln\n\n<b>Bis bald</b>', time: now });
  });
}

function withLetters({ launch, folder }) {
  addLetters(join(folder, 'home'));
  return launch({ home: 'home' });
}

test('empty mailbox: each screen says what it is for', async ({ app }) => {
  for (const folder of ['Trash', 'Sent', 'Outbox', 'Drafts', 'Inbox']) {
    await app.go(folder);
    await expect(app.page.getByRole('heading', { name: `Nothing in ${folder}` })).toBeVisible();
  }
  await checkLooks(app, 'inbox-empty');
  await app.go('Call journal');
  await expect(app.page.getByRole('heading', { name: 'No calls yet' })).toBeVisible();
});

test('inbox, search typed without accents: the letter is found and the word marked', async ({
  launch,
  folder,
}) => {
  const app = await withLetters({ launch, folder });
  await expect(app.entry('Inbox')).toContainText('3 unread');
  await expect(documentRows(app)).toHaveCount(3);
  await app.page.getByRole('listbox').press('ControlOrMeta+a');
  await expect(app.page.getByText('3 documents selected')).toBeVisible();
  await app.menu('find');
  await expect(app.page.getByRole('searchbox')).toBeFocused();
  await app.page.keyboard.type('brulee');
  await expect(documentRows(app)).toHaveText([/PARIS.*crèmes brûlées/]);
  await expect(app.page.getByText('No document selected')).toBeVisible();
  await documentRows(app).click();
  await expect(reader(app).locator('mark')).toContainText('brûlée');
  await expect(app.entry('Inbox')).toContainText('2 unread');
  await checkLooks(app, 'search');

  await app.page.getByRole('searchbox').fill('" OR *');
  await expect(app.page.getByRole('heading', { name: 'Nothing found' })).toBeVisible();
});

test.describe('one inbox', () => {
  shareApp(addLetters);

  test('inbox, a document that broke off: the list and the reader say so, and it zooms', async ({
    app,
  }) => {
    await read(app, 'Inbox', 'Incomplete');
    await expect(reader(app)).toContainText('The call broke off after 3 pages');
    await checkLooks(app, 'incomplete');

    const width = async () => (await app.page.locator('.page-sheet').first().boundingBox()).width;
    const fitted = await width();
    await app.button('Zoom in').click();
    await expect.poll(width).toBeGreaterThan(fitted);
    await app.menu('zoom-fit');
    await expect.poll(width).toBe(fitted);

    await app.page.getByRole('region', { name: 'Pages' }).press('End');
    await expect(reader(app)).toContainText('Page 3 of 3');
    await expect(reader(app)).toContainText('Page 3, line 20');
  });

  test('reader, export: each format is written where the dialog says', async ({ app, folder }) => {
    await read(app, 'Inbox', 'Commande');
    const exportAs = async (format, name) => {
      await app.answerFileDialogs(join(folder, name));
      await app.button('Export').click();
      await app.page.getByRole('radio', { name: format }).check();
      await app.button('Export…').click();
    };
    const exported = async (format, name) => {
      await exportAs(format, name);
      await expect(app.page.getByText(`Exported as ${name}.`)).toBeVisible();
      return readFileSync(join(folder, name));
    };
    expect(String(await exported('Plain text', 'a.txt')).trimEnd()).toBe(ORDER);
    expect(await exported('T.61', 'a.t61')).toEqual(Buffer.concat(pagesOf(ORDER)));
    expect((await exported('PDF', 'a.pdf')).toString('latin1', 0, 5)).toBe('%PDF-');
    expect((await exported('TIFF', 'a.tiff')).toString('latin1', 0, 2)).toMatch(/II|MM/);

    await exportAs('PDF', 'nowhere/a.pdf');
    await expect(app.page.getByRole('alert')).toHaveText(
      'a.pdf cannot be written: there is no such file or folder.',
    );
    await checkLooks(app, 'export');
    await app.page.keyboard.press('Escape');
  });

  test('reader, print: the printer gets one sheet for each page and nothing of the window', async ({
    app,
  }) => {
    await read(app, 'Inbox', 'Incomplete');
    await app.electron.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      webContents.print = async ({ pageSize, landscape }, done) => {
        globalThis.printed = (
          await webContents.printToPDF({
            pageSize,
            landscape,
            margins: { top: 0, bottom: 0, left: 0, right: 0 },
          })
        ).toString('latin1');
        done(true);
      };
    });
    await app.button('Print').click();
    const sheets = () =>
      app.electron.evaluate(() => globalThis.printed?.match(/\/MediaBox \[.*?\]/g));
    // A4 is 595 by 842 points.
    await expect.poll(sheets).toEqual(Array(3).fill(expect.stringMatching(/0 0 59[45]\S* 84[12]/)));
  });

  test('reader, a real terminal with the practice correspondent’s number: it is not taken for that', async ({
    app,
    folder,
  }) => {
    withMailbox(folder, app.home, ({ receive }) =>
      receive({ from: '2627-2400=REAL', text: 'Hello' }),
    );
    await read(app, 'Inbox', 'Hello');
    await expect(reader(app).getByRole('heading')).toHaveText('From 2627-2400=REAL');
  });
});

test('inbox, by keyboard: documents go to the trash, come back on undo, and go for good', async ({
  launch,
  folder,
}) => {
  const app = await withLetters({ launch, folder });
  const { page } = app;
  await page.getByRole('listbox').press('ArrowDown');
  await expect(reader(app)).toContainText('<b>Bis bald</b>');
  await page.keyboard.press('Delete');
  await expect(documentRows(app)).toHaveCount(2);
  await expect(reader(app)).toContainText('Commande');
  await app.button('Undo').click();
  await expect(documentRows(app)).toHaveCount(3);

  await page.getByRole('listbox').press('Shift+ArrowDown');
  await expect(page.getByRole('heading', { name: '2 documents selected' })).toBeVisible();
  await page.keyboard.press('Delete');
  await expect(documentRows(app)).toHaveText([/Köln/]);

  await read(app, 'Trash', 'Commande');
  await checkLooks(app, 'trash');
  await app.button('Restore').click();
  await expect(documentRows(app)).toHaveCount(1);
  await app.button('Empty…').click();
  await app.button('Delete for good').click();
  await expect(page.getByRole('heading', { name: 'Nothing in Trash' })).toBeVisible();
  await app.go('Inbox');
  await expect(documentRows(app)).toHaveText([/Köln/, /Commande/]);
});

test('reader, a stranger: added to the directory it has a name, and its letter is forwarded', async ({
  launch,
  folder,
}) => {
  const app = await withLetters({ launch, folder });
  await read(app, 'Inbox', 'Commande');
  await app.button('Add to directory').click();
  await expect(app.page.getByRole('textbox', { name: 'Number' })).toHaveValue('405678');
  await app.page.getByLabel('Name').fill('Paris office');
  await app.button('Save').click();
  await expect(documentRows(app).nth(1)).toContainText('Paris office');

  await app.button('Mark as unread').click();
  await expect(app.entry('Inbox')).toContainText('3 unread');
  await app.menu('forward');
  await expect(editor(app)).toContainText('Deux crèmes brûlées');
});

test('inbox of 50,000 documents: only the rows in sight exist, at either end and in a search', async ({
  launch,
  folder,
}) => {
  withMailbox(folder, 'home', ({ receive }) => {
    const start = Date.now() - 50_000 * HOUR;
    for (let number = 1; number <= 50_000; number++) {
      const pages = [Buffer.from(`\f\rLetter ${number} of many\r\n`)];
      receive({
        from: `2627-${100_000 + (number % 500)}=SENDER`,
        pages,
        time: start + number * HOUR,
      });
    }
  });
  const app = await launch({ home: 'home' });
  await expect(app.entry('Inbox')).toContainText(/50\D?000 unread/);
  await expect(documentRows(app).first()).toContainText('Letter 50000 of');
  await app.page.getByRole('listbox').press('End');
  await expect(documentRows(app).last()).toContainText('Letter 1 of');
  await expect(reader(app)).toContainText('Letter 1 of');
  expect(await documentRows(app).count()).toBeLessThan(30);
  await checkLooks(app, 'inbox-large');

  await app.page.getByRole('searchbox').fill('31415');
  await expect(documentRows(app)).toHaveText([/Letter 31415 of/]);
});

test('a document of 25 MiB is read in parts, and is not made a draft', async ({
  launch,
  folder,
}) => {
  withMailbox(folder, 'home', ({ receive }) => {
    // NUL prints nothing, which keeps the test quick.
    const page = (_, at) => Buffer.from(`\f\rSheet ${at + 1}.`.padEnd(256 * 1024, '\0'));
    receive({ from: '2627-891234=ALPHA', pages: Array.from({ length: 100 }, page) });
  });
  const app = await launch({ home: 'home' });
  await documentRows(app).first().click();
  await expect(reader(app)).toContainText('pages 1 to 32 of 100');
  await app.button('Later pages').click();
  await expect(reader(app)).toContainText('Sheet 33.');
  await checkLooks(app, 'reader-parts');
  await app.button('Earlier pages').click();
  await expect(reader(app)).toContainText('pages 1 to 32 of 100');
  await expect(app.request('compose.forward', 1)).rejects.toThrow('too large');
  expect((await app.request('compose.reply', 1)).recipients).toEqual([{ number: '891234' }]);
});
