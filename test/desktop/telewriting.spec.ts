import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EVENT_CHANNEL } from '../../src/main/desktop/ipc/bridge';
import { encodeWav } from '../../src/main/files/wav';
import { readSheet } from '../../src/protocol/t150/picture/sheet-file';
import { freePort } from '../support/loopback';
import { circle, PEN } from '../support/telewriting';
import { expect, test } from './support/app';
import { checkLooks } from './support/looks';

const sheet = (app) => app.page.getByRole('img', { name: 'Shared sheet' });
const paths = (app) =>
  sheet(app)
    .locator('.pen-strokes > path')
    .evaluateAll((all) =>
      all.map((path) => `${path.getAttribute('stroke')} ${path.getAttribute('d')}`),
    );
const pages = (app) =>
  app.electron.evaluate(({ webContents }) =>
    webContents
      .getAllWebContents()
      .map((page) => page.getURL())
      .join(),
  );

/** `midway` is awaited with the button still down. */
async function draw(app, points, midway?) {
  const box = await sheet(app).boundingBox();
  for (const [at, { x, y }] of points.entries()) {
    await app.page.mouse.move(box.x + (box.width * x) / 512, box.y + box.height * (1 - y / 384));
    if (at === 0) await app.page.mouse.down();
    await app.page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await midway?.();
  await app.page.mouse.up();
}

test('two apps draw to each other by SIP, with speech beside it', async ({ launch, folder }) => {
  const voice = join(folder, 'voice.wav');
  writeFileSync(
    voice,
    encodeWav(
      new Float32Array(8000).map((_, at) => 0.1 * Math.sin((at * Math.PI) / 8)),
      8000,
    ),
  );
  // Chromium's own simulated sound card, whose input is that file.
  const words = [
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-audio-capture=${voice}`,
  ];
  const [near, far] = [await launch({ words }), await launch({ words })];
  const port = await freePort();
  await far.request('lines.save', {
    name: 'SIP',
    settings: { url: `sip://:${port}` },
    answers: true,
  });
  await near.request('lines.save', {
    name: 'SIP',
    settings: { url: `sip://127.0.0.1:${port}` },
    answers: false,
  });
  for (const app of [near, far]) {
    await app.go('Telewriting');
    await app.page.getByLabel('Line', { exact: true }).selectOption('SIP');
  }
  await far.page.getByRole('switch', { name: 'Take calls on SIP' }).click();
  await expect(far.page.getByRole('navigation')).toContainText('Answering');

  await near.page.getByLabel('Number').fill('150');
  await near.page.keyboard.press('Enter');
  await far.button('Decline').click();
  await expect(near.page.getByRole('main')).toContainText('480');
  await expect(near.page.getByLabel('Number')).toHaveValue('150');
  await near.button('Call').click();
  await expect(far.button('Accept')).toBeVisible();
  await expect(near.page.getByRole('main')).toContainText('Calling');
  await checkLooks(far, 'telewriting-ringing');
  await far.button('Accept').click();
  for (const app of [near, far]) await expect(app.button('Microphone off')).toBeVisible();
  expect(await pages(near)).not.toContain('sound.html');

  await near.page.getByRole('radio', { name: 'Yellow' }).check();
  await draw(near, circle(140, 220, 70), async () => {
    await expect(far.page.getByRole('main')).toContainText('They are writing.');
    await expect
      .poll(() => paths(far))
      .toEqual([expect.stringMatching(/^#ffe13c M2\d\d\.5 16\d\.5 /)]);
  });
  await near.button('Microphone off').click();
  await expect.poll(() => pages(far)).toContain('loudspeaker.html');
  await far.button('Closed area').click();
  await far.page.getByLabel('Fill').selectOption('rising');
  await draw(far, circle(360, 160, 60, 12));
  await far.button('Marker').click();
  await draw(far, [{ x: 250, y: 320 }]);
  await expect(sheet(near)).toContainText('They');
  await expect.poll(async () => (await paths(near)).length).toBe(3);
  expect(await paths(near)).toEqual(await paths(far));
  await checkLooks(near, 'telewriting-call');

  await near.button('Hang up').click();
  await expect(far.page.getByRole('main')).toContainText('Wrote 1 stroke, and received 1.');
  await expect.poll(() => pages(near)).not.toContain('sound.html');
  const whole = await paths(near);
  for (const [item, file] of [
    ['to replay', 'sheet.t150'],
    ['SVG', 'sheet.svg'],
    ['PNG', 'sheet.png'],
  ]) {
    await near.answerFileDialogs(join(folder, file));
    await near.button('Save').click();
    await near.page.getByRole('menuitem', { name: item }).click();
    await expect(near.page.getByRole('main')).toContainText(`Saved as ${file}.`);
  }
  expect(readFileSync(join(folder, 'sheet.svg'), 'utf8')).toContain(whole[0].slice(8));
  await near.button('New sheet').click();
  await near.button('Discard this one').click();
  await expect.poll(() => paths(near)).toEqual([]);
  await near.answerFileDialogs(join(folder, 'sheet.t150'));
  await near.menu('open');
  await expect.poll(() => paths(near)).toEqual(whole);
  await near.button('Replay').click();
  await expect(near.button('Replay')).toBeVisible();
  expect(await paths(near)).toEqual(whole);
  await near.go('Line monitor');
  await expect(near.page.getByRole('main')).toContainText(/Block (begins|ends)/);
  await checkLooks(near, 'telewriting-monitor');

  await near.go('Telewriting');
  await near.page.getByLabel('Line', { exact: true }).selectOption('Practice');
  await near.button('Call').click();
  await expect.poll(() => paths(near)).toContainEqual(expect.stringMatching(/^#3ce6f0 /));
  await near.button('Hang up').click();
});

test('no stroke is left open or lost when the user goes elsewhere', async ({ launch }) => {
  const app = await launch();
  const state = () => app.request('telewriting.state', { edition: -1, from: 0 });
  await app.go('Telewriting');
  await draw(app, circle(140, 220, 70, 4), async () => {
    await app.electron.evaluate(({ BrowserWindow }, channel) => {
      BrowserWindow.getAllWindows()[0].webContents.send(channel, 'show', { screen: 'monitor' });
    }, EVENT_CHANNEL);
    await expect(sheet(app)).toHaveCount(0);
  });
  await expect.poll(async () => (await state()).pens.ours).toBe(false);

  await app.go('Telewriting');
  const input = await app.page.context().newCDPSession(app.page);
  const { x, y } = await sheet(app).boundingBox();
  const touch = (type, ...touchPoints) =>
    input.send('Input.dispatchTouchEvent', { type, touchPoints });
  const stylus = (type, by) =>
    input.send('Input.dispatchMouseEvent', {
      ...{ type, x: x + by, y: y + 20, pointerType: 'pen' },
      ...{ button: 'left', buttons: type === 'mouseReleased' ? 0 : 1, clickCount: 1 },
    });
  const finger = { id: 1, x: x + 200, y: y + 200 };
  await touch('touchStart', finger);
  await touch('touchStart', finger, { id: 2, x: x + 300, y: y + 200 });
  await expect.poll(async () => (await state()).entries.length).toBe(2);
  await stylus('mousePressed', 20);
  await stylus('mouseMoved', 120);
  await stylus('mouseReleased', 120);
  await touch('touchEnd');
  await expect
    .poll(async () => (await state()).entries.map(({ points }) => points.length).slice(1))
    .toEqual([1, 2]);

  await app.request('settings.change', { keepRunning: false });
  await app.button('Call').click();
  await expect.poll(async () => (await state()).call.state).toBe('connected');
  // Elsewhere than on macOS, closing the window quits, and that asks first.
  if (process.platform !== 'darwin') {
    await app.electron.evaluate(({ BrowserWindow, dialog }) => {
      dialog.showMessageBox = async (_window, { cancelId }) => ({ response: cancelId });
      BrowserWindow.getAllWindows()[0].close();
    });
    expect((await state()).call.state).toBe('connected');
  }

  await app.request('telewriting.penDown', { pen: PEN, point: { x: 9, y: 9 } });
  await app.close();
  const { entries } = readSheet(readFileSync(join(app.home, 'telewriting.t150')));
  expect(entries).toContainEqual(expect.objectContaining({ points: [{ x: 9, y: 9 }] }));
});
