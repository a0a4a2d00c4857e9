/** The built command, with real servers, through an exchange. */
import { expect, test } from 'vitest';
import { parseConfiguration } from '../../../src/main/exchange/configuration';
import { installation } from '../../support/command';
import { freePort } from '../../support/loopback';
import {
  aiosmtpd,
  dovecot,
  eventually,
  MAIL_PASSWORD,
  selfSigned,
} from '../../support/mail-servers';

const GATE = ['--id', '2627-1000=GATE', '--mail-from', 'teletex@gateway.example'];

test('a letter, its reply and a held mail pass a gateway that has a link to an exchange, and is killed', async (context) => {
  const certificate = selfSigned(context);
  const imap = await dovecot(context, certificate);
  const [visitors, port, own, smtp] = [
    await freePort(),
    await freePort(),
    await freePort(),
    await freePort(),
  ];
  const environment = {
    ...{ TELETEX_SMTP_PASSWORD: MAIL_PASSWORD, TELETEX_IMAP_PASSWORD: MAIL_PASSWORD },
    ...{ TELETEX_MAILBOX_555000_PASSWORD: 'open-sesame', TELETEX_MAILBOX_PASSWORD: 'open-sesame' },
  };
  const [gate, alpha, beta] = [
    installation({ environment }),
    installation(),
    installation({ environment }),
  ];
  const ports = {
    visitors: { listen: `xot://:${visitors}` },
    gateway: { listen: `tcp://:${port}`, line: { stack: 'pspdn' }, address: 1000 },
    alpha: { dial: `xot://:${own}`, address: 891234 },
  };
  await gate
    .start('exchange', '--config', gate.file('exchange.yaml', JSON.stringify({ ports })))
    .says('listening');
  const flags = [
    ...['--listen', `tcp://:${port}`, '--stack', 'pspdn', '--set', 'leased=on', ...GATE],
    ...[
      '--subscriber',
      `891234=tcp://:${port}`,
      '--mailbox',
      555000,
      '--mail-authority',
      certificate.path,
    ],
    ...[
      '--smtp',
      `smtp://teletex@127.0.0.1:${smtp}`,
      '--imap',
      `imaps://teletex@127.0.0.1:${imap.tlsPort}`,
    ],
  ];
  const first = gate.start('gateway', ...flags);
  await first.says('listening');
  expect((await gate.run('gateway', ...flags)).stderr).toMatch(/Another gateway/);

  const via = ['--via', 1000, '--line', `xot://:${visitors}`];
  const letter = [
    alpha.file('letter.txt', '\nTwelve bales\nby Friday\n'),
    '--to',
    'mailto:ada@example.org',
  ];
  expect(await alpha.run('send', ...letter, ...via, '--id', '2627-891234=ALPHA')).toMatchObject({
    status: 0,
    stdout: 'Document 1 was delivered to 2627-1000=GATE, for mailto:ada@example.org: 1 page.\n',
  });
  await first.says(`will be tried again: The connection to 127.0.0.1:${smtp} was refused`);
  await first.kill();

  const { mails } = await aiosmtpd(context, {
    port: smtp,
    certificate,
    mode: 'starttls',
    login: true,
  });
  const listener = await alpha.listen('--line', `xot://:${own}`, '--id', '2627-891234=ALPHA');
  const reply = (to) =>
    `Return-Path: <ada@example.org>\nDelivered-To: ${to}@gateway.example\nSubject: Re: Bales\n\nAgreed\n`;
  imap.deliver('held', reply('teletex+555000'));
  imap.deliver('private', reply('teletex'));
  const second = gate.start('gateway', ...flags);
  await second.says('listening');
  imap.deliver('reply', reply('teletex+891234'));
  await listener.says('Document 4');
  expect((await alpha.list()).map(({ title }) => title).sort()).toEqual([
    '3.14: SEND-ACK:',
    '3.3: DELIVER:',
    'Re: Bales',
  ]);
  expect(mails()).toMatchObject([
    {
      to: ['ada@example.org'],
      secure: true,
      text: expect.stringContaining('Subject: Twelve bales'),
    },
  ]);

  const asBeta = [...via, '--id', '2627-555000=BETA'];
  expect(await beta.json('held', 'list', ...asBeta)).toMatchObject([
    { type: 'DELIVER', from: 'ada@example.org' },
  ]);
  expect(await beta.run('held', 'fetch', ...asBeta)).toMatchObject({ status: 0 });
  expect((await beta.list()).map(({ title }) => title)).toEqual([
    'Re: Bales',
    '3.10: OUTPUT-MESSAGE:',
  ]);
  await eventually(() => mails()[1]).toMatchObject({
    from: '<>',
    text: expect.stringContaining('Action: delivered'),
  });
  expect(imap.seen()).toEqual(['held', 'reply']);
  const { status, stderr } = await second.kill('SIGTERM');
  expect([status, stderr]).toEqual([0, expect.not.stringMatching(/horse|sesame/)]);
});

