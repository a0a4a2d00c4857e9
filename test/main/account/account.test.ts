/** The user's own mail account, against aiosmtpd and Dovecot. */
import PostalMime from 'postal-mime';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { checkAccount, storeAccount } from '../../../src/main/services/account/account';
import { MailCollector } from '../../../src/main/services/account/collector';
import { mailReply } from '../../../src/main/services/account/mail';
import { testAccount } from '../../../src/main/services/account/trial';
import { Station } from '../../../src/main/station/station';
import { namesMail } from '../../../src/protocol/control/mail-address';
import { installation } from '../../support/command';
import { coded } from '../../support/gateway';
import { freePort, loopbackServer } from '../../support/loopback';
import {
  aiosmtpd,
  dovecot,
  eventually,
  MAIL_PASSWORD,
  selfSigned,
} from '../../support/mail-servers';
import { bounce, letter, messageIdOf, receipt } from '../../support/mails';

const at = ({ port }, security = 'starttls') => ({ place: `127.0.0.1:${port}`, security });

function accountOn(smtp, imap = smtp, changes = {}) {
  const names = {
    address: 'ada@example.org',
    name: 'Ada',
    user: 'teletex',
    subAddress: '',
    folder: '',
  };
  return checkAccount({
    ...names,
    smtp: at(smtp),
    imap: at(imap),
    takes: 'sub-address',
    ...changes,
  });
}

function terminal(account) {
  const mailbox = new Mailbox(undefined);
  const login = { password: MAIL_PASSWORD };
  const station = new Station(mailbox, { secrets: { password: () => login.password } });
  const collector = new MailCollector(station.context, () => {});
  const events = [];
  station.watch((event) => events.push(event));
  storeAccount(mailbox, account);
  onTestFinished(() => collector.stop().then(() => new Promise((done) => station.close(done))));
  const outcome = (begin) =>
    new Promise((done) => {
      const [id] = begin(() => done(mailbox.documents.get(id)));
    });
  return {
    ...{ mailbox, station, collector, login, events },
    send: (number, mail?, text = 'Grüße\n.\nBcc: eve@example.org\fTwo') =>
      outcome((done) =>
        station.send({ documents: [coded(text)], recipients: [{ number }], mail }, done),
      ),
    flush: () => outcome((done) => station.flush({}, done)),
    inbox: () => mailbox.documents.list({ folder: 'inbox' }).reverse(),
    noticesOn: ({ id }) => mailbox.documents.get(id).notices.map(({ words }) => words),
  };
}

test('a mail address is told from a dial string with an @ in it', () => {
  expect(['a@b.at', 'ada@localhost', 'mailto:x', 'Ada <1@2.org>'].filter(namesMail)).toHaveLength(
    4,
  );
  expect(['0@123', 'T9W555.1234@12#', 'host.example:23', 'telex:55501'].filter(namesMail)).toEqual(
    [],
  );
});

test.each([
  [{ address: 'ada' }, 'Give your mail address'],
  [{ smtp: { place: 'u:secret@host', security: 'tls' } }, 'Give the outgoing server'],
  [{ imap: { place: 'host:70000', security: 'tls' } }, 'port must be'],
  [{ subAddress: 'ADA@example.org' }, 'must be another address'],
  [{ takes: 'folder' }, 'Name the folder'],
])('an account with %j is refused', (changes, sentence) => {
  expect(() => accountOn({ port: 1 }, undefined, changes)).toThrow(sentence);
});

