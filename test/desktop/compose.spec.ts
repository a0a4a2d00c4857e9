import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { expect, test } from './support/app';
import { documentRows, editor, read, reader, sendAndSeeDelivered, write } from './support/letters';
import { checkLooks } from './support/looks';
import { pagesOf } from './support/mailbox';

const XOT_LINE = { name: 'Datex', answers: false, settings: { url: 'xot://127.0.0.1' } };

const notices = (app) => app.page.getByRole('region', { name: 'Notices' });

async function addEntry(app, name, number) {
  await app.button('Add an entry').click();
  await app.page.getByLabel('Name').fill(name);
  await app.page.getByRole('textbox', { name: 'Number' }).fill(number);
  await app.button('Save').click();
}

test('letter, the app is killed: the draft is there at the next start', async ({ launch }) => {
  const first = await launch({ home: 'home' });
  await write(first, 'Not to be lost');
  await expect(first.page.getByText('Saved in Drafts')).toBeVisible();
  await first.kill();

  const app = await launch({ home: 'home' });
  await read(app, 'Drafts', 'Not to be lost');
  await checkLooks(app, 'drafts');
  await app.button('Edit').click();
  await expect(editor(app)).toHaveText('Not to be lost');
  await sendAndSeeDelivered(app);
  await expect(app.entry('Drafts')).toHaveText('Drafts');
});

test('letter, quit at once after typing: the last word is in the draft', async ({ launch }) => {
  const first = await launch({ home: 'home' });
  await write(first, 'Famous last words');
  await first.close();
  const app = await launch({ home: 'home' });
  await app.go('Drafts');
  await expect(documentRows(app)).toHaveText([/Famous last words/]);
});

test('letter, the mailbox cannot be written: the user is told and asked, and it is saved once it can be', async ({
  app,
}) => {
  const database = new Sqlite(join(app.home, 'mailbox.sqlite'));
  const failing =
    "CREATE TRIGGER failing BEFORE INSERT ON drafts BEGIN SELECT RAISE(FAIL, 'no'); END";
  database.exec(failing);
  await write(app, 'Hard to keep');
  await expect(notices(app)).toContainText('The letter is not saved yet');
  await write(app, '');
  expect(await app.quitAndStay()).toContain('A letter could not be saved');
  await app.button('Show').click();
  await expect(editor(app)).toHaveText('Hard to keep');

  database.exec('DROP TRIGGER failing');
  await expect(app.page.getByText('Saved in Drafts')).toBeVisible();
  await expect(notices(app)).toHaveText('');

  database.exec(failing);
  await editor(app).press('End');
  await app.page.keyboard.type(' up');
  await read(app, 'Drafts', 'Hard to keep');
  await app.button('Edit').click();
  await expect(editor(app)).toHaveText('Hard to keep up');
  database.exec('DROP TRIGGER failing');
  database.close();
});

test('recipient with a leading plus: it is taken where nothing is dialled, and refused for a modem', async ({
  app,
}) => {
  const { page } = app;
  await app.request('lines.save', XOT_LINE);
  await write(app, 'Abroad', '+26245221040');
  const confirm = async () => {
    await page.getByRole('button', { name: /^\+262/ }).click();
    await app.button('Done').click();
  };
  await confirm();
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.getByLabel('Line', { exact: true }).selectOption('Practice');
  await confirm();
  await expect(page.getByRole('alert')).toContainText('cannot be dialled');
});

test('a line was removed: a draft says so, and an entry of the directory shows it until it is unchosen', async ({
  app,
}) => {
  await app.request('lines.save', XOT_LINE);
  await app.request('directory.save', { contact: { name: 'Depot', number: '12', line: 'Datex' } });
  await write(app, 'By Datex');
  await app.request('lines.remove', 'Datex');
  await read(app, 'Drafts', 'By Datex');
  await app.button('Edit').click();
  await expect(app.page.getByText('It was to go on Datex')).toBeVisible();
  await app.go('Directory');
  await app.button('Edit Depot').click();
  const line = app.page.getByLabel('Line', { exact: true });
  await expect(line).toHaveValue('Datex');
  await line.selectOption('');
  await app.button('Save').click();
  await expect(app.page.getByRole('row').last()).toContainText('Any');
});

