/** Mail as other programs write it, and the addresses of servers. */
import { describe, expect, test } from 'vitest';
import { textOfPages } from '../../../src/main/services/mail/compose';
import { readMail } from '../../../src/main/services/mail/read-mail';
import { mustStartTls, parseMailServer } from '../../../src/main/services/mail/server';

const read = (text, truncated) => readMail(Buffer.from(text, 'latin1'), truncated);
const textOf = async (text) => textOfPages((await read(text)).pages);
const withParts = (...parts) =>
  `Content-Type: multipart/mixed; boundary=b\n\n${parts.map((part) => `--b\n${part}\n`).join('')}--b--\n`;
const PDF = 'Content-Type: application/pdf; name="=?utf-8?q?pl=C3=A4ne=0A.pdf?="\n\nx';

describe('the text of a mail', () => {
  test.each([
    ['Content-Type: text/plain; charset=windows-1252\n\n\x93K\xf6ln\x94 \x80 5', '"Köln" EUR 5\n'],
    ['Content-Type: text/plain; format=flowed\n\none \ntwo\n', 'one two\n'],
    ['\n\x1b[2Ja\x07\x05b', '?[2Ja??b\n'],
    ['Content-Type: text/plain; charset=us-ascii\n\nK\xc3\xb6ln', 'Köln\n'],
    ['Content-Type: text/html\n\n<title>T</title><p style="display: none">Buy!<p>Hi', 'Hi\n'],
    [
      'Content-Type: text/html\n\n<blockquote type=cite>Price?</blockquote><s>9</s> 7 a m<sup>2</sup>, <a href="https://example.org/">here</a>',
      '> Price?\n\n[struck out: 9] 7 a m², here [https://example.org/]\n',
    ],
    ['Content-Type: text/plain; charset=UTF-7\n\nK+APY-ln +-49', 'Köln +49\n'],
    [
      withParts(
        'Content-Type: text/plain;\n charset="IBM850"\nContent-Transfer-Encoding: quoted-printable\n\nK=94=\nln\n-- \n\x9c5',
        'Content-Type: text/plain; charset=iso-8859-1\n\n\xa35',
      ),
      'Köln\n--\n£5\n£5\n',
    ],
    ['Subject: nothing\n\n \n', '[No text]\n'],
    ['Content-Type: text/plain; charset=utf-8\n\n\xe2\x80\x8b', '[No text]\n'],
    [
      'Content-Type: text/html\n\n<script>x</script><h1>Wool</h1><img src="a.png"><table><tr><td>2<td>bales<tr><td>3</table>',
      'Wool\n\n2  bales\n3\n',
    ],
    [withParts('\nSee this.', PDF), 'See this.\n\n[Not delivered: pläne .pdf]\n'],
    [withParts(PDF), '[No text]\n\n[Not delivered: pläne .pdf]\n'],
  ])('%j', async (mail, text) => {
    expect((await textOf(mail)).replace(/ +$/gm, '')).toBe(text);
  });

  test.each([
    ['lines', 'line\n'.repeat(9000)],
    ['one word', 'x'.repeat(3e6)],
    ['form feeds', 'x\f'.repeat(5000)],
  ])('is cut at 50 basic pages of %s, and says so', async (_, text) => {
    const { pages, heading } = await read(withParts(`\n${text}`, PDF));
    const lines = textOfPages(pages.slice(-1)).trimEnd().split('\n');
    expect([pages.length, heading.incomplete, lines.length <= 55]).toEqual([50, true, true]);
    expect(lines.slice(-2)).toEqual([
      '[Not delivered: pläne .pdf]',
      '[Not delivered: the rest of this mail]',
    ]);
  });

  test('that was broken at 76 columns runs on in 72, but not into a list or out of a quotation', async () => {
    const long = 'We have the wool that you asked for in stock, and can send twelve bales now';
    const [head, tail] = [long.slice(0, -4), 'now'];
    const mail = [
      long,
      'or later.',
      long,
      '- an item',
      `> ${long}`,
      '> or later.',
      `> ${long}`,
      'Yes.',
    ];
    const quoted = `> ${long.slice(0, -10)}`;
    expect((await textOf(`\n${mail.join('\n')}`)).trimEnd().split('\n')).toEqual([
      ...[head, `${tail} or later.`, head, tail, '- an item'],
      ...[quoted, '> bales now or later.', quoted, '> bales now', 'Yes.'],
    ]);
  });

  test('survives HTML that is nested without end', async () => {
    expect(await textOf(`Content-Type: text/html\n\nTop${'<div>'.repeat(20_000)}`)).toMatch(/^Top/);
  });
});

test.each([
  [
    'Exim',
    'X-Failed-Recipients: bob@example.org\n\nThese addresses failed:\n\n  bob@example.org\n    Unrouteable address\n\n------ A copy follows. ------',
    { reason: 'Unable-To-Transfer', words: 'Unrouteable address' },
  ],
  [
    'qmail',
    '\nIt has given up.\n\n<bob@example.org>:\nNo mailbox here. (#5.1.1)\n\n--- A copy follows.',
    { reason: 'Unable-To-Transfer,Unrecognized-OR-Name', words: 'No mailbox here. (#5.1.1)' },
  ],
])(
  'a plain bounce in the form of %s is a report, but only from a mail server',
  async (_, text, outcome) => {
    const from = (sender) =>
      read(`From: ${sender}@example.org\n${text}\n\nMessage-ID: <m1@example.org>\n`);
    expect((await from('Mailer-Daemon')).report).toEqual({
      about: 'm1@example.org',
      outcomes: [{ recipient: { address: 'bob@example.org' }, ...outcome }],
    });
    expect((await from('bob')).report).toBeUndefined();
  },
);

test('an address that cannot be carried is only a name, and a far date is left out', async () => {
  const mail = await read('From: "a b"@example.org\nDate: 1 Jan 2150 00:00 +0000\n\nx');
  expect([mail.heading.from.address, mail.written]).toEqual([undefined, undefined]);
});

describe('the address of a mail server', () => {
  test.each([
    ['smtp://mail.example', { port: 587, implicitTls: false, user: undefined }],
    [
      'smtps://ada@example.org@mail.example',
      { host: 'mail.example', port: 465, user: 'ada@example.org' },
    ],
    [
      'imaps://ada%40example.org@[::1]/Post/Teletex',
      { host: '::1', port: 993, user: 'ada@example.org', folder: 'Post/Teletex' },
    ],
  ])('%s', (url, server) => expect(parseMailServer(url, url.slice(0, 4))).toMatchObject(server));

  test.each([
    'smtp://ada:secret@mail.example',
    'smtp://ada:sec/ret@mail.example',
    'imap://ada:secret@x',
  ])('with a password is refused, and not repeated: %s', (url) =>
    expect(() => parseMailServer(url, 'smtp')).toThrow(/^(?!.*ret\b).*cannot be used/),
  );

  test.each([
    ['smtp://ada@mail.example', true],
    ['smtp://ada@127.0.0.1.example', true],
    ['smtp://ada@127.0.0.1', false],
    ['smtp://mail.example', false],
  ])('%s must start TLS for its password: %s', (url, must) => {
    expect(mustStartTls(parseMailServer(url, 'smtp'))).toBe(must);
  });
});