describe('sending', () => {
  test('makes one mail of the pages, with a PDF, and enters it in the journal', async (context) => {
    const smtp = await aiosmtpd(context, { login: true });
    const ada = terminal(accountOn(smtp));
    const sent = await ada.send('Bob <bob@example.org>', { pdf: true, report: ['receipt'] });
    expect(sent).toMatchObject({
      folder: 'sent',
      number: 'bob@example.org',
      notices: [{ kind: 'accepted' }],
    });
    await ada.send('bob@example.org', { subject: 'Wool\r\nBcc: eve@example.org' });

    const [first, second] = smtp.mails();
    expect([first, second]).toMatchObject(
      Array(2).fill({ from: 'ada@example.org', to: ['bob@example.org'] }),
    );
    const mail = await PostalMime.parse(first.text);
    expect(mail).toMatchObject({
      from: { name: 'Ada', address: 'ada@example.org' },
      replyTo: [{ address: 'ada+teletex@example.org' }],
      subject: 'Grüße',
      text: expect.stringContaining('Grüße\n.\nBcc: eve@example.org\n\fTwo\n'),
      attachments: [{ mimeType: 'application/pdf' }],
    });
    expect(Buffer.from(mail.attachments[0].content).toString('latin1')).toMatch(
      /^%PDF.*\/Count 2\b/s,
    );
    expect(first.text).toMatch(/^Disposition-Notification-To: ada\+teletex@example.org/m);
    expect(await PostalMime.parse(second.text)).toMatchObject({
      attachments: [],
      subject: expect.stringMatching(/^Wool.*eve/),
    });
    expect((await PostalMime.parse(second.text)).bcc).toBeUndefined();
    const calls = ada.events.flatMap((event) => event.record ?? []);
    expect(calls[0]).toMatchObject({
      service: 'mail',
      line: 'Mail account',
      succeeded: true,
      pagesSent: 2,
    });
  });

  test('keeps the document and names the cause, and every attempt has one Message-ID', async (context) => {
    const port = await freePort();
    const ada = terminal(accountOn({ port }));
    const failure = ({ folder, delivery }) => [folder, delivery.state, delivery.failure.message];
    const first = await ada.send('bob@example.org');
    expect(failure(first)).toEqual([
      'outbox',
      'waiting',
      expect.stringContaining(`${port} was refused`),
    ]);

    const smtp = await aiosmtpd(context, { port, login: true });
    ada.login.password = 'wrong';
    expect(failure(await ada.flush())).toEqual([
      'outbox',
      'held',
      expect.stringContaining('refused the password for teletex'),
    ]);
    ada.login.password = MAIL_PASSWORD;
    expect((await ada.flush()).folder).toBe('sent');
    expect(smtp.mails().map(({ text }) => messageIdOf(text))).toEqual([
      `<${first.relay.messageId}>`,
    ]);

    expect(failure(await ada.send('later@example.org'))).toEqual([
      'outbox',
      'waiting',
      expect.stringContaining('451 4.7.1 Greylisted'),
    ]);
    const refused = await ada.send('eve@example.org', { subject: 'Wool', pdf: true });
    expect(failure(refused)).toEqual([
      'outbox',
      'held',
      expect.stringMatching(/eve@example.org: the address is unknown.*550 5.1.1/),
    ]);
    ada.station.cancel(refused.id);
    expect(ada.station.openDraft(refused.id)).toMatchObject({
      recipients: [{ number: 'eve@example.org' }],
      mail: { subject: 'Wool', pdf: true },
    });
    await ada.station.saveDraft(refused.id, ada.station.openDraft(refused.id));
    expect(ada.mailbox.documents.get(refused.id).relay).toBeUndefined();
  });

  test('can be hung up while the server is silent', async () => {
    const silent = await loopbackServer(() => ada.station.hangUp(ada.station.calls()[0].id));
    onTestFinished(silent.close);
    const ada = terminal(accountOn(silent));
    expect((await ada.send('bob@example.org')).delivery.failure.code).toBe('hung-up');
  });

  test('works from the command, which says what is missing', async (context) => {
    const smtp = await aiosmtpd(context, { login: true });
    const teletex = installation();
    const words = [
      'send',
      teletex.file('a.txt', 'Hello'),
      '--to',
      'bob@example.org',
      '--subject',
      'Wool',
      '--pdf',
    ];
    expect(await teletex.run(...words)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('needs a mail account'),
    });
    const mailbox = new Mailbox(teletex.home);
    storeAccount(mailbox, accountOn(smtp));
    mailbox.close();
    vi.stubEnv('TELETEX_SMTP_PASSWORD', MAIL_PASSWORD);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await teletex.run(...words)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('the mail server, for bob@example.org'),
    });
    expect(smtp.mails()).toMatchObject([
      { text: expect.stringMatching(/Subject: Wool.*application\/pdf/s) },
    ]);
  });
});

