import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { tcpHost, webSocketHost } from '../support/videotex-hosts';
import { test as base, expect } from './support/app';
import { copied, paste } from './support/clipboard';
import { checkLooks } from './support/looks';

const test = base.extend({
  /** `await serve(tcpHost(..))` closes the host when the test ends. */
  serve: async ({ app }, use) => {
    const hosts = [];
    await use(async (starting) => hosts[hosts.push(await starting) - 1]);
    await app.request('videotex.close');
    for (const host of hosts) await host.close();
  },
});

const screen = (app) => app.page.getByRole('region', { name: 'Videotex screen' });
const field = (app) => screen(app).getByRole('textbox', { name: 'Type to the service' });
const shown = (app) => screen(app).locator('pre');
const status = (app) => app.page.locator('header').getByRole('status');
const toggle = (app, name) => app.page.getByRole('switch', { name });
const key = (app, name) =>
  app.page.getByRole('group', { name: 'Keypad' }).getByRole('button', { name, exact: true });

/** The colour in the middle of a cell, counted from 0. */
const colourAt = (app, row, column, rows = 25) =>
  screen(app)
    .locator('canvas')
    .evaluate(
      (canvas, [y, x]) => {
        const { width, height } = canvas;
        const { data } = canvas.getContext('2d').getImageData(x * width, y * height, 1, 1);
        return [...data.slice(0, 3)].join();
      },
      [(row + 0.5) / rows, (column + 0.5) / 40],
    );

async function addService(app, { name, profile, route, address }) {
  const dialog = app.page.getByRole('dialog');
  await app.go('Videotex');
  await app.button('Add a service').click();
  await dialog.getByLabel('Name').fill(name);
  await dialog.getByLabel('Profile').selectOption({ label: profile });
  await dialog.getByLabel('Reached by').selectOption({ label: route });
  await dialog.getByLabel('Address').fill(address);
  return dialog;
}

async function call(app, name) {
  await app.button(`Call ${name}`).click();
  await expect(status(app)).toContainText('Connected');
  await expect(field(app)).toBeFocused();
}

async function saveAs(app, item, path) {
  await app.answerFileDialogs(path);
  await app.button('Save').click();
  await app.page.getByRole('menuitem', { name: item }).click();
  await expect(app.page.getByText(`saved as ${path.split(/[\\/]/).at(-1)}`)).toBeVisible();
  return readFileSync(path);
}

test('a Minitel service on a WebSocket is added, browsed, recorded and left', async ({
  app,
  serve,
  folder,
}) => {
  const host = await serve(
    webSocketHost('\x0cM\x19Bet\x19Beo: tapez une ville', (text, socket) => {
      socket.send(text === '\x13A' ? Buffer.from('\x0cIl pleut') : text);
    }),
  );
  const dialog = await addService(app, {
    name: 'Météo',
    profile: 'Minitel',
    route: 'WebSocket',
    address: 'no address',
  });
  await dialog.getByLabel('Subprotocol').fill('tty');
  await app.button('Save').click();
  await expect(dialog.getByRole('alert')).toContainText('is not a WebSocket address');
  await dialog.getByLabel('Address').fill(host.url);
  await checkLooks(app, 'videotex-service');
  await app.button('Save').click();
  await expect(app.button('Call Météo')).toBeVisible();
  await checkLooks(app, 'videotex-directory');
  expect(host.sockets).toHaveLength(0);

  await call(app, 'Météo');
  await expect(shown(app)).toContainText('Météo: tapez une ville');
  await expect(screen(app).getByRole('paragraph')).toContainText(['Météo: tapez une ville']);
  expect(host.sockets[0].protocol).toBe('tty');

  await app.answerFileDialogs(join(folder, 'call.vdt'));
  await app.button('Record').click();
  await expect(status(app)).toContainText('Recording');
  await expect(field(app)).toBeFocused();
  await app.page.keyboard.type('brest');
  await expect(shown(app)).toContainText('villeBREST');
  await app.page.keyboard.press('Enter');
  await expect(shown(app)).toContainText('Il pleut');
  expect(host.heard).toBe('BREST\x13A');

  await app.button('Earlier page').click();
  await expect(shown(app)).toContainText('villeBREST');
  await key(app, 'Sommaire').click();
  await expect(app.page.getByText('Page 2 of 2')).toBeVisible();
  await expect.poll(() => host.heard).toContain('\x13F');

  await app.go('Inbox');
  await expect(app.entry('Videotex')).toContainText('Live');
  await app.go('Videotex');
  await expect(shown(app)).toContainText('Il pleut');
  await app.button('Hang up').click();
  await expect(status(app)).toHaveText('Call ended');
  await expect.poll(() => host.hangUps).toBe(1);
  expect(readFileSync(join(folder, 'call.vdt'), 'latin1')).toContain('villeBREST\x0cIl pleut');
});

