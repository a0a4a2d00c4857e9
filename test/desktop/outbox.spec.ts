import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PRACTICE_LINE } from '../../src/main/lines/practice/kind';
import { Fault } from '../../src/protocol/core/fault';
import { BASIC_LAYOUT } from '../../src/protocol/t61/layout';
import { expect, test } from './support/app';
import {
  documentRows,
  editor,
  liveCall,
  pagesOfText,
  read,
  reader,
  sendAndSeeDelivered,
  write,
} from './support/letters';
import { checkLooks } from './support/looks';
import { pagesOf, withMailbox } from './support/mailbox';

/** Sends a letter that takes minutes on the practice line, but whose first page takes a moment. */
async function sendLongLetter(app, folder) {
  const path = join(folder, 'long.txt');
  writeFileSync(path, `A long report\n\f${pagesOfText(12, 50)}`);
  await app.answerFileDialogs(path);
  await app.menu('open');
  await expect(editor(app)).toContainText('A long report');
  await app.setPracticeRate(2400);
  await app.button('Send').click();
  await expect(reader(app)).toContainText(/[1-9] of 13 pages acknowledged/);
}

test('sending, the line is cut: the next call goes on, and the correspondent has one copy', async ({
  app,
  folder,
}) => {
  await sendLongLetter(app, folder);
  const call = liveCall(app);
  await expect(call).toContainText(/Sending \S+ of \S+ octets, about .* left/);
  await expect(call).toContainText(/(Our|Their) turn/);
  await expect(call.getByRole('img', { name: 'Carrier detected: on' })).toBeVisible();
  await expect(call.locator('[aria-current=step]')).toHaveText('Documents');
  await call.getByLabel('Noise').selectOption({ label: 'Much noise' });
  await expect(call).toContainText(/[1-9]\d* retransmission/);
  await checkLooks(app, 'call');
  await call.getByLabel('Noise').selectOption({ label: 'No noise' });

  await app.button('Cut the line now').click();
  await expect(reader(app)).toContainText('Next try');
  await expect(reader(app)).not.toContainText('call again');
  await app.setPracticeRate(64_000);
  await expect(reader(app)).toContainText('Delivered');
  await read(app, 'Inbox', 'Dear WERK');
  await expect(reader(app)).toContainText(/13 pages and \d+ octets, in 2 calls/);

  await read(app, 'Sent', 'A long report');
  const mark = reader(app).getByText('The call broke off here');
  await expect(async () => {
    await app.page.getByRole('region', { name: 'Pages' }).press('PageDown');
    await expect(mark).toBeInViewport({ timeout: 1000 });
  }).toPass();
  await checkLooks(app, 'continued');
  await app.go('Call journal');
  await expect(app.page.getByRole('row').last()).toContainText('Failed');
  await checkLooks(app, 'journal');
});

test('sending, hang up and then cancel: the letter waits, then returns to the drafts', async ({
  app,
  folder,
}) => {
  await sendLongLetter(app, folder);
  await app.button('Hang up').click();
  await expect(app.button('Retry now')).toBeVisible();
  await app.button('Cancel sending').click();
  await expect(documentRows(app)).toHaveCount(0);
  await read(app, 'Drafts', 'A long report');
  await expect(reader(app)).toContainText('13 pages');
});

test('letter, send later: it waits in the outbox until it is sent by hand', async ({ app }) => {
  await write(app, 'Happy new century');
  await app.button('Send later').click();
  await app.page.getByLabel('When').fill('2001-01-01T00:00');
  await app.button('Schedule').click();
  await expect(app.page.getByRole('alert')).toContainText('still to come');
  await checkLooks(app, 'send-later');
  await app.page.getByLabel('When').fill('2100-01-01T09:00');
  await app.button('Schedule').click();

  await expect(documentRows(app)).toHaveText([/To go on .*2100/]);
  await expect(app.entry('Drafts')).toHaveText('Drafts');
  await app.button('Send now').click();
  await expect(reader(app)).toContainText('Delivered');
});

test('letter, a mnemonic that is not the called terminal’s: nothing is sent, and the outbox says why', async ({
  app,
}) => {
  await write(app, 'For the depot only');
  await app.page.getByRole('button', { name: /^Practice correspondent/ }).click();
  await app.page.getByLabel('Mnemonic').fill('DEPOT');
  await checkLooks(app, 'recipient');
  await app.button('Done').click();
  await app.button('Send').click();
  await expect(reader(app).getByRole('alert')).toContainText('answered instead of DEPOT');
  await expect(documentRows(app)).toHaveText([/Not sent/]);
  await expect(liveCall(app)).toBeHidden();
  await checkLooks(app, 'outbox-held');
});

test('outbox, refused for a pitch that the receiver lacks: reflowed, it is delivered', async ({
  app,
  folder,
}) => {
  const id = withMailbox(folder, app.home, ({ mailbox: { outbox } }) => {
    const pages = pagesOf('Small print', { ...BASIC_LAYOUT, pitch: 15 });
    const destination = { number: '2400', dial: '2400', line: PRACTICE_LINE };
    const added = outbox.add({ pages, type: 'normal', destination, simulated: true });
    outbox.claim([added]);
    outbox.release(
      added,
      new Fault('document', 'unsupported', 'It lacks 15 pitch.'),
      () => undefined,
    );
    return added;
  });
  const octets = async () =>
    Object.values((await app.request('documents.part', { id, after: 0 })).pages[0].octets);
  await read(app, 'Outbox', 'Small print');
  const before = await octets();
  await app.button('Reflow to the basic page').click();
  await expect(reader(app)).toContainText('Delivered');
  expect(await octets()).not.toEqual(before);
  expect(await octets()).toEqual([...pagesOf('Small print')[0]]);
});

test('mailbox at its quota, a page arrives: it is refused, and the user is warned', async ({
  app,
  folder,
}) => {
  withMailbox(folder, app.home, ({ receive }) => {
    receive({ from: '2627-1=BULK', pages: Array(5).fill(Buffer.alloc(250_000, ' ')) });
  });
  await app.go('Settings');
  const quota = app.page.getByLabel('Quota');
  await quota.fill('lots');
  await quota.press('Enter');
  await expect(quota).toHaveAccessibleDescription(/must be a whole number/);
  await quota.fill('1');
  await quota.press('Enter');
  await write(app, 'Please answer');
  await sendAndSeeDelivered(app);
  await expect(app.page.getByRole('region', { name: 'Notices' })).toContainText('quota');
});
