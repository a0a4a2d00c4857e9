/** From a subscriber to mail, and the reports that come back. */
import PostalMime from 'postal-mime';
import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '../../../src/main/services/gateway/periods';
import { Fault } from '../../../src/protocol/core/fault';
import { GatewayWorld } from '../../support/gateway';

const SEND = '3.1: SEND:\n22: TO:\nada@example.org\n';
const fieldsOf = async ({ text }) =>
  Object.fromEntries((await PostalMime.parse(text)).headers.map(({ key, value }) => [key, value]));

describe('a SEND', () => {
  test("becomes one mail from the gateway's address, and is acknowledged", async () => {
    const world = await GatewayWorld.start();
    const control = [
      ...[
        '3.1: SEND:',
        '13: Urgent',
        '20: <DDA=RFC-822,boss(a)bank.example>; FN=Al',
        '27: <LID=m1(a)x.org>',
      ],
      ...['22: ada@example.org', '=RN-Request', '23: cc@example.org', '24: bcc@example.org'],
      ...[
        '30: <LID=a17(a)example.org>',
        '26: Grüße',
        'X-Also: eve@example.org',
        '18:',
        '=High,Private',
      ],
    ];
    await world.submit(control.join('\n'), 'Köln\fBcc: eve@example.org\n.\n');
    const [mail, ...others] = world.mails;
    expect(others).toEqual([]);
    expect(mail).toMatchObject({
      from: 'teletex@gateway.example',
      to: ['ada@example.org', 'cc@example.org', 'bcc@example.org'],
    });
    const fields = await fieldsOf(mail);
    expect(fields).toMatchObject({
      from: 'Al <teletex@gateway.example>',
      'reply-to': 'teletex+891234@gateway.example',
      'disposition-notification-to': 'teletex+891234@gateway.example',
      'message-id': '<m1@x.org>',
      'in-reply-to': '<a17@example.org>',
      ...{ priority: 'urgent', importance: 'high', sensitivity: 'Private', cc: 'cc@example.org' },
    });
    expect(JSON.stringify(fields)).not.toMatch(/bcc|eve|bank/i);
    expect(await PostalMime.parse(mail.text)).toMatchObject({
      subject: 'Grüße',
      text: 'Köln\n\fBcc: eve@example.org\n.\n',
    });
    expect(world.inbox()).toEqual([
      expect.stringMatching(
        /^3\.14: SEND-ACK:\n.*\n2627-1000=GATE +\/2627-891234=ALPHA +\/88-11-14-09:30\/001\/01\n65.* S0001\n/,
      ),
    ]);
  });

  test('is kept while the server is down, and given up after four days', async () => {
    const world = await GatewayWorld.start();
    world.down = true;
    await world.submit(SEND);
    await world.skip(3 * DAY);
    expect([world.kinds(), world.log.at(-1)]).toEqual([
      [],
      expect.stringMatching(/is kept.*server is down/),
    ]);
    await world.skip(DAY);
    expect(world.inbox()).toEqual([
      expect.stringMatching(/Maximum-Time-Expired\n68.*server is down/),
    ]);
  });

  test('is not offered with a refused password for a quarter of an hour, nor is any other', async () => {
    const world = await GatewayWorld.start();
    let logins = 0;
    world.serve = () => {
      logins++;
      return Promise.reject(new Fault('network', 'bad-password', 'It refused the password.'));
    };
    for (const text of ['one', 'two']) await world.submit(SEND, text);
    await world.run(3 * 60_000);
    expect([logins, world.log.at(-1)]).toEqual([1, expect.stringMatching(/is kept.*password/)]);
    delete world.serve;
    await world.skip(HOUR / 4);
    expect(world.mails).toHaveLength(2);
  });

  test('goes again only to the recipient that was put off, under the same Message-ID', async () => {
    const world = await GatewayWorld.start();
    const replies = { 'later@x.org': '451 Greylisted', 'eve@x.org': '552 5.2.2 Full' };
    world.reply = (address) => replies[address] ?? '250 OK';
    await world.submit(`${SEND}later@x.org, eve@x.org, ADA@example.org`);
    world.reply = () => '250 OK';
    await world.run();
    expect(world.mails.map(({ to }) => to)).toEqual([['ada@example.org'], ['later@x.org']]);
    expect(world.mails[1].text).toBe(world.mails[0].text);
    expect(world.kinds()).toEqual(['3.14', '3.4']);
    expect(world.inbox()[1]).toMatch(
      /eve\(a\)x.org>\n.*Non-delivery\n.*Recipient-Unavailable\n.*552 5.2.2 Full/,
    );
    expect(world.alpha.journal.filter(({ direction }) => direction === 'incoming')).toHaveLength(2);
  });

  test('is repeated under the same Message-ID if a kill hides whether the server took it', async () => {
    const world = await GatewayWorld.start();
    world.answerTime = 10_000;
    await world.submit(SEND);
    await world.restart();
    await world.run();
    expect(world.mails).toEqual([world.mails[0], world.mails[0]]);
    expect(world.kinds()).toEqual(['3.14']);
  });

  test('that is deferred waits for its time, through a restart', async () => {
    const world = await GatewayWorld.start();
    await world.submit(`${SEND}19: FLAGS: 88-11-14-11:00`);
    await world.restart();
    await world.skip(HOUR);
    expect(world.mails).toEqual([]);
    await world.skip(HOUR / 2);
    expect(world.mails).toHaveLength(1);
  });

  test("cannot take over the Message-ID of another subscriber's mail", async () => {
    const world = await GatewayWorld.start();
    for (const terminal of [world.alpha, world.beta])
      await world.submit(`${SEND}27: <LID=m1(a)x.org>`, 'Hi', terminal);
    expect((await fieldsOf(world.mails[1]))['message-id']).toMatch(/@gateway\.example>$/);
  });

  const MANY = Array.from({ length: 20 }, (_, at) => `a${at}@x.org`).join('\n');
  test.each([
    ['21 recipients', SEND + MANY, 'Hi', 'Parameter-Invalid more than 20'],
    ['a time too far ahead', `${SEND}19: 89-01-01-00:00`, 'Hi', 'Parameter-Invalid 89-01-01'],
    ['no text', SEND, '', 'Parameter-Invalid no whole document'],
    [
      'a number with no mailbox',
      `${SEND}<X121=891234>`,
      'Hi',
      'Recipient-Improperly-Specified <X121=891234>',
    ],
    ['a PROBE', '3.2: PROBE:', '', 'Element-of-Service-Not-Subscribed'],
    ['a query with no mailbox', '3.7: DS-QUERY:', '', 'DS-Not-Supported'],
    ['a letter', 'Dear gateway,', 'Hi', 'Parameter-Invalid'],
    ['a telex with no telex half', '1.1: TELEX SUBMISSION:\n55501', 'Hi', 'Parameter-Invalid'],
  ])('is refused whole for %s', async (_, control, text, cause) => {
    const world = await GatewayWorld.start();
    await world.submit(control, text);
    expect([world.mails, world.kinds()]).toEqual([[], ['3.12']]);
    expect(world.inbox()[0]).toContain(`9: ERRORS: ${cause}`);
  });
});