test('a Prestel service on TCP gets its keys, and its page is copied, saved and made a letter', async ({
  app,
  serve,
  folder,
}) => {
  const page = '\x0c\x1bCWeather\r\n\x1bXRain later';
  const host = await serve(tcpHost(`\xff\xfb\x01${page}`));
  await addService(app, {
    name: 'Viewdata',
    profile: 'Prestel',
    route: 'TCP',
    address: `127.0.0.1:${host.port}`,
  });
  await app.button('Save').click();
  await call(app, 'Viewdata');
  await expect(shown(app)).toHaveText('Weather');

  await app.page.keyboard.type('*1');
  await app.page.keyboard.press('Enter');
  await app.page.keyboard.press('Control+m');
  await paste(app, { text: '£2' });
  await expect.poll(() => host.heard).toBe('\xff\xfd\x01*1\x5f\x0d\x232');

  const box = await screen(app).boundingBox();
  await screen(app).dblclick({ position: { x: box.width * (4 / 40), y: box.height / 48 } });
  expect(await app.page.evaluate(() => getSelection().toString().trim())).toBe('Weather');
  await toggle(app, 'Reveal').click();
  await expect(shown(app)).toContainText('Rain later');
  await app.button('Copy the text').click();
  await expect.poll(() => copied(app)).toMatch(/^ Weather\n Rain later/);

  expect(String(await saveAs(app, 'As text…', join(folder, 'a.txt')))).toContain('Rain later');
  const raw = await saveAs(app, 'As a page file…', join(folder, 'a.vd'));
  expect(raw.toString('latin1')).toBe(page);
  const picture = PNG.sync.read(await saveAs(app, /PNG/, join(folder, 'a.png')));
  expect(picture.data.includes(Buffer.of(255, 255, 0, 255))).toBe(true);

  await host.close();
  await expect(status(app)).toHaveText('Call ended');
  await app.button('Make a letter').click();
  await expect(app.page.locator('[contenteditable]')).toContainText('Weather');
  await app.go('Videotex');
  await app.button('Call again').click();
  await expect(app.page.getByRole('alert')).toContainText('was refused');
  await checkLooks(app, 'videotex-refused');
});

test('dead keys and input methods send each character once, when it is finished', async ({
  app,
  serve,
}) => {
  const host = await serve(tcpHost('Paris'));
  const route = { kind: 'tcp', url: host.url, telnet: false };
  const service = { name: 'Villes', profile: 'minitel', route, parity: false };
  await app.request('videotex.saveService', { service });
  await app.go('Videotex');
  await call(app, 'Villes');
  const { keyboard } = app.page;
  const chromium = await app.page.context().newCDPSession(app.page);
  const compose = (text) =>
    chromium.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });

  await compose('´');
  await keyboard.insertText('é');
  await compose('^');
  await compose('');
  await compose('no');
  await keyboard.press('Enter'); // It belongs to the input method, and is no Envoi.
  await keyboard.insertText('noël');
  await app.menu('undo');
  await keyboard.press('Enter');
  await expect.poll(() => host.heard).toBe('\x19BeNO\x19HeL\x13A');

  host.heard = '';
  const box = await screen(app).boundingBox();
  const position = { x: box.width * (2 / 40), y: box.height * (1.5 / 25) };
  await screen(app).dblclick({ position });
  expect(await app.page.evaluate(() => getSelection().toString().trim())).toBe('Paris');
  await keyboard.type('a');
  await screen(app).click();
  await compose('`');
  await keyboard.insertText('à');
  await expect.poll(() => host.heard).toBe('A\x19Aa');
  await keyboard.press('Shift+Tab');
  await expect(app.button('Hang up')).toBeFocused();
});

