import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { encodeWav } from '../../src/main/files/wav';
import { threadsFrom } from '../../src/main/lines/sound/thread';
import { systemClock } from '../../src/main/system-clock';
import { hexOctets, latin1Octets, latin1Text } from '../../src/protocol/core/octets';
import { LoopbackTest } from '../../src/protocol/sound/loopback';
import { withEvenParity } from '../../src/protocol/videotex/decode/parity';
import { answer, closeAccess } from '../support/access';
import { burstOf, joined, onTape, quiet } from '../support/audio';
import { freePort } from '../support/loopback';
import { registrarFor, sipLine, udpPeer } from '../support/sip';
import { ENTRY, expect, test } from './support/app';
import { read, reader, sendAndSeeDelivered, write } from './support/letters';
import { checkLooks } from './support/looks';

const withParity = (text) => latin1Text(latin1Octets(text).map(withEvenParity));

async function beginSetup(app, attachment) {
  await app.go('Lines');
  await app.button('Add a line').click();
  await app.page.getByRole('radio', { name: attachment }).check();
  await app.button('Next').click();
}

test('a letter goes by SIP, a Minitel page comes from a V.23 host by SIP, and a tape is read', async ({
  launch,
  folder,
}) => {
  const [app, far] = [await launch(), await launch({ identifier: '2627-4711=FERN' })];
  const { page } = app;
  const [port, hostPort] = [await freePort(), await freePort()];
  await far.request('lines.save', {
    name: 'SIP',
    settings: { url: `sip://:${port}` },
    answers: true,
  });

  await beginSetup(app, 'Internet telephone');
  await page.getByRole('radio', { name: 'Straight to another terminal' }).check();
  await page.getByRole('textbox', { name: 'Address' }).fill(`127.0.0.1:${port}`);
  await app.button('Next').click();
  await app.button('Next').click();
  await checkLooks(app, 'setup-telephone-finish');
  await app.button('Save the line').click();
  await expect(page.getByRole('region', { name: 'Internet telephone' })).toContainText(
    'Calls out only',
  );
  await write(app, 'Grüße über V.26 bis', '4711');
  await sendAndSeeDelivered(app);
  await read(far, 'Inbox', 'Grüße');
  await expect(reader(far)).toContainText('Grüße über V.26 bis');

  const url = `sip://3615@127.0.0.1:${hostPort}`;
  const context = { clock: systemClock, openThread: threadsFrom(dirname(ENTRY)) };
  const host = sipLine({ url, stack: 'lapb', modulation: 'v23' }, context);
  try {
    const { ends } = answer(host);
    const dialog = page.getByRole('dialog');
    await app.go('Videotex');
    await app.button('Add a service').click();
    await dialog.getByLabel('Name').fill('Annuaire');
    await dialog.getByLabel('Reached by').selectOption('modem');
    await dialog.getByLabel('Line', { exact: true }).fill(url);
    await dialog.getByLabel('Telephone number').fill('3615');
    await dialog.getByRole('switch', { name: 'V.23' }).check();
    await app.button('Save').click();
    await app.button('Call Annuaire').click();
    await expect.poll(() => ends[0]?.text).toBe(withParity('\x13S'));
    ends[0].write(withParity('\x0cAnnuaire \x19Belectronique\r\n\nNOM: '));
    const screen = page.getByRole('region', { name: 'Videotex screen' });
    await expect(screen.locator('pre')).toContainText('Annuaire électronique');
    await page.keyboard.type('a');
    await expect.poll(() => ends[0].text).toBe(withParity('\x13SA'));
    await checkLooks(app, 'videotex-by-sip');
  } finally {
    await closeAccess(host);
  }

  const turn = (frame) => joined(quiet(300), burstOf([hexOctets(frame)], { channel: 'v26bis' }));
  const sound = joined(turn('013f'), turn('0173'), quiet(300));
  const tape = join(folder, 'tape.wav');
  writeFileSync(tape, encodeWav(onTape(sound, { speed: 1.015, wow: 0.002, loss: 10 }), 44_100));
  await app.answerFileDialogs(tape);
  await app.menu('open');
  await expect(page.getByRole('main')).toContainText(/Read as V\.26 bis[^]*SABM[^]*UA/);
  await checkLooks(app, 'monitor-tape');
});

