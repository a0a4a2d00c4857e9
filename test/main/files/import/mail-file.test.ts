import MailComposer from 'nodemailer/lib/mail-composer';
import { expect, test } from 'vitest';
import { imported } from '../scratch';

const HEADING = { from: 'Büro <a@example.org>', subject: 'Grüße', date: new Date(0) };
const mail = (parts) => new MailComposer({ ...HEADING, ...parts }).compile().build();

test('a mail has its heading and its text, and names its attachments', async () => {
  const attachments = [{ filename: 'offer.pdf', content: '%PDF' }];
  const { text, notes } = await imported(
    await mail({ text: 'Köln\n\tBonn', attachments }),
    {},
    'm',
  );
  expect(text).toBe(
    'From:    Büro <a@example.org>\nDate:    Thu, 01 Jan 1970 00:00:00 +0000\nSubject: Grüße\n\nKöln\n        Bonn\n',
  );
  expect(notes).toEqual([expect.stringMatching(/Left out: the attachment offer.pdf$/)]);
});

test('of two forms of its text, the formatted one is read', async () => {
  const file = await mail({ text: '90 70', html: '<s>90</s> 70' });
  expect((await imported(file, {}, 'm.eml')).text).toMatch(/\n\n\[struck out: 90\] 70\n$/);
});

test.each([
  ['CR line ends', Buffer.from('Subject: a\r\rGrüße aus Köln\r')],
  ['UTF-16', Buffer.from('\uFEFFSubject: a\r\n\r\nGrüße aus Köln', 'utf16le')],
  ['a code page that it does not name', Buffer.from('Subject: a\n\nGrüße aus Köln', 'latin1')],
])('a mail may have been saved with %s', async (_, file) => {
  expect((await imported(file, {}, 'm.eml')).text).toBe('Subject: a\n\nGrüße aus Köln\n');
});

test('a memorandum that starts like a mail is text', async () => {
  const memo = 'From: Sales\nTo: All\nRoom: 4\n\nHello\n';
  expect((await imported(memo, {}, 'memo')).text).toBe(memo);
});

test('a subject may be in UTF-7 or a DOS code page', async () => {
  const file = 'Subject: =?utf-7?Q?K+APY-ln_?= =?IBM850?B?gQ==?=\r\n\r\na';
  expect((await imported(file, {}, 'm.eml')).text).toBe('Subject: Köln ü\n\na\n');
});