test('the practice service is browsed with the keys, paced, and in full screen', async ({
  app,
}) => {
  await app.go('Videotex');
  await call(app, 'Minitel practice');
  await key(app, '1').click();
  await key(app, 'Envoi').click();
  await expect(shown(app)).toContainText('page 1');
  await checkLooks(app, 'videotex-minitel');

  await toggle(app, '1200 bit/s').click();
  await expect(field(app)).toBeFocused();
  await app.page.keyboard.press('PageDown');
  await expect(shown(app)).toContainText('Noël à la fenêtre');
  await toggle(app, '1200 bit/s').click();
  await expect(screen(app).getByRole('paragraph')).toContainText(['Très haute Très grande']);

  await app.button('Full screen').click();
  await expect(app.button('Hang up')).toBeHidden();
  await expect(field(app)).toBeFocused();
  await app.page.keyboard.press('Home');
  await expect(shown(app)).toContainText('Bienvenue');
  await app.page.keyboard.press('Escape');
  await app.button('Hang up, and back to the services').click();

  await call(app, 'Bildschirmtext practice');
  await app.page.keyboard.type('*1#');
  await expect(shown(app)).toContainText('aus 4096');
  await checkLooks(app, 'videotex-btx');
  await app.request('videotex.close');
});

test('a NAPLPS call blinks, waits, and has its form filled in', async ({ app, serve }) => {
  // A screen in entry 7 that blinks to entry 8, a caption, and a wait of a minute before another.
  const picture = `\x0e>\\ P?\`CC>@$I@@\x0fBefore\x0e=\\${'\x7f'.repeat(10)}\x0f after`;
  const host = await serve(tcpHost(picture));
  await app.go('Videotex');
  await checkLooks(app, 'videotex-directory-drawn');
  const service = { name: 'Gallery', profile: 'NAPLPS', route: 'TCP', address: host.url };
  await (await addService(app, service)).getByRole('button', { name: 'Save' }).click();
  await app.page.emulateMedia({ reducedMotion: 'no-preference' });
  await call(app, 'Gallery');
  const ground = expect.poll(() => colourAt(app, 0, 0), { intervals: [70] });
  await ground.toBe('0,0,255');
  await ground.toBe('255,255,255');
  await expect(shown(app)).toHaveText('Before');
  await app.button('Skip the waits').click();
  await expect(shown(app)).toHaveText('Before after');
  await app.button('Hang up, and back to the services').click();
  await app.button('Remove Gallery').click();

  await call(app, 'NAPLPS practice');
  await app.page.keyboard.type('5');
  await expect(shown(app)).toContainText('Your name');
  await app.page.keyboard.type('Ada\n');
  await expect(shown(app)).toContainText('Hello, Ada.');
  await app.page.keyboard.press('F1');
  await shown(app).getByText('A town that blinks').click();
  await expect(shown(app)).toContainText('Page 1');
  await checkLooks(app, 'videotex-naplps');
});

test('a click keys a choice, the keypad has letters, and 80 columns take Ctrl', async ({
  app,
  serve,
}) => {
  const host = await serve(tcpHost('\x0c 12  Horaires'));
  const route = { kind: 'tcp', url: host.url, telnet: false };
  await app.request('videotex.saveService', {
    service: { name: 'Gare', profile: 'minitel', route, parity: false },
  });
  await app.go('Videotex');
  await call(app, 'Gare');
  await expect(shown(app)).toContainText('Horaires');
  const box = await screen(app).boundingBox();
  const position = { x: box.width * (8 / 40), y: box.height * (1.5 / 25) };
  await screen(app).hover({ position });
  await expect(screen(app)).toContainText('12 Envoi');
  await screen(app).click({ position });
  await expect.poll(() => host.heard).toBe('12\x13A');

  for (const name of ['A', 'Shift', 'Z', 'é', '#']) await key(app, name).click();
  await expect.poll(() => host.heard).toBe('12\x13AAz\x19Be#');

  host.heard = '';
  host.sockets[0].write(
    `\x1b:1}${'1234567890'.repeat(8)}\x1b[1mBold \x1b[4munderlined\x1b[m \x0e{t{`,
  );
  await expect(toggle(app, '80 columns')).toBeChecked();
  await expect(field(app)).toBeFocused();
  for (const keys of ['a', 'Control+d', 'Escape', 'Enter']) await app.page.keyboard.press(keys);
  await expect.poll(() => host.heard).toBe('\x1b[?za\x04\x1b\r');
  await checkLooks(app, 'videotex-wide');
});

