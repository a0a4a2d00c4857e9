import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { loopbackServer } from '../support/loopback';
import { hex } from '../support/octets';
import { expect, test } from './support/app';
import { editor, read, sendAndSeeDelivered } from './support/letters';
import { checkLooks } from './support/looks';

const GUESTS = '  guests:\n    listen: serial:COM99\n    line: { modem: hayes }\n';

const diagram = (app) => app.page.getByRole('group', { name: 'Diagram of the network' });

/** An XOT call from 5678 to the four digits given. */
function call(port, called) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  socket.write(hex(`0000 000F 10 01 0B 44 ${called} 5678 06 420707 430202`));
  return socket;
}

test('the exchange is configured, switches a call, shows it, asks before quitting, and clears it when stopped', async ({
  app,
}) => {
  const { page } = app;
  const accepted = hex('0000 000B 10 01 0F 00 06 420707 430202');
  const host = await loopbackServer((socket) => socket.once('data', () => socket.write(accepted)));
  const { port, close: vacate } = await loopbackServer();
  const text = `# Mine.
ports:
  visitors: { listen: 'xot://127.0.0.1:${port}' }
  museum: { dial: 'xot://127.0.0.1:${host.port}' }
routes:
  12: museum
`;
  await app.go('Exchange');
  await expect(app.button('Start the exchange')).toBeVisible();
  await checkLooks(app, 'exchange-stopped');

  await app.button('Edit as text').click();
  const editor = page.getByRole('textbox', { name: 'Configuration' });
  await expect(editor).toHaveValue(/A small packet network/);
  for (const [wrong, message] of [
    [`${text}log: calls.jsonl`, 'writes no log'],
    [text.replace('12: museum', '12: musuem'), /exchange\.yaml:6:\d+: .*musuem/],
  ]) {
    await editor.fill(wrong);
    await app.button('Save').click();
    await expect(page.getByRole('alert')).toContainText(message);
  }
  await checkLooks(app, 'exchange-configuration');
  await editor.fill(text);
  await app.button('Save').click();

  const file = () => readFileSync(join(app.home, 'exchange.yaml'), 'utf8');
  await app.button('Add a port').click();
  await page.getByLabel('Name', { exact: true }).fill('office');
  await page.getByLabel('Address', { exact: true }).fill('12');
  await page.getByLabel('Dials for each call').fill(`xot://127.0.0.1:${host.port}`);
  await app.button('Save').click();
  await expect(page.getByRole('alert')).toHaveText(/^12 already leads to office/);
  expect(file()).toBe(text);
  await checkLooks(app, 'exchange-port');
  await page.getByLabel('Address', { exact: true }).fill('077');
  await app.button('Save').click();
  await expect(diagram(app).getByRole('button', { name: /^office 077/ })).toBeVisible();
  const added = `  office:\n    address: 077\n    dial: xot://127.0.0.1:${host.port}\n`;
  expect(file()).toBe(text.replace('routes:', `${added}routes:`));

  await test.step('a user who changes their mind loses nothing, and is not stuck', async () => {
    const before = file();
    writeFileSync(join(app.home, 'exchange.yaml'), before.replace('routes:', `${GUESTS}routes:`));
    await app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].emit('focus'));
    await diagram(app)
      .getByRole('button', { name: /^guests/ })
      .click();
    await page.getByLabel('Listens on').fill('xot://127.0.0.1:1');
    await app.button('Remove…').click();
    await page
      .getByRole('dialog', { name: /^Remove/ })
      .getByText('Cancel')
      .click();
    await app.button('Save').click();
    await expect(page.getByRole('alert')).toContainText('no modem');
    await page.getByLabel('modem', { exact: true }).fill('');
    await app.button('Save').click();
    await expect.poll(file).toMatch(/guests:\s+listen: xot:\S+\s+routes/);
    await diagram(app)
      .getByRole('button', { name: /^guests/ })
      .click();
    await app.button('Remove…').click();
    await app.button('Remove').click();
    await expect.poll(file).toBe(before);
  });

  await app.button('Start the exchange').click();
  await expect(page.getByRole('alert')).toContainText(String(port));
  await vacate();
  await app.button('Start the exchange').click();
  await expect(page.getByRole('region', { name: 'Routes' })).toContainText('12museum');

  const [known, unknown] = [call(port, '1234'), call(port, '9999')];
  await once(known, 'data');
  await expect(page.getByRole('region', { name: 'Live calls' })).toContainText(
    '5678visitors1234museum',
  );
  await expect(page.getByRole('region', { name: 'Latest calls' })).toContainText(/not obtainable/i);
  await expect(page.locator('.diagram-cord.connected')).toHaveCount(1);
  await checkLooks(app, 'exchange');
  expect(await app.quitAndStay()).toContain('A call is in progress');

  const cleared = once(known, 'data');
  await app.button('Stop the exchange').click();
  expect((await cleared)[0][6]).toBe(0x13);
  for (const socket of [known, unknown]) socket.destroy();
  await expect(app.button('Start the exchange')).toBeVisible();
  await host.close();
});