test.each(['3.12: EXCEPTION:', '3.3: DELIVER:', '1.3: TELEX NON-DELIVERY NOTIFICATION:'])(
  '"%s" from a terminal gets no answer',
  async (control) => {
    const world = await GatewayWorld.start();
    expect((await world.submit(`${control}\n22: ada@example.org`)).folder).toBe('sent');
    expect([world.mails, world.inbox()]).toEqual([[], []]);
  },
);

describe('the session is refused, and the document stays with', () => {
  test('a stranger', async () => {
    const world = await GatewayWorld.start();
    world.alpha.station.changeSettings({ identifier: '2627-91234=ALPHA' });
    expect((await world.submit(SEND)).delivery.failure.message).toContain('NOT A SUBSCRIBER');
    expect(world.gate.list()).toEqual([]);
  });

  test('a subscriber past its limit, until the hour is over, even across a restart', async () => {
    const world = await GatewayWorld.start({ hourlyLimit: 2 });
    const request = world.request('Hi', 'mailto:ada@example.org');
    world.alpha.station.send(
      { ...request, documents: Array(3).fill(request.documents[0]) },
      () => {},
    );
    await world.run();
    expect([world.mails.length, world.alpha.list('outbox').length]).toEqual([2, 1]);
    await world.restart();
    world.alpha.flush();
    expect(world.alpha.lastCall.outcome).toContain('LIMIT FOR THIS HOUR');
    await world.skip(HOUR);
    world.alpha.flush();
    await world.run();
    expect([world.mails.length, world.kinds()]).toEqual([3, ['3.14', '3.14', '3.14']]);
  });
});