test('letter, several recipients from the directory: each gets an entry in the outbox', async ({
  app,
}) => {
  const { page } = app;
  await app.request('lines.save', XOT_LINE);
  await app.go('Directory');
  await addEntry(app, 'Évry depot', '208075001234');
  await addEntry(app, 'Hamburg office', '26245221040');
  await addEntry(app, 'Nobody', '12;ATH');
  await expect(page.getByRole('alert')).toContainText('cannot be dialled');
  await checkLooks(app, 'directory-entry');
  await app.button('Cancel').click();
  await expect(page.getByRole('row')).toHaveText([/Name/, /Évry.*France/, /Hamburg.*Germany/]);
  await checkLooks(app, 'directory');

  await app.button('Write to Hamburg office').click();
  await expect(editor(app)).toBeFocused();
  await page.keyboard.type('Circular');
  const to = page.getByRole('combobox', { name: 'To' });
  await to.fill('evr');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText([/Évry depot/]);
  await checkLooks(app, 'compose-recipients');
  await to.press('Enter');
  await to.fill('2342192');
  // As when another window takes the keyboard.
  await to.dispatchEvent('focusout');
  await to.pressSequentially('01005');
  await app.button('Type of document').click();
  await expect(page.getByText('United Kingdom')).toBeVisible();
  await page.getByRole('radio', { name: /Operator/ }).check();
  await app.button('Done').click();

  // Sent later, so that nothing is dialled.
  await app.button('Send later').click();
  await page.getByLabel('When').fill('2100-01-01T09:00');
  await app.button('Schedule').click();
  await expect(documentRows(app)).toHaveText([/234219201005/, /Évry depot/, /Hamburg office/]);
  await expect(reader(app)).toContainText('Operator document');
});

test('letter that cannot go: the reason is shown, and the text stays', async ({ app }) => {
  const alert = app.page.getByRole('alert').first();
  await write(app, '');
  await app.button('Send').click();
  await expect(alert).toHaveText('There is no text to send.');
  await editor(app).pressSequentially('Hello');
  await app.page.getByRole('button', { name: /^Remove Practice/ }).click();
  await app.menu('send');
  await expect(alert).toContainText('at least one recipient');
  await app.page.getByRole('combobox', { name: 'To' }).fill('no number');
  await app.menu('send');
  await expect(alert).toContainText('"no number" cannot be dialled');
  await expect(editor(app)).toHaveText('Hello');

  await app.button('Discard').click();
  await read(app, 'Trash', 'Hello');
});

test('a .t61 file on the command line: it opens as a letter', async ({ launch, folder }) => {
  const path = join(folder, 'letter.t61');
  writeFileSync(path, Buffer.concat(pagesOf('Größe und Maß')));
  const app = await launch({ words: [path, join(folder, 'missing.t61')] });
  await expect(editor(app)).toHaveText('Größe und Maß');
  await expect(notices(app)).toContainText('missing.t61 cannot be read');
});

test('a file dropped on the window: text opens as a letter, and a PDF is refused by name', async ({
  app,
}) => {
  const drop = async (name, content) => {
    const dataTransfer = await app.page.evaluateHandle(
      ([name, content]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([content], name));
        return transfer;
      },
      [name, content],
    );
    await app.page.getByRole('main').dispatchEvent('dragover', { dataTransfer });
    await expect(app.page.getByText('Drop to open')).toBeVisible();
    await app.page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  };
  await drop('note.txt', 'Déjà vu');
  await expect(editor(app)).toHaveText('Déjà vu');
  await drop('scan.pdf', '%PDF-1.7\n');
  await expect(notices(app)).toContainText(/scan\.pdf.*PDF/);
  await expect(editor(app)).toHaveText('Déjà vu');
});

test('letter, Send is double-clicked: it goes once, and nothing else is pressed', async ({
  app,
}) => {
  const { mouse } = app.page;
  await write(app, 'Only once');
  const { x, y, width, height } = await app.button('Send').boundingBox();
  await mouse.click(x + width - 10, y + height / 2);
  await expect(reader(app)).toBeVisible();
  await mouse.down({ clickCount: 2 });
  await mouse.up({ clickCount: 2 });
  await expect(reader(app)).toContainText('Delivered');
  await app.go('Sent');
  await expect(documentRows(app)).toHaveCount(1);
});

test('blank letter with a recipient, a file is opened: the recipient stays', async ({
  app,
  folder,
}) => {
  writeFileSync(join(folder, 'offer.txt'), 'Our offer');
  await write(app, '', '4711');
  await app.answerFileDialogs(join(folder, 'offer.txt'));
  await app.button('Open a file').click();
  await expect(editor(app)).toHaveText('Our offer');
  await expect(app.button('Remove 4711')).toBeVisible();
  await app.go('Drafts');
  await expect(documentRows(app)).toHaveText([/4711.*Our offer/]);
});