test('the practice network carries a letter across its trunk and a login by PAD, and comes back after a restart', async ({
  launch,
}) => {
  const app = await launch({ home: 'practice' });
  const { page } = app;
  await app.go('Exchange');
  await app.button('Start a practice network').click();
  await expect(diagram(app).getByRole('button', { name: /^trunk/ })).toContainText('Up');

  await app.button('Write across the trunk').click();
  await editor(app).pressSequentially('Grüße über die Grenze');
  await sendAndSeeDelivered(app);
  await read(app, 'Inbox', 'Practice museum');
  await expect(page.getByRole('group', { name: 'Page 1' })).toContainText('Grüße über die Grenze');

  await app.go('Exchange');
  await expect(page.getByRole('region', { name: 'Latest calls' })).toContainText(
    '9991100terminal9992101trunk',
  );
  await app.button('Log in by PAD').click();
  const screen = page.locator('.xterm-rows');
  await expect(screen).toContainText('Username:');
  await expect(screen).toContainText('│ Practice host (simulated) │');
  await page.keyboard.type('guest\npractice\n');
  await expect(screen).toContainText('Welcome, GUEST.');
  await expect(screen).not.toContainText('Password: practice');
  await checkLooks(app, 'pad');

  await app.go('Exchange');
  await expect(page.locator('.diagram-cord.connected')).toHaveCount(1);
  await checkLooks(app, 'exchange-practice');
  await app.go('Line monitor');
  await page.getByLabel('Line', { exact: true }).selectOption('Exchange: trunk');
  await page.getByRole('searchbox', { name: 'Filter frames' }).fill('X.75 to 9992101');
  await expect(
    page.getByRole('option', { name: /Call request.* from 9991100 to 9992101/ }),
  ).toHaveCount(1);

  await app.go('PAD');
  await expect(page.getByRole('group', { name: 'Terminal' }).getByRole('textbox')).toBeFocused();
  await page.keyboard.type('logout\n');
  await expect(screen).toContainText('CLR PAD');

  await test.step('a host can ask what the terminal is, but cannot reach past its screen', async () => {
    let heard = '';
    const host = await loopbackServer((socket) => {
      socket.on('data', (octets) => (heard += octets.toString('latin1'))).on('error', () => {});
      const reaching = '\x1b]0;Owned\x07\x1b]52;c;T3duZWQ=\x07\x1b]52;c;?\x07\x1b[21t\x1b]11;?\x07';
      const link = '\x1b]8;;http://127.0.0.1:9/\x07a link\x1b]8;;\x07';
      const endless = Array.from('LMSTIZb', (final) => `x\x1b[2147483647${final}`).join('');
      socket.write(
        `${reaching}\x1b[?1049h${endless}${link} \x1b[38;2;255;128;0mK\xf6ln\x1b[m\x1b=\x1b[>c\x1b[c`,
        'latin1',
      );
    });
    const value = { host: `tcp://127.0.0.1:${host.port}`, address: '9991150', x3: '4:1' };
    await app.request('exchange.edit', { section: 'ports', name: 'vms', value });
    await app.request('exchange.start', 'practice');
    await app.inMain(({ clipboard }) => clipboard.writeText('Mine'));
    await page.keyboard.type('9991150\n');
    await expect(screen).toContainText('a link Köln');
    await expect(screen.getByText('Köln')).toHaveCSS('color', 'rgb(255, 128, 0)');
    await expect(screen.getByText('a link')).not.toHaveClass(/underline/);
    await page.keyboard.press('Numpad7');
    await page.keyboard.press('Control+Shift+^');
    await expect.poll(() => heard).toBe('\x1b[>0;276;0c\x1b[?1;2c\x1bOw\x1e');
    await expect(page).toHaveTitle('PAD – Teletex');
    expect(await app.inMain(({ clipboard }) => clipboard.readText())).toBe('Mine');
    await app.button('Hang up').click();
    // Back on the first screen, which the host had left.
    await expect(screen).toContainText(/CLR PAD.*CLR CONF/);
    await host.close();
  });

  await app.close();
  const again = await launch({ home: 'practice' });
  await again.go('Exchange');
  await expect(diagram(again).getByRole('button', { name: /^trunk/ })).toContainText('Up');
  await again.button('Stop the practice network').click();
  await expect(again.button('Start a practice network')).toBeVisible();
  expect((await again.request('lines.list')).map(({ name }) => name)).toEqual(['Practice']);
});
