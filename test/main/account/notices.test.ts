/** What a gateway reports is put, in words, on the document that it concerns. */
import { expect, test } from 'vitest';
import { mailReply } from '../../../src/main/services/account/mail';
import { readGatewayControl, readNotice } from '../../../src/main/services/notices/read-notice';
import { coded, GatewayWorld } from '../../support/gateway';
import { messageIdOf, receipt } from '../../support/mails';

const CORRELATION =
  '1: CORRELATION INFORMATION:\n2627-1000=GATE          /2627-891234=PEER        /88-11-14-09:30/001';

test.each([
  [
    `1.2:\n${CORRELATION}\n2:\n55501 =MILL +ACK\n3:\n55501 = 55501 MILL D`,
    ['Delivered to telex 55501 (answerback 55501 MILL D).'],
  ],
  [
    `1.3: NICHT ZUGESTELLT:\n${CORRELATION}\n2: 55501\n9: URSACHE: occ`,
    ['Not delivered to telex 55501: the teleprinter was busy.'],
  ],
  [`1.3:\n${CORRELATION}\n9: LINE FLOODED`, ['Not delivered: LINE FLOODED.']],
  [
    `3.12: EXCEPTION:\n${CORRELATION}\n9: ERRORS: Name-Malformed <DDA=RFC-822,ada>`,
    ['Not delivered: the gateway cannot use the address.'],
  ],
  [
    `3.4:\n${CORRELATION}\n3:\n<DDA=RFC-822,eve(a)example.org>\n43: Non-delivery\n46: Transfer-Failure,Loop-Detected\n3:\n<CN=DE;SN=Miller>\n43: Delivery`,
    [
      'Not delivered to eve@example.org: the message went round in a loop.',
      'Delivered to <CN=DE;SN=Miller>.',
    ],
  ],
])('reads %j', (text, sentences) => {
  const { about, notices } = readNotice(readGatewayControl(coded(text)));
  expect(about).toMatchObject({ session: { calling: '2627-891234=PEER' }, number: 1 });
  expect(notices.map(({ words }) => words)).toEqual(sentences);
});

test('each of the documents of one call gets its own notices, which the window does not list', async () => {
  const world = await GatewayWorld.start();
  const { mailbox, station } = world.alpha;
  world.reply = (address) => (address.startsWith('eve') ? '550 5.1.1 No such user' : '250 OK');
  const [lost, read] = ['eve', 'bob'].flatMap((name) =>
    station.queue(world.request('Hello', `mailto:${name}@example.org`, { report: ['receipt'] })),
  );
  station.flush({}, () => {});
  await world.run();
  await world.receive(receipt(messageIdOf(world.mails[0].text)));
  await world.run();

  const { documents } = mailbox;
  expect(documents.get(lost)).toMatchObject({
    unread: true,
    notices: [
      {
        words:
          'Not delivered to eve@example.org: the address is unknown, or was refused (550 5.1.1 No such user).',
      },
    ],
  });
  expect(documents.get(read)).toMatchObject({
    unread: false,
    notices: [{ kind: 'accepted' }, { words: 'bob@example.org has opened it.' }],
  });
  expect(world.kinds().sort()).toEqual(['3.14', '3.4', '3.5']);
  expect([
    documents.list({ folder: 'inbox', withoutCarriers: true }),
    documents.countUnread(),
  ]).toEqual([[], 0]);

  // The same notice from a terminal that did not take the document stays by itself.
  const forged = world
    .inbox()
    .find((text) => text.startsWith('3.14'))
    .replace(/^3\.14.*/, '3.12:');
  const request = {
    documents: [coded(forged)],
    recipients: [{ number: '891234' }],
    line: world.alpha.line,
    type: 'control',
  };
  world.beta.station.send(request, () => {});
  await world.run();
  expect(documents.get(read).notices).toHaveLength(2);
  expect(documents.list({ folder: 'inbox', withoutCarriers: true })).toMatchObject([
    { notices: [{ kind: 'failed' }] },
  ]);

  documents.trash([read]);
  documents.emptyTrash();
  expect(world.kinds().sort()).toEqual(['3.12', '3.4']);
});

test('a mail from a gateway is one letter from its sender, though its call broke, and can be answered', async () => {
  const world = await GatewayWorld.start({ conditions: { bitsPerSecond: 9600 } });
  const { documents } = world.alpha.mailbox;
  const fields =
    'From: Bob <bob@example.org>\nReply-To: sales@example.org\nMessage-ID: <m1@example.org>';
  await world.receive(`${fields}\nSubject: Wool\n\n${'Twelve bales.\n'.repeat(900)}`);
  await world.run(60_000, () => documents.count({ folder: 'inbox' }) === 2);
  world.media.get('xot://alpha:1998').cut();
  await world.run(600_000);

  expect(world.kinds()).toEqual(['3.3', '3.3']);
  const [mail, ...others] = documents.list({ folder: 'inbox', withoutCarriers: true });
  expect([mail, others]).toMatchObject([
    { title: 'Wool', number: 'bob@example.org', peer: '2627-1000=GATE', complete: true },
    [],
  ]);
  expect(mail.notices).toBeUndefined();
  expect(mailReply(mail)).toEqual({
    recipients: [{ number: 'sales@example.org' }],
    mail: { subject: 'Re: Wool', thread: ['m1@example.org'] },
  });
  documents.remove(mail.id);
  expect(world.inbox()).toEqual([]);
});

test('what is fetched from a mailbox is put in words, or under its sender, too', async () => {
  const world = await GatewayWorld.start();
  const { station, mailbox } = world.beta;
  world.reply = () => '550 5.1.1 No such user';
  const [sent] = station.send(world.request('Hello', 'eve@example.org'), () => {});
  await world.submit('3.1: SEND:\n22: <X121=555000>\n26: Wool', 'Twelve bales.');
  await world.ask('fetch');
  expect(mailbox.documents.get(sent).notices).toMatchObject([{ kind: 'failed' }]);
  expect(mailbox.documents.list({ folder: 'inbox', withoutCarriers: true })).toMatchObject([
    { title: 'Wool', number: '891234' },
  ]);
});
