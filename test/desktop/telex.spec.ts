import { createTransport } from 'nodemailer';
import { TypeBasket, WRU } from '../../src/protocol/telex/text/ita2';
import { TelexPacketReader } from '../../src/protocol/telex/wire/packet';
import { freePort, loopbackServer } from '../support/loopback';
import { hex } from '../support/octets';
import { data, directoryEntry } from '../support/telex';
import { expect, shareApp, test } from './support/app';
import { documentRows, editor, liveCall, read, reader } from './support/letters';
import { checkLooks } from './support/looks';

const LETTER = [
  'Grüße aus Köln! We confirm 12 bales of "Merino" @ £3.50 each, to be shipped on Friday; please reply by return.',
  'Terms as in § 4.',
  'Yours, Zoë',
];

shareApp();

/** A station that prints at once, but stops at the word FRIDAY until `goOn`. */
async function teleprinter() {
  const machine = { paper: '', goOn: () => undefined };
  const server = await loopbackServer((socket) => {
    const [packets, basket] = [new TelexPacketReader(), new TypeBasket()];
    let [count, jam] = [0, 'FRIDAY'];
    const acknowledge = () => socket.write(Uint8Array.of(6, 1, count));
    machine.goOn = () => ((jam = 'never'), acknowledge());
    socket.on('data', (chunk) => {
      packets.add(chunk);
      for (let packet = packets.take(); packet; packet = packets.take()) {
        if (packet.type === 7) socket.write(hex('07 01 01'));
        if (packet.type === 1) acknowledge();
        if (packet.type !== 2) continue;
        count += packet.value.length;
        machine.paper += basket.decode(packet.value);
        if (!machine.paper.includes(jam)) acknowledge();
        if (machine.paper.endsWith(WRU)) socket.write(data('\n55501 MILL D'));
      }
    });
  });
  return Object.assign(machine, server);
}

test('a telex comes through a relay, and the reply is previewed, looked up and printed', async ({
  app,
}) => {
  const { page } = app;
  const machine = await teleprinter();
  const directory = await loopbackServer((socket) =>
    socket.on('data', () => socket.write(directoryEntry({ port: machine.port }))),
  );
  const registrations = [];
  const relay = await loopbackServer((socket) =>
    socket.on('data', (chunk) => {
      if (chunk[0] === 0) socket.write(hex('00 00'));
      if (chunk[0] !== 0x81) return;
      registrations.push(chunk.toString('hex'));
      socket.write(hex('82 00'));
    }),
  );
  try {
    await app.go('Lines');
    await app.button('Add a line').click();
    await page.getByText('The telex network').click();
    await app.button('Next').click();
    await app.button('Next').click();
    await expect(page.getByRole('alert')).toContainText('subscriber server');
    await page
      .getByRole('textbox', { name: 'Subscriber servers' })
      .fill(`127.0.0.1:${directory.port}`);
    await expect(page.getByRole('alert')).toBeHidden();
    await page.getByRole('textbox', { name: 'Centralex relay' }).fill(`127.0.0.1:${relay.port}`);
    await page.getByRole('textbox', { name: 'Our telex number' }).fill('55502');
    await page.getByLabel('PIN').fill('4711');
    await checkLooks(app, 'telex-setup');
    await app.button('Next').click();
    await app.button('Save the line').click();
    await expect(page.getByRole('region', { name: 'Telex' })).toContainText('Answering');
    expect(registrations).toEqual(['8106ced800006712']);
    await checkLooks(app, 'telex-lines');

    const [caller] = relay.sockets;
    caller.write(Buffer.concat([hex('83 00 01 01 00'), data('55501 MILL D\nWOOL IS UP. ORDER?')]));
    await expect(liveCall(app)).toContainText('WOOL IS UP. ORDER?');
    caller.end(hex('03 00'));
    await read(app, 'Inbox', '55501 MILL D');
    await expect(reader(app)).toContainText('WOOL IS UP. ORDER?');
    await checkLooks(app, 'telex-inbox');

    await app.button('Reply').click();
    await expect(editor(app)).toBeFocused();
    for (const paragraph of LETTER) {
      await page.keyboard.insertText(paragraph);
      await page.keyboard.press('Enter');
    }
    const preview = page.getByRole('region', { name: 'As it will print' });
    await expect(preview).toContainText(/4 lines · about \d+ s at 50 baud/);
    await expect(editor(app).locator('[aria-invalid]')).toHaveText(['§']);
    const previewed = await preview.locator('pre').innerText();
    expect(previewed).toMatch(/^55502 WERK\n/);
    await checkLooks(app, 'telex-compose');
    const original = await page.getByRole('complementary', { name: 'Original' }).boundingBox();
    expect(original.x).toBeGreaterThan((await preview.boundingBox()).x);

    await app.button('Send').click();
    await expect(liveCall(app).getByRole('log')).toContainText('GRUESSE AUS KOELN.');
    await page.screenshot({ path: `${test.info().project.outputDir}/screens/telex-call.png` });
    machine.goOn();
    await expect(reader(app)).toContainText('Delivered');
    expect(machine.paper.replaceAll('\r', '')).toBe(`${WRU}\n${previewed}\n${WRU}`);

    await app.go('Call journal');
    await expect(page.getByRole('row')).toHaveText([
      /Outcome/,
      /Telex.*1 sent/,
      /Telex.*1 received/,
    ]);
  } finally {
    await Promise.all([machine, directory, relay].map((server) => server.close()));
  }
});

test("a mail comes through a gateway in the app's exchange, as one letter from its sender", async ({
  app,
}) => {
  const [own, port] = [await freePort(), await freePort()];
  const settings = { url: `xot://127.0.0.1:${own}` };
  await app.request('lines.save', { name: 'Exchange', settings, answers: true });
  await app.request(
    'exchange.configure',
    `ports:
  desk: { dial: '${settings.url}', address: 30100 }
  post:
    address: 900
    gateway:
      subscribers: 30100
      smtp: smtp://127.0.0.1:${await freePort()}
      smtpListen: smtp://127.0.0.1:${port}
      mailFrom: teletex@gateway.example
`,
  );
  await app.go('Exchange');
  await app.button('Start the exchange').click();
  await expect(app.button('Stop the exchange')).toBeVisible();
  const mail = { from: 'bob@example.org', to: 'teletex+30100@gateway.example', subject: 'Silk' };
  const server = createTransport({ host: '127.0.0.1', port });
  await expect(() => server.sendMail({ ...mail, text: 'Six rolls.' })).toPass();
  await expect(app.page.getByText('A mail came from bob@example.org.')).toBeVisible();
  await checkLooks(app, 'gateway-exchange');

  await read(app, 'Inbox', 'Silk');
  await expect(reader(app)).toContainText(/From bob@example.org.*9999-900=GATEWAY.*Six rolls/s);
  await expect(documentRows(app).filter({ hasText: 'DELIVER' })).toHaveCount(0);
  await checkLooks(app, 'gateway-inbox');
  await app.request('exchange.stop');
});