describe('a report by mail', () => {
  const report = (type, fields, id = 'm1@x.org') =>
    `Content-Type: multipart/mixed; boundary=b\n\n--b\n\nSorry.\n--b\nContent-Type: message/${type}\n\n${fields}\n\n` +
    `--b\nContent-Type: text/rfc822-headers\n\nMessage-Id:\n <${id}>\n\n--b--\n`;
  const status = (action, code, id) =>
    report(
      'delivery-status',
      `Reporting-MTA: dns; x\n\nFinal-Recipient: rfc822; Ada@example.org\nAction: ${action}\nStatus: ${code}`,
      id,
    );
  const receipt = (disposition) =>
    report(
      'disposition-notification',
      `Final-Recipient: rfc822;ada@example.org\nDisposition: ${disposition}`,
    );

  async function noticesFor(requests, ...mails) {
    const world = await GatewayWorld.start();
    await world.submit(`${SEND}=${requests}\n27: <LID=m1(a)x.org>`);
    for (const mail of mails) await world.receive(mail, 'teletex@gateway.example', '');
    await world.run(5000);
    return world.inbox().slice(1);
  }

  test.each([
    ['delivered', '2.0.0', 'NOTIFICATION-TYPE: Delivery\n'],
    ['failed', '5.1.1', 'Unable-To-Transfer,Unrecognized-OR-Name\n'],
    ['failed', '5.3.4', 'Unable-To-Transfer,Content-Too-Long\n'],
    ['failed', '5.4.6', 'Transfer-Failure,Loop-Detected\n'],
    ['failed', '4.4.7', 'Transfer-Failure,Maximum-Time-Expired\n'],
    ['failed', '5.7.1', 'REASON: Unable-To-Transfer\n'],
  ])('of %s, %s becomes one notice, though it comes twice', async (action, code, words) => {
    const mail = status(action, code);
    expect(await noticesFor('Report', mail, mail)).toEqual([expect.stringContaining(words)]);
  });

  test.each([
    [
      'manual-action/MDN-sent-manually; displayed',
      /Receipt\n71.*<LID=m1\(a\)x.org>\n[^]*RECEIPT: Manual/,
    ],
    ['automatic-action/MDN-sent-automatically; deleted', /Non-Receipt\n[^]*IPM-DISCARD/],
  ])('of "%s" becomes a receipt notice', async (disposition, pattern) => {
    expect(await noticesFor('RN-Request', receipt(disposition))).toEqual([
      expect.stringMatching(pattern),
    ]);
  });

  test.each([
    ['a delay', 'Report', status('delayed', '4.4.1')],
    ['an unknown mail', 'Report', status('failed', '5.1.1', 'other@x.org')],
    ['a delivery that nobody asked about', 'Reply', status('delivered', '2.0.0')],
    ['a failure under No-Report', 'No-Report', status('failed', '5.1.1')],
  ])('of %s is not passed on', async (_, requests, mail) => {
    expect(await noticesFor(requests, mail)).toEqual([]);
  });
});

test('a subject that looks like elements and header fields stays a subject', async () => {
  const world = await GatewayWorld.start();
  const subject = `${'x'.repeat(58)} 24: BCC: eve@example.org\r\nBcc: eve@example.org`;
  world.alpha.station.send(world.request('Hi', 'mailto:ada@example.org', { subject }), () => {});
  await world.run(4000);
  expect(world.mails.map(({ to }) => to)).toEqual([['ada@example.org']]);
  expect(await PostalMime.parse(world.mails[0].text)).toMatchObject({
    subject: subject.replace('\r\n', ' '),
  });
});

test('a letter that is cancelled becomes a draft to its addressee, not to the gateway', async () => {
  const world = await GatewayWorld.start();
  const { alpha } = world;
  const [id] = alpha.station.queue(world.request('Hi', 'mailto:ada@example.org'));
  alpha.station.cancel(id);
  expect(alpha.station.openDraft(id).recipients).toEqual([{ number: 'mailto:ada@example.org' }]);
});