/** Three seconds of the loopback test's tones, which join up when they are repeated. */
function testTones() {
  const samples = new Float32Array(24_000);
  new LoopbackTest().transmit(samples);
  return encodeWav(samples, 8000).subarray(0, 44 + 2 * samples.length);
}

test("an account's test names what failed and its password is encrypted; a sound card is heard unprocessed", async ({
  launch,
  folder,
}) => {
  const tones = join(folder, 'tones.wav');
  writeFileSync(tones, testTones());
  // Chromium's own simulated sound card, whose input is that file.
  const words = [
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-audio-capture=${tones}`,
  ];
  const app = await launch({ words: [...words, '--password-store=basic'] });
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const registrar = await udpPeer(registrarFor('Circle Of Life'));
  const stored = () => readFileSync(join(app.home, 'desktop/secrets.json'), 'utf8');
  // A test machine has no keyring, so Chromium's built-in key stands in for one.
  await app.electron.evaluate(({ safeStorage }) => safeStorage.setUsePlainTextEncryption?.(true));
  try {
    await beginSetup(app, 'Internet telephone');
    for (const [port, password, sentence] of [
      [await freePort(), 'guess', 'cannot be reached'],
      [registrar.port, 'guess', 'The password for 620 was not accepted'],
      [registrar.port, 'Circle Of Life', 'The registrar accepts 620@'],
    ]) {
      await page.getByRole('textbox', { name: 'Address' }).fill(`620@127.0.0.1:${port}`);
      await page.getByLabel('Password').fill(password);
      await app.button('Test the account').click();
      await expect(dialog).toContainText(sentence);
    }
    await checkLooks(app, 'setup-telephone');
    for (const button of ['Next', 'Next', 'Save the line']) await app.button(button).click();
    const card = page.getByRole('region', { name: 'Internet telephone' });
    await expect(card).toContainText('Answering');
    const [encrypted] = Object.values(JSON.parse(stored()));
    expect(
      stored() + atob(encrypted) + JSON.stringify(await app.request('lines.list')),
    ).not.toContain('Circle');
    await app.button('Remove Internet telephone').click();
    await expect.poll(stored).toBe('{}');
    await app.button('Undo').click();
    await expect(card).toContainText('Answering');
    expect(stored()).toContain('sip 620@127.0.0.1');
    await app.button('Remove Internet telephone').click();
  } finally {
    await registrar.close();
  }

  const pages = () =>
    app.electron.evaluate(({ webContents }) => webContents.getAllWebContents().length);
  await beginSetup(app, 'Sound card');
  await dialog.getByRole('combobox').selectOption({ label: 'Fake Audio Input 1' });
  await page.getByRole('switch', { name: "Show the input's level" }).check();
  await expect(dialog).toContainText('-13 dBm0, enough for a carrier');
  await app.button('Loopback test').click();
  // On a busy machine the simulated card has breaks, but voice processing would change the level.
  await expect(dialog).toContainText(/came back at -13 dBm0(?!, but did not stay)/);
  await checkLooks(app, 'setup-sound-card');
  const asked = () =>
    navigator.mediaDevices.getUserMedia({ audio: true }).catch(({ name }) => name);
  expect(await page.evaluate(asked)).toBe('NotAllowedError');
  for (const button of ['Next', 'Next']) await app.button(button).click();
  await expect.poll(pages).toBe(1);
  await page.getByRole('switch', { name: 'Answer calls on this line' }).check();
  await app.button('Save the line').click();
  await expect(page.getByRole('region', { name: 'Sound card' })).toContainText('Answering');
  await app.button('Remove Sound card').click();
  await expect.poll(pages).toBe(1);
});
