/** SMTP and IMAP against other people's servers. */
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ImapReader, tryImapLogin } from '../../../src/main/services/mail/imap-reader';
import { parseMailServer } from '../../../src/main/services/mail/server';
import { smtpSender } from '../../../src/main/services/mail/smtp-client';
import { listenForMail, SmtpRefusal } from '../../../src/main/services/mail/smtp-listener';
import { systemClock } from '../../../src/main/system-clock';
import { freePort, loopbackServer } from '../../support/loopback';
import {
  aiosmtpd,
  dovecot,
  eventually,
  MAIL_PASSWORD,
  selfSigned,
} from '../../support/mail-servers';

const MAIL = Buffer.from('Subject: x\r\n\r\n.\r\nHello\r\n');
const knowing = (password) => ({ password: () => password });

function send(
  url,
  { authority, password = MAIL_PASSWORD, to = ['ada@example.org'], mail = MAIL, signal } = {},
) {
  const server = { ...parseMailServer(url, 'smtp'), authority };
  return smtpSender(server, knowing(password))(
    { from: 'teletex@gateway.example', to },
    mail,
    signal,
  );
}

describe('sending by SMTP', () => {
  test.for([
    ['starttls', 'smtp'],
    ['tls', 'smtps'],
  ])('with %s checks the certificate and the password', async ([mode, scheme], context) => {
    const certificate = selfSigned(context);
    const { port, mails } = await aiosmtpd(context, { certificate, mode, login: true });
    const [url, authority] = [`${scheme}://teletex@127.0.0.1:${port}`, certificate.pem];
    await expect(send(url)).rejects.toMatchObject({ code: 'bad-certificate' });
    await expect(send(url, { authority, password: 'wrong' })).rejects.toMatchObject({
      code: 'bad-password',
    });
    await expect(send(url.replace('teletex@', ''), { authority })).rejects.toMatchObject({
      code: 'login-wanted',
    });
    expect(mails()).toEqual([]);
    expect(
      await send(url, { authority, to: ['eve@x.org', 'ada@x.org', 'later@x.org'] }),
    ).toMatchObject([
      { address: 'eve@x.org', code: 550, words: '550 5.1.1 No such user', toRecipient: true },
      { address: 'ada@x.org', code: 250 },
      { address: 'later@x.org', code: 451 },
    ]);
    expect(mails()).toEqual([
      { from: 'teletex@gateway.example', to: ['ada@x.org'], secure: true, text: String(MAIL) },
    ]);
  });

  test('refuses a trusted certificate that is for another name', async (context) => {
    const certificate = selfSigned(context, 'DNS:mail.example');
    const { port } = await aiosmtpd(context, { certificate, mode: 'starttls' });
    await expect(
      send(`smtp://127.0.0.1:${port}`, { authority: certificate.pem }),
    ).rejects.toMatchObject({ code: 'bad-certificate' });
  });

  test('names a server that is dead, hangs up or lacks TLS, and can be stopped while it waits', async () => {
    await expect(send(`smtp://127.0.0.1:${await freePort()}`)).rejects.toMatchObject({
      code: 'refused',
    });
    const rude = await loopbackServer((socket) => socket.end('220 Hello\r\n'));
    const stop = new AbortController();
    const silent = await loopbackServer(() => stop.abort());
    onTestFinished(() => Promise.all([rude.close(), silent.close()]));
    await expect(send(`smtp://127.0.0.1:${rude.port}`)).rejects.toMatchObject({
      code: 'mail-server',
    });
    await expect(send(`smtps://127.0.0.1:${rude.port}`)).rejects.toMatchObject({ code: 'no-tls' });
    await expect(
      send(`smtp://127.0.0.1:${silent.port}`, { signal: stop.signal }),
    ).rejects.toThrow();
  });
});

describe('a server that repeats the login that it refuses', () => {
  async function answering(greeting, answer) {
    const server = await loopbackServer((socket) => {
      socket.write(`${greeting}\r\n`);
      createInterface(socket)
        .on('error', () => {})
        .on('line', (line) => socket.write(`${answer(line)}\r\n`));
    });
    onTestFinished(() => server.close());
    return `ada@127.0.0.1:${server.port}`;
  }
  const password = 'quoted"horse';
  const leak = /quoted|horse|AGFk|cXVv/;

  test.each([
    ['no-login', (line) => `500 5.5.1 Command unrecognized: "${line}"`],
    ['bad-password', (line) => `535 ${line.slice(11, 31)} is wrong, and so is ${password}`],
    ['mail-server', (line) => `454 Not now: ${line}`],
  ])('by SMTP gives %s, without the password', async (code, refusal) => {
    const place = await answering('220 Hello', (line) =>
      /^AUTH/.test(line) ? refusal(line) : '250 OK',
    );
    const fault = await send(`smtp://${place}`, { password }).catch((error) => error);
    expect([fault.code, fault.message]).toEqual([code, expect.not.stringMatching(leak)]);
  });

  test.each([
    ['bad-password', 'BAD'],
    ['mail-server', 'NO [UNAVAILABLE]'],
  ])('by IMAP gives %s, without the password', async (code, refusal) => {
    const place = await answering('* OK [CAPABILITY IMAP4rev1] Hello', (line) =>
      line.replace(/ .*/, (command) =>
        /LOGIN/.test(command) ? ` ${refusal} Not${command}` : ' OK',
      ),
    );
    const server = parseMailServer(`imap://${place}`, 'imap');
    const { signal } = new AbortController();
    const fault = await tryImapLogin(server, knowing(password), signal).catch((error) => error);
    expect([fault.code, fault.message]).toEqual([code, expect.not.stringMatching(leak)]);
  });
});

