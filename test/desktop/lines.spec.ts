import { join } from 'node:path';
import { PROFILES } from '../../src/protocol/stack/profiles';
import { startModemPair } from '../support/modem-pair';
import { needPackage } from '../support/system-tools';
import { expect, test } from './support/app';
import { checkLooks } from './support/looks';
import { withMailbox } from './support/mailbox';

const savedLines = (app) => withMailbox(app.home, '.', ({ mailbox }) => mailbox.lines.list());

async function beginSetup(app, attachment, address) {
  await app.go('Lines');
  await app.button('Add a line').click();
  await app.page.getByRole('radio', { name: attachment }).check();
  await app.button('Next').click();
  await app.page.getByRole('textbox').fill(address);
}

test('set-up of a modem: every profile is offered, the test passes, and advanced values are checked', async ({
  launch,
}, info) => {
  needPackage(info, 'socat');
  const modems = await startModemPair();
  const [app, far] = [await launch(), await launch()];
  const { page } = app;
  try {
    const settings = { url: `serial:${modems.b}`, stack: 'lapb' };
    await far.request('lines.save', { name: 'Far', settings, answers: true });
    await expect(far.page.getByRole('navigation')).toContainText('Answering on 2 lines');

    await beginSetup(app, 'A modem on this computer', modems.a);
    await app.button('Next').click();
    await app.button('Show the rarer ones').click();
    for (const { title, link } of Object.values(PROFILES)) {
      if (link !== 'tcp-records')
        await expect(page.getByRole('radio', { name: title })).toHaveCount(1);
    }
    await page.getByRole('radio', { name: PROFILES.lapb.title }).check();
    await app.button('Next').click();
    await page.getByLabel('Number to test with').fill('555');
    await app.button('Test this line').click();
    await expect(page.getByRole('dialog')).toContainText('TEST frames came back unchanged');
    await checkLooks(app, 'setup-finish');

    await page.getByText('Advanced').click();
    await page.getByText('Link', { exact: true }).click();
    const window = page.getByLabel('Window (k)');
    await window.fill('200');
    await expect(window).toHaveAccessibleDescription(/from 1 to 127/);
    await checkLooks(app, 'setup-advanced');
    await window.fill('8');
    await app.button('Save the line').click();
    await expect(page.getByRole('alert')).toContainText(/modulo/);
    await window.fill('3');
    await app.button('Save the line').click();
    await expect(page.getByRole('region', { name: 'Modem' })).toContainText('Answering');
    expect(savedLines(app)).toMatchObject([
      {
        name: 'Modem',
        answers: true,
        settings: { url: `serial:${modems.a}`, stack: 'lapb', window: 3 },
      },
    ]);
  } finally {
    await Promise.all([app.exit(), far.exit()]);
    await modems.stop();
  }
});

test('set-up of a port that is not there: the search and the saved line say so', async ({
  app,
  folder,
}) => {
  const port = process.platform === 'win32' ? 'COM249' : join(folder, 'no-port');
  await beginSetup(app, 'A modem on this computer', port);
  await app.button('Find the modem').click();
  await expect(app.page.getByRole('alert')).toContainText(port);
  await app.page.getByRole('textbox').fill(`${port}0`);
  await expect(app.page.getByRole('alert')).toBeHidden();
  await app.button('Next').click();
  await app.button('Next').click();
  await app.button('Save the line').click();
  await expect(app.page.getByRole('region', { name: 'Modem' })).toContainText('Unavailable');
  await expect(app.page.getByRole('navigation')).toContainText('Modem is unavailable');
  await checkLooks(app, 'lines-unavailable');
});

test('set-up of an XOT line: it does not listen unasked, and can be renamed, removed and brought back', async ({
  app,
}) => {
  const { page } = app;
  await beginSetup(app, 'X.25 over the Internet', '127.0.0.1:99999');
  await app.button('Next').click();
  await expect(page.getByRole('alert')).toContainText('the port must be from 1 to 65535');
  await page.getByRole('textbox').fill('127.0.0.1');
  await app.button('Next').click();
  await app.button('Save the line').click();
  await expect(page.getByRole('region', { name: 'XOT' })).toContainText('Calls out only');

  await app.button('Change or test…').click();
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Club network');
  await app.button('Save the line').click();
  await app.button('Remove Club network').click();
  await expect(page.getByRole('heading', { name: 'No line of your own yet' })).toBeVisible();
  await app.button('Undo').click();
  await expect(page.getByRole('region', { name: 'Club network' })).toBeVisible();
  expect(savedLines(app)).toMatchObject([
    { name: 'Club network', answers: false, settings: { url: 'xot://127.0.0.1', stack: 'xot' } },
  ]);

  // It is saved and never tested, so none of the network's names is looked up.
  await beginSetup(app, 'The Telebahn network', '230-x');
  await app.button('Next').click();
  await expect(page.getByRole('alert')).toContainText('X.121 number');
  await page.getByLabel('Your number').fill('23000200');
  await checkLooks(app, 'setup-telebahn');
  await app.button('Next').click();
  await app.button('Save the line').click();
  await expect(page.getByRole('region', { name: 'Telebahn' })).toContainText(
    'Any member of Telebahn',
  );
  await checkLooks(app, 'lines-telebahn');
  expect(savedLines(app).at(-1)).toMatchObject({
    answers: false,
    settings: { url: 'xot://{4-6}.{1-3}.x25.org', address: '23000200' },
  });
});