describe('receiving', () => {
  test('takes mail for the sub-address and reports on our own, once, and touches nothing else', async (context) => {
    const [smtp, imap] = await Promise.all([aiosmtpd(context, { login: true }), dovecot(context)]);
    const ada = terminal(accountOn(smtp, imap));
    const [lost, read] = [await ada.send('bob@example.org'), await ada.send('bob@example.org')];
    const [lostId, readId] = smtp.mails().map(({ text }) => messageIdOf(text));
    const answer = letter({
      Subject: 'Fleece',
      'Message-ID': '<r1@example.org>',
      References: readId,
      'Reply-To': 'desk@example.org',
    });
    imap.deliver('private', letter({ To: 'ada@example.org', Subject: 'ada+teletex@example.org' }));
    imap.deliver('answer', answer);
    imap.deliver('copy', answer);
    imap.deliver('foreign', bounce('<other@example.org>'));
    imap.deliver('delay', bounce(lostId, 'delayed', '4.4.1'));
    await ada.collector.restart();
    imap.deliver('bounce', bounce(lostId));
    imap.deliver('again', bounce(lostId));
    imap.deliver('receipt', receipt(readId));
    imap.deliver(
      'blind',
      letter({ To: 'list@example.org', 'Delivered-To': 'ADA+teletex@example.org' }, 'Blind'),
    );
    await eventually(() => ada.collector.restart().then(imap.seen)).toEqual([
      'again',
      'answer',
      'blind',
      'bounce',
      'copy',
      'receipt',
    ]);

    expect(ada.inbox()).toMatchObject([
      { number: 'bob@example.org', title: 'Fleece', unread: true, complete: true },
      { title: 'Blind' },
    ]);
    expect(ada.mailbox.documents.list({ folder: 'inbox', search: 'fleece' })).toHaveLength(1);
    expect(ada.noticesOn(lost).slice(1)).toEqual([
      'Not delivered to bob@example.org: its mailbox is full or closed (552 Over quota).',
    ]);
    expect(ada.noticesOn(read).slice(1)).toEqual(['bob@example.org has opened it.']);
    expect(ada.events.filter(({ kind }) => kind === 'notice')).toHaveLength(2);
    expect(ada.mailbox.documents.countUnread('sent')).toBe(1);

    const { recipients, mail } = mailReply(ada.inbox()[0]);
    await ada.send(recipients[0].number, mail);
    expect(await PostalMime.parse(smtp.mails()[2].text)).toMatchObject({
      to: [{ address: 'desk@example.org' }],
      subject: 'Re: Fleece',
      inReplyTo: '<r1@example.org>',
      references: `${readId} <r1@example.org>`,
    });
  });

  test('takes a chosen folder, and from the inbox only reports; with no room a mail waits', async (context) => {
    const [smtp, imap] = await Promise.all([aiosmtpd(context, { login: true }), dovecot(context)]);
    const ada = terminal(accountOn(smtp, imap, { takes: 'folder', folder: 'Letters' }));
    const lost = await ada.send('bob@example.org');
    expect(smtp.mails()[0].text).not.toMatch(/^Reply-To/im);
    imap.deliver('inbox', letter({}));
    imap.deliver('bounce', bounce(messageIdOf(smtp.mails()[0].text)));
    imap.deliver('filed', letter({ To: 'ada@example.org' }, 'Filed'), 'Letters');

    const disk = vi.spyOn(ada.mailbox, 'freeDiskSpace').mockReturnValue(0);
    await ada.collector.restart();
    await ada.collector.check();
    expect([ada.inbox(), imap.seen('Letters')]).toEqual([[], []]);
    expect(ada.events.filter(({ kind }) => kind === 'warning')).toMatchObject([
      { message: expect.stringContaining('disk is full') },
    ]);
    disk.mockRestore();
    await ada.collector.check();
    expect(ada.inbox()).toMatchObject([{ title: 'Filed' }]);
    expect([imap.seen(), imap.seen('Letters')]).toEqual([['bounce'], ['filed']]);
    expect(ada.noticesOn(lost)).toHaveLength(2);

    ada.login.password = 'wrong';
    await ada.collector.restart();
    expect(ada.collector.problem).toContain('refused the password');
    expect(ada.events.filter(({ kind }) => kind === 'warning')).toHaveLength(2);
  });
});

test("the account's test names the server that fails, and why, and sends nothing", async (context) => {
  const certificate = selfSigned(context);
  const [smtp, imap, untrusted] = await Promise.all([
    aiosmtpd(context, { login: true }),
    dovecot(context),
    aiosmtpd(context, { certificate, mode: 'tls' }),
  ]);
  const tried = async (changes, password = MAIL_PASSWORD) => {
    const findings = await testAccount(accountOn(smtp, imap, changes), {
      password: () => password,
    });
    return findings.map(({ works, words }) => works || words);
  };
  const saying = (words) => expect.stringContaining(words);
  expect(await tried({})).toEqual([true, true]);
  expect(await tried({}, 'wrong')).toEqual([
    saying('refused the password'),
    saying('refused the password'),
  ]);
  expect(await tried({ smtp: at(untrusted, 'tls'), takes: 'folder', folder: 'Nowhere' })).toEqual([
    saying('certificate'),
    saying('no folder Nowhere'),
  ]);
  expect(await tried({ smtp: at(smtp, 'tls'), imap: at({ port: await freePort() }) })).toEqual([
    saying('did not set up TLS'),
    saying('was refused'),
  ]);
  expect(smtp.mails()).toEqual([]);
});