test('the SMTP listener says 250 only for what was stored, under TLS if it has a certificate', async (context) => {
  const { path, pem: authority } = selfSigned(context);
  const url = `smtp://127.0.0.1:${await freePort()}`;
  const pem = readFileSync(path, 'latin1');
  const [taken, failures] = [[], []];
  const user = {
    check(recipient) {
      if (recipient.startsWith('eve')) throw new SmtpRefusal(550, 'No such subscriber');
    },
    async take({ to }, octets) {
      if (to[0].startsWith('full')) throw new Error('The disk is full.');
      taken.push(String(octets));
    },
    failed: (sentence) => failures.push(sentence),
  };
  const listen = () =>
    listenForMail(parseMailServer(url, 'smtp'), 'gateway.example', { cert: pem, key: pem }, user);
  onTestFinished(await listen());
  await expect(listen()).rejects.toMatchObject({ code: 'address-in-use' });
  await expect(send(url)).rejects.toMatchObject({ code: 'bad-certificate' });
  const codeFor = async (options) => (await send(url, { authority, ...options }))[0].code;
  expect(await codeFor({ to: ['eve@x.org'] })).toBe(550);
  expect(await codeFor({ to: ['full@x.org'] })).toBe(451);
  expect(await codeFor({ mail: Buffer.from(`${'x'.repeat(998)}\r\n`.repeat(10_500)) })).toBe(552);
  expect(await codeFor()).toBe(250);
  expect([taken, failures]).toEqual([[String(MAIL)], ['The disk is full.']]);
});

test("IMAP takes what is ours from Dovecot once, as it comes, and leaves others' mail alone", async (context) => {
  const certificate = selfSigned(context);
  const server = await dovecot(context, certificate);
  const state = { place: undefined, taken: [], patient: true, troubles: [] };
  const user = {
    place: () => state.place,
    savePlace: (place) => (state.place = place),
    claim: ({ delivered: [to] }) =>
      to === 'later@x.org' && state.patient ? 'later' : to === 'other@x.org' ? undefined : to,
    take: ({ heading }, _, advance) => (advance(), state.taken.push(heading.subject), true),
    trouble: (fault) => state.troubles.push(fault?.code),
  };
  const reader = (url, { password = MAIL_PASSWORD, trusting = true } = {}) => {
    const account = {
      ...parseMailServer(url, 'imap'),
      authority: trusting ? certificate.pem : undefined,
    };
    const made = new ImapReader(account, knowing(password), systemClock, user);
    onTestFinished(() => made.stop());
    return made;
  };
  const deliver = (name, to) =>
    server.deliver(name, `Delivered-To: ${to}@x.org\nSubject: ${name}\n\nHello\n`);
  const [plain, secure] = [
    `imap://teletex@127.0.0.1:${server.port}`,
    `imaps://teletex@127.0.0.1:${server.tlsPort}`,
  ];

  for (const url of [plain, secure]) {
    await expect(reader(url, { trusting: false }).start()).rejects.toMatchObject({
      code: 'bad-certificate',
    });
  }
  await expect(reader(`${secure}/Nowhere`).start()).rejects.toMatchObject({ code: 'no-folder' });
  await expect(reader(secure, { password: 'wrong' }).start()).rejects.toMatchObject({
    code: 'bad-password',
  });
  expect(await reader(`imap://teletex@127.0.0.1:${await freePort()}`).check()).toMatchObject({
    code: 'refused',
  });

  const first = reader(plain);
  expect(await first.check()).toBeUndefined();
  deliver('one', 'us');
  deliver('private', 'other');
  deliver('waits', 'later');
  deliver('two', 'us');
  await eventually(server.seen).toEqual(['one', 'two']);
  await first.stop();
  state.patient = false;
  await reader(secure).check();
  expect([state.taken, server.seen()]).toEqual([
    ['one', 'two', 'waits'],
    ['one', 'two', 'waits'],
  ]);

  // A rebuilt folder has new numbers, so only what is unseen can be new.
  state.place = { ...state.place, validity: 'older' };
  deliver('three', 'us');
  await reader(secure).check();
  expect([...new Set(state.taken.slice(3))]).toEqual(['three']);
  expect(state.troubles).toEqual(['refused']);
});