test('pages open by their content, and a folder of them is a slide show', async ({
  app,
  folder,
}) => {
  const pages = join(folder, 'pages');
  mkdirSync(pages);
  writeFileSync(join(pages, '1.bin'), '\x0c\x1bBFirst');
  const content = { type: 'markup', data: '[R]Second' };
  writeFileSync(join(pages, '2.json'), JSON.stringify({ content }));
  for (const [name, text] of [
    ['1.bin', 'First'],
    ['2.json', 'Second'],
  ]) {
    await app.answerFileDialogs(join(pages, name));
    await app.menu('open');
    await expect(shown(app)).toContainText(text);
  }

  await app.button('Back to the services').click();
  await app.answerFileDialogs(pages);
  await app.button('Slide show').click();
  await app.page.getByLabel('Each page stays for').selectOption({ label: '60 seconds' });
  await app.button('Choose a folder…').click();
  await expect(shown(app)).toContainText('First');
  await expect(screen(app)).toBeFocused();
  await app.page.keyboard.press('ArrowRight');
  await app.page.keyboard.press('Space');
  await expect(app.page.getByText('Paused at 2.json')).toBeVisible();
  await app.page.keyboard.press('Escape');
  await app.button('Back to the services').click();
});

test('a page file from the system flashes unless motion is reduced, and changes profile', async ({
  launch,
  folder,
}) => {
  const path = join(folder, 'lamp.vdt');
  writeFileSync(path, '\x0c\x1fAA\x0e\x1bA\x7f\x1bH\x7f\x1fCAcaf\x19Be', 'latin1');
  const app = await launch({ words: [path] });
  await expect(shown(app)).toContainText('café');
  await expect(app.page.getByLabel('Profile')).toHaveValue('minitel');

  await app.page.emulateMedia({ reducedMotion: 'no-preference' });
  const lamp = expect.poll(() => colourAt(app, 1, 1), { intervals: [70] });
  await lamp.toBe('0,0,0');
  await lamp.toBe('255,0,0');
  await app.page.emulateMedia({ reducedMotion: 'reduce' });
  await toggle(app, 'Grey').click();
  await expect.poll(() => colourAt(app, 1, 0)).toMatch(/^(12\d),\1,\1$/);
  for (let look = 0; look < 8; look++) {
    expect(await colourAt(app, 1, 1)).not.toBe('0,0,0');
    await app.page.waitForTimeout(200);
  }

  await app.page.getByLabel('Profile').selectOption({ label: 'Prestel' });
  await expect(shown(app)).not.toContainText('café');
  await checkLooks(app, 'videotex-file');

  writeFileSync(join(folder, 'page.bin'), '\x0c\x1bBAny ending will do');
  await app.answerFileDialogs(join(folder, 'page.bin'));
  await app.button('Back to the services').click();
  await app.button('Open a page').click();
  await expect(shown(app)).toContainText('Any ending will do');
});

test('a slide show plays on a first run, and the welcome follows it', async ({
  launch,
  folder,
}) => {
  const pages = join(folder, 'museum');
  mkdirSync(pages);
  writeFileSync(join(pages, '1.vd'), '\x0c\x1bBFirst');
  const app = await launch({ words: [pages], identifier: null });
  await expect(shown(app)).toContainText('First');
  await app.page.keyboard.press('Escape');
  await expect(app.button('Write a first letter')).toBeVisible();
});

test('on a dense display every pixel of the canvas is a pixel of the display', async ({
  launch,
}) => {
  const app = await launch({ words: ['--force-device-scale-factor=1.5'] });
  await app.go('Videotex');
  await call(app, 'Prestel practice');
  await expect(shown(app)).toContainText('Welcome');
  const { pixels, width, density } = await screen(app)
    .locator('canvas')
    .evaluate((canvas) => ({
      pixels: canvas.width,
      width: canvas.getBoundingClientRect().width,
      density: devicePixelRatio,
    }));
  expect([density, pixels % 40]).toEqual([1.5, 0]);
  expect(width * density).toBeCloseTo(pixels, 1);
});
