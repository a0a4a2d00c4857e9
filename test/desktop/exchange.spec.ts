import { once } from 'node:events';
import { connect } from 'node:net';
import { loopbackServer } from '../support/loopback';
import { hex } from '../support/octets';
import { expect, test } from './support/app';
import { checkLooks } from './support/looks';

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
  const text = `ports:
  visitors: { listen: 'xot://127.0.0.1:${port}' }
  museum: { dial: 'xot://127.0.0.1:${host.port}' }
routes:
  12: museum
`;
  await app.go('Exchange');
  await expect(app.button('Start the exchange')).toBeVisible();
  await checkLooks(app, 'exchange-stopped');

  await app.button('Configure').click();
  const editor = page.getByRole('textbox', { name: 'Configuration' });
  await expect(editor).toHaveValue(/A small packet network/);
  for (const [wrong, message] of [
    [`${text}log: calls.jsonl`, 'writes no log'],
    [text.replace('12: museum', '12: musuem'), /exchange\.yaml:5:\d+: .*musuem/],
  ]) {
    await editor.fill(wrong);
    await app.button('Save').click();
    await expect(page.getByRole('alert')).toContainText(message);
  }
  await checkLooks(app, 'exchange-configuration');
  await editor.fill(text);
  await app.button('Save').click();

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
  await checkLooks(app, 'exchange');
  expect(await app.quitAndStay()).toContain('A call is in progress');

  const cleared = once(known, 'data');
  await app.button('Stop the exchange').click();
  expect((await cleared)[0][6]).toBe(0x13);
  for (const socket of [known, unknown]) socket.destroy();
  await expect(app.button('Start the exchange')).toBeVisible();
  await host.close();
});