test('a port of the exchange is a gateway, and keeps a letter through a kill of the exchange', async (context) => {
  const [visitors, office, smtp] = [await freePort(), await freePort(), await freePort()];
  const environment = {
    TELETEX_MAILBOX_555000_PASSWORD: 'open-sesame',
    TELETEX_MAILBOX_PASSWORD: 'open-sesame',
  };
  const [network, alpha, beta] = [
    installation({ environment }),
    installation(),
    installation({ environment }),
  ];
  const configuration = network.file(
    'exchange.yaml',
    `network: 2342
ports:
  visitors: { listen: 'xot://:${visitors}' }
  office: { dial: 'xot://:${office}', address: 2342101 }
  post:
    address: 2342900
    gateway:
      subscribers: [2342101]
      mailboxes: [555000]
      smtp: smtp://127.0.0.1:${smtp}
      mailFrom: teletex@gateway.example
`,
  );
  const first = network.start('exchange', '--config', configuration);
  await first.says('post: The gateway 2342-900=GATEWAY is listening on the exchange.');
  await first.says(`The exchange is listening on xot://:${visitors}.`);
  const via = ['--via', 2342900, '--line', `xot://:${visitors}`];
  const to = ['--to', 'ada@example.org', '--to', 'mailbox:555000'];
  const asAlpha = ['--id', '2342-101=ALPHA'];
  const sent = await alpha.run('send', alpha.file('a.txt', 'Bales'), ...to, ...via, ...asAlpha);
  expect(sent).toMatchObject({ status: 0 });
  await first.kill();

  const { mails } = await aiosmtpd(context, { port: smtp });
  await alpha.listen('--line', `xot://:${office}`, ...asAlpha);
  const second = network.start('exchange', '--config', configuration);
  await second.says('The exchange is listening');
  await beta.run('held', 'fetch', ...via, '--id', '2342-555000=BETA');
  expect((await beta.list())[0]).toMatchObject({ title: 'Bales' });
  const news = async () =>
    (await alpha.list('sent')).map(({ notices = [] }) => notices.at(-1)?.kind);
  await eventually(async () => (await news()).sort()).toEqual(['accepted', 'delivered']);
  expect(mails()).toMatchObject([{ to: ['ada@example.org'] }]);
  expect(await second.kill('SIGTERM')).toMatchObject({ status: 0 });
});

test.each([
  ['{ gateway: { mailboxes: 5 } }', 'an address'],
  ['{ address: 9, dial: "xot://", gateway: { mailboxes: 5 } }', 'leave out listen, connect, dial'],
  ['{ address: 9, gateway: { subscribers: 1 } }', 'nothing to do: set up telex, smtp or mailboxes'],
  ['{ address: 9, gateway: { subscribers: 1, smtp: "smtp://" } }', 'both smtp and mailFrom'],
  ['{ address: 9, gateway: { subscribers: 2, mailboxes: 5 } }', '2, so it cannot be called back'],
  ['{ address: 9, gateway: { subscribers: 1, telex: "itelex:" } }', 'no subscriber server'],
  ['{ address: 9, gateway: { mailboxes: [134, 234], telexListen: "itelex://" } }', 'extension 34'],
  ['{ address: 9, gateway: { mailboxes: 5, password: x } }', 'password is not known here'],
  ['{ address: 9, dial: "gateway:a" }', 'is not a line'],
])('the port %s is refused', (port, advice) => {
  const text = `ports:\n  a: { dial: 'xot://', address: 1 }\n  post: ${port}`;
  expect(() => parseConfiguration(text, { name: 'x.yaml', folder: '.' })).toThrow(
    new RegExp(`^x.yaml:3:\\d+: .*${advice}`),
  );
});

test.each([
  ['gateway --listen xot:// --smtp smtp:// --mail-from a@x.org', 'subscribers only'],
  [
    'gateway --listen xot:// --subscriber 1=xot:// --smtp smtp://me:secret@localhost --mail-from a@x.org',
    'leave the password out',
  ],
  ['gateway --listen xot:// --mailbox 1', 'TELETEX_MAILBOX_1_PASSWORD'],
  ['send a.txt --to mailto:ada@example.org --line xot://', 'with --via'],
  [
    'send a.txt --to mailto:ada@example.org,eve@example.org --via 1 --line xot://',
    'not one mail address',
  ],
])('"%s" is bad usage', async (words, advice) => {
  const line = `://:${await freePort()}`;
  const { file, run } = installation();
  file('a.txt', 'Bales');
  const { status, stderr } = await run(...words.replace(/:\/\/(?= |$)/g, line).split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining(advice)]);
});
