import { startModemPair } from '../support/modem-pair';
import { needPackage } from '../support/system-tools';
import { expect, test } from './support/app';
import {
  documentRows,
  editor,
  liveCall,
  read,
  reader,
  sendAndSeeDelivered,
  write,
} from './support/letters';
import { checkLooks } from './support/looks';

test('first start: one press leads to a letter, which the practice line delivers and answers', async ({
  launch,
}) => {
  const app = await launch({ identifier: null });
  const { page } = app;
  await expect(page.getByRole('heading', { name: 'Welcome to Teletex' })).toBeVisible();
  await checkLooks(app, 'welcome');

  await page.getByLabel('Country').selectOption('France');
  await expect(page.getByLabel('Network')).toHaveValue('208');
  await expect(app.button('Try Videotex')).toBeInViewport({ ratio: 1 });
  await page.getByLabel('Mnemonic').fill('A1');
  await app.button('Write a first letter').click();
  await expect(page.getByRole('alert')).toContainText('3 or more letters');
  await page.getByLabel('Mnemonic').fill('depot');
  await page.keyboard.press('Enter');

  await expect(editor(app)).toBeFocused();
  await page.keyboard.type('Hello, is anybody there?');
  await expect(page.getByText(/on the line at 2400 bit\/s/)).toBeVisible();
  await checkLooks(app, 'compose');
  await app.setPracticeRate(64_000);
  await sendAndSeeDelivered(app);

  await expect(app.entry('Inbox')).toContainText('1 unread');
  await read(app, 'Inbox', 'Dear DEPOT');
  await expect(reader(app)).toContainText('Hello, is anybody there?');
  await expect(reader(app)).toContainText('Simulated');
  await expect(app.entry('Inbox')).toHaveText('Inbox');
  await expect(liveCall(app)).toBeHidden();
  await checkLooks(app, 'inbox');

  await app.go('Call journal');
  await expect(page.getByRole('row')).toHaveText([/Outcome/, /1 received/, /1 sent/]);
  await checkLooks(app, 'journal');
});

test('two stations on serial ports and half-duplex modems: a letter with accents goes, and one comes back', async ({
  launch,
}, info) => {
  needPackage(info, 'socat');
  const modems = await startModemPair({ halfDuplex: true });
  const alpha = await launch({ identifier: '2627-301234=ALPHA' });
  const beta = await launch({ identifier: '2080-405678=BETA' });
  try {
    await setUpModem(alpha, modems.a, true);
    await setUpModem(beta, modems.b, false);

    const letter = 'Grüße aus Köln: ½ crème brûlée für Århus, Łódź und Plzeň.';
    await write(alpha, letter, '405678');
    await sendAndSeeDelivered(alpha);
    expect(modems.pair.dialled).toEqual([expect.stringContaining('405678')]);

    await read(beta, 'Inbox', '2627-301234=ALPHA');
    const page = reader(beta).getByRole('group', { name: 'Page 1' });
    await expect(page).toContainText(letter);
    await expect(page).toContainText(
      /2080-405678=BETA +\/2627-301234=ALPHA +\/[\d:-]{14}\/001-001/,
    );
    await expect(reader(beta)).toContainText('Germany');
    await expect(liveCall(beta)).toBeHidden();
    await checkLooks(beta, 'received');

    // A line that would come first otherwise.
    await beta.request('lines.save', {
      name: 'Another',
      answers: false,
      settings: { url: 'xot://127.0.0.1' },
    });
    await beta.button('Reply').click();
    await expect(beta.page.getByLabel('Line', { exact: true })).toHaveValue('Modem');
    await expect(editor(beta)).toBeFocused();
    await beta.page.keyboard.type('Très bien reçu, merci. Œuvre à suivre.');
    await sendAndSeeDelivered(beta);
    expect(modems.pair.dialled[1]).toContain('301234');

    await read(alpha, 'Inbox', '2080-405678=BETA');
    await expect(reader(alpha)).toContainText('Très bien reçu, merci. Œuvre à suivre.');
    await expect(documentRows(alpha)).toHaveCount(1);
  } finally {
    await Promise.all([alpha.exit(), beta.exit()]);
    await modems.stop();
  }
});

/** Goes through the guided set-up, taking its suggestions. */
async function setUpModem(app, port, look) {
  const { page } = app;
  const next = async (name) => {
    if (look) await checkLooks(app, name);
    await app.button('Next').click();
  };
  await app.go('Lines');
  await app.button('Add a line').click();
  await next('setup-attachment');
  await page.getByRole('textbox', { name: 'Port' }).fill(port);
  await app.button('Find the modem').click();
  await expect(page.getByRole('dialog')).toContainText(`A modem answers on ${port}`);
  await next('setup-port');
  await expect(page.getByRole('radio', { name: /half-duplex modem/ })).toBeChecked();
  await next('setup-profile');
  await app.button('Save the line').click();
  await expect(page.getByRole('region', { name: 'Modem' })).toContainText('Answering');
  if (look) await checkLooks(app, 'lines');
}
