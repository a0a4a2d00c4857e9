import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { MAIL_PASSWORD, prepareDovecot } from '../support/dovecot';
import { bounce, letter, messageIdOf } from '../support/mails';
import { expect, test } from './support/app';
import { documentRows, editor, liveCall, read, reader, write } from './support/letters';
import { checkLooks } from './support/looks';

/** It takes no mail until it is told to `goOn`. */
async function smtpServer() {
  const mails = [];
  let goOn;
  const allowed = new Promise((resolve) => (goOn = resolve));
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth: ({ password }, _, done) =>
      password === MAIL_PASSWORD ? done(null, { user: 'ada' }) : done(new Error('Wrong password')),
    onRcptTo: ({ address }, _, done) =>
      done(address.startsWith('eve') ? new Error('No such user') : undefined),
    onData: (stream, _, done) =>
      void Promise.all([text(stream), allowed]).then(([mail]) => (mails.push(mail), done())),
  });
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { mails, goOn, port: server.server.address().port, close: () => server.close() };
}

test('a mail account: set-up and its test, a letter with a PDF, a reply, a bounce and a refusal', async ({
  launch,
  folder,
}, info) => {
  const imap = await prepareDovecot(info, folder);
  const dovecot = spawn(imap.command[0], imap.command.slice(1), { stdio: 'ignore' });
  const smtp = await smtpServer();
  try {
    const app = await launch({ words: ['--password-store=basic'] });
    const { page } = app;
    const dialog = page.getByRole('dialog');
    // A test machine has no keyring, so Chromium's built-in key stands in for one.
    await app.electron.evaluate(({ safeStorage }) => safeStorage.setUsePlainTextEncryption?.(true));

    await write(app, 'Dear Bob, the wool has come.', 'bob@example.org');
    await app.button('Remove Practice correspondent').click();
    await checkLooks(app, 'account-lacking');
    await app.button('Open Settings').click();
    await app.button('Set up…').click();
    const fields = {
      Address: 'ada@example.org',
      'User name': 'teletex',
      Password: 'a guess',
      'Outgoing server (SMTP)': `127.0.0.1:${smtp.port}`,
      'Incoming server (IMAP)': `127.0.0.1:${imap.port}`,
    };
    for (const [label, value] of Object.entries(fields))
      await dialog.getByLabel(label, { exact: true }).fill(value);
    await dialog.getByLabel('Outgoing security').selectOption('starttls');
    await dialog.getByLabel('Incoming security').selectOption('starttls');
    await app.button('Test the account').click();
    await expect(dialog).toContainText(
      /Sending fails.*refused the password.*Receiving fails.*refused the password/,
    );
    await checkLooks(app, 'account-form');
    await dialog.getByLabel('Password').fill(MAIL_PASSWORD);
    await app.button('Test the account').click();
    await expect(dialog).toContainText(/Sending works.*Receiving works/);
    await app.button('Save').click();
    await expect(page.getByRole('region', { name: 'Mail account' })).toContainText(
      'Mail for ada+teletex@example.org',
    );
    await checkLooks(app, 'account-settings');
    const secrets = () => readFileSync(join(app.home, 'desktop/secrets.json'), 'utf8');
    expect(Object.keys(JSON.parse(secrets()))).toEqual([
      'smtp teletex@127.0.0.1',
      'imap teletex@127.0.0.1',
    ]);
    expect(secrets()).not.toContain(MAIL_PASSWORD);

    await read(app, 'Drafts', 'Dear Bob');
    await app.button('Edit').click();
    await page.getByLabel('Subject').fill('Wool');
    await page.getByRole('switch', { name: 'Attach a PDF' }).check();
    await checkLooks(app, 'account-composer');
    await app.button('Send').click();
    await expect(liveCall(app)).toContainText('Handing it to the mail server');
    await checkLooks(app, 'account-sending');
    smtp.goOn();
    await expect(reader(app)).toContainText('Your mail server took it');
    expect(smtp.mails).toEqual([
      expect.stringMatching(/Subject: Wool.*the wool has come.*application\/pdf/s),
    ]);

    await app.go('Inbox');
    imap.deliver('private', letter({ To: 'ada@example.org' }));
    imap.deliver(
      'answer',
      letter({ Subject: 'Re: Wool', 'Message-ID': '<r1@example.org>' }, 'Thank you.'),
    );
    imap.deliver('bounce', bounce(messageIdOf(smtp.mails[0])));
    await expect(app.entry('Sent')).toContainText('1 not delivered');
    await read(app, 'Sent', 'Not delivered');
    await expect(reader(app)).toContainText(
      'Not delivered to bob@example.org: its mailbox is full',
    );
    await checkLooks(app, 'account-notice');
    await read(app, 'Inbox', 'Re: Wool');
    await expect(documentRows(app)).toHaveCount(1);
    expect(imap.seen()).toEqual(['answer', 'bounce']);
    await checkLooks(app, 'account-inbox');

    await app.button('Add to directory').click();
    await dialog.getByLabel('Name').fill('Bob Miller');
    await checkLooks(app, 'account-contact');
    await app.button('Save').click();
    await expect(reader(app)).toContainText('From Bob Miller');

    await app.button('Reply').click();
    await expect(page.getByLabel('Subject')).toHaveValue('Re: Wool');
    await editor(app).click();
    await page.keyboard.type('You are welcome.');
    await page.getByRole('combobox', { name: 'To' }).fill('eve@example.org');
    await app.button('Send').click();
    await expect.poll(() => smtp.mails[1]).toMatch(/In-Reply-To: <r1@example.org>/);
    await read(app, 'Outbox', 'Not sent');
    await expect(reader(app)).toContainText('550 No such user');
    await checkLooks(app, 'account-refused');

    await app.go('Call journal');
    await expect(page.getByRole('main')).toContainText('Mail account');
    await checkLooks(app, 'account-journal');

    await app.go('Settings');
    await app.button('Remove…').click();
    await app.button('Remove').click();
    await expect(app.button('Set up…')).toBeVisible();
    expect(secrets()).toBe('{}');
  } finally {
    smtp.close();
    dovecot.kill();
    await once(dovecot, 'close');
  }
});
