/** From mail to a subscriber that is called, or that fetches. */
import PostalMime from 'postal-mime';
import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '../../../src/main/services/gateway/periods';
import { askStore } from '../../../src/main/services/gateway/ask-store';
import { Gateway } from '../../../src/main/services/gateway/gateway';
import { addAccessUnit } from '../../../src/main/services/gateway/mail/access-unit';
import { encloser } from '../../../src/main/services/gateway/via';
import { coded, GatewayWorld, PASSWORD } from '../../support/gateway';
import { twoStations } from '../../support/stations';

const BETA = 'teletex+555000@gateway.example';
const mail = (text, fields = '') =>
  `From: Ada <ada@example.org>\nMessage-ID: <${text}@example.org>\n${fields}\n${text}\n`;
const statuses = ({ mails }) =>
  mails.map(({ from, to, text }) => [from, ...to, /^Status: (.*)/m.exec(text)[1]]);

describe('mail for a subscriber', () => {
  test('arrives in order, each in a call of its own, and once though it is sent twice', async () => {
    const world = await GatewayWorld.start();
    for (const text of ['one', 'two', 'one'])
      await world.receive(mail(text), 'Teletex+891234@Gateway.example');
    await world.restart();
    await world.run(5000);
    expect(world.inbox()).toEqual([
      expect.stringMatching(/^3\.3/),
      'one\n',
      expect.stringMatching(/^3\.3/),
      'two\n',
    ]);
    expect([world.alpha.journal.length, world.mails]).toEqual([2, []]);
  });

  test.each([
    ['teletex+1@gateway.example', 'ada@example.org'],
    ['teletex+891234@example.org', 'ada@example.org'],
    ['teletex@gateway.example', 'ada@example.org'],
    ['eve@example.org', ''],
  ])('is refused at RCPT TO:<%s> from <%s>', async (to, from) => {
    const world = await GatewayWorld.start();
    await expect(world.receive(mail('x'), to, from)).rejects.toMatchObject({ responseCode: 550 });
  });

  test("that has someone else's report attached is a letter all the same", async () => {
    const world = await GatewayWorld.start();
    const attached = 'Content-Type: message/delivery-status\n\nAction: failed';
    const parts = `--b\n\nLook at this\n--b\n${attached}\n--b--`;
    await world.receive(
      `From: ada@example.org\nContent-Type: multipart/mixed; boundary=b\n\n${parts}`,
    );
    await world.run();
    expect(world.inbox()[1]).toMatch(/^Look at this/);
  });

  test('is put off past the limit of the hour, and refused after 50 hops', async () => {
    const world = await GatewayWorld.start({ hourlyLimit: 1 });
    await world.receive(mail('one'));
    await expect(world.receive(mail('two'))).rejects.toMatchObject({ responseCode: 451 });
    await world.skip(HOUR);
    await expect(world.receive(mail('two', 'Received: by x\n'.repeat(51)))).rejects.toMatchObject({
      responseCode: 554,
    });
    await world.receive(mail('two', 'Received: by x\n'.repeat(50)));
  });

  async function switchedOff() {
    const world = await GatewayWorld.start();
    world.gate.station.changeSettings({ redialLimit: 1 });
    world.alpha.crash();
    return world;
  }

  test('waits for a terminal that is switched off, past the redial limit', async () => {
    const world = await switchedOff();
    for (const text of ['one', 'two']) await world.receive(mail(text));
    await world.run(60_000);
    expect(world.gate.journal).toHaveLength(2);
    world.alpha.listen();
    await world.skip(HOUR);
    expect([world.kinds(), world.mails]).toEqual([['3.3', '3.3'], []]);
  });

  test('is reported after four days, unless a program sent it', async () => {
    const world = await switchedOff();
    await world.receive(mail('one'));
    await world.receive(mail('two'));
    await world.receive(mail('nobody'), undefined, '');
    for (const field of [
      'Auto-Submitted: auto-replied',
      'List-Id: <l.example.org>',
      'Precedence: bulk',
    ]) {
      await world.receive(mail(field.slice(0, 4), `${field}\n`));
    }
    await world.run(60_000);
    await world.skip(4 * DAY);
    expect(statuses(world).sort()).toEqual([
      ['', 'ada@example.org', '5.4.1'],
      ['', 'ada@example.org', '5.4.7'],
    ]);
    const report = await PostalMime.parse(world.mails[0].text);
    expect(report.headers).toContainEqual(
      expect.objectContaining({ key: 'auto-submitted', value: 'auto-replied' }),
    );
    expect(report.attachments.map(({ mimeType }) => mimeType)).toEqual([
      'message/delivery-status',
      'text/rfc822-headers',
    ]);
    expect(world.gate.list('outbox')).toEqual([]);
  });
});

describe('a mailbox', () => {
  async function holding(...texts) {
    const world = await GatewayWorld.start();
    for (const text of texts) await world.receive(mail(text, 'Priority: urgent\n'), BETA);
    await world.restart();
    return world;
  }
  const listed = async (world) => (await world.ask('list')).entries.map(({ id }) => id);

  test('is listed, fetched and deleted from, and each sender is told', async () => {
    const world = await holding('one', 'two', 'three');
    expect((await world.ask('list')).entries[0]).toMatchObject({
      ...{ id: '1', type: 'DELIVER', priority: 'Urgent' },
      originator: '<DDA=RFC-822,ada(a)example.org>',
    });
    await world.ask('fetch', ['2']);
    expect(world.inbox(world.beta)).toEqual([
      expect.stringMatching(
        /^3\.10: OUTPUT-MESSAGE:\n62.* 1\n38.* 2\n52.* DELIVER\n4: .*\n13: [^]*FN=Ada/,
      ),
      'two\n',
    ]);
    await world.ask('delete', ['1']);
    expect(await listed(world)).toEqual(['3']);
    await world.skip(30 * DAY);
    expect(await listed(world)).toEqual([]);
    expect(statuses(world).map((status) => status[2])).toEqual(['2.0.0', '5.2.0', '5.4.7']);
  });

  test('lists a mail with the empty sender under its From', async () => {
    const world = await holding();
    await world.receive(mail('away'), BETA, '');
    expect((await world.ask('list')).entries).toMatchObject([
      { originator: '<DDA=RFC-822,ada(a)example.org>' },
    ]);
  });

  test('gives nothing for a wrong password, nor to another subscriber, nor to a later caller', async () => {
    const world = await holding('one');
    for (const operation of ['list', 'fetch', 'delete']) {
      expect(await world.ask(operation, ['1'], { password: 'open-barley' })).toEqual({
        exception: 'Originator-Invalid wrong password',
        fetched: [],
      });
    }
    await world.ask('fetch', ['1'], { terminal: world.alpha });
    expect(world.kinds()).toEqual(['3.12']);
    // This caller does not stay for its answer, and the next one offers control without asking.
    await world.submit(`3.9:\n1000: ${PASSWORD.toUpperCase()}`, '', world.beta);
    world.beta.station.changeSettings({ collectWhenCalling: true });
    await world.submit('3.12:', '', world.beta);
    expect([world.inbox(world.beta), await listed(world)]).toEqual([[], ['1']]);
  });

  test('keeps no password at either end', async () => {
    const world = await holding();
    await world.ask('list');
    expect([
      ...world.gate.list(),
      ...world.beta.list('sent'),
      ...world.beta.list('outbox'),
    ]).toEqual([]);
  });

  test('is opened by a proof, which shows no password and is good once, for one request', async () => {
    const world = await holding('one', 'two');
    const sent = [];
    world.beta.onEvent = ({ kind, traffic }) =>
      kind === 'traffic' && traffic.direction === 'sent' && sent.push(traffic.octets);
    await world.ask('fetch', ['1'], { keep: true });
    const captured = Buffer.concat(sent).toString('latin1');
    expect(captured).not.toContain(PASSWORD);
    const [proof] = /1001: PROOF: \w+ \w+/.exec(captured);
    await world.submit(`3.18:\n${proof}\n82: 1`, '', world.beta);
    await world.submit(`3.9:\n${proof}\n38: 1\n80: Keep`, '', world.beta);
    expect(world.log.filter((line) => line.includes('wrong password'))).toHaveLength(2);
    await world.submit(`3.18:\n1000: ${PASSWORD}\n82: 2`, '', world.beta);
    expect(await listed(world)).toEqual(['1']);
  });

  test('keeps what is asked to be kept, and tells its sender once', async () => {
    const world = await holding('one');
    expect(await world.ask('fetch', ['1', '7'], { keep: true })).toMatchObject({
      exception: 'Retrieval-Identifier-Invalid 7',
    });
    expect((await world.ask('fetch')).fetched).toHaveLength(2);
    expect(await world.ask('fetch')).toMatchObject({ exception: 'No-Message-in-DS' });
    expect(world.mails).toHaveLength(1);
  });

  test('keeps a message whose fetch broke off', async () => {
    const world = await holding('one');
    world.beta.onEvent = ({ kind }) =>
      kind === 'received' && world.media.get('xot://gate:1998').cut();
    expect((await world.ask('fetch')).fault).toBeDefined();
    world.beta.onEvent = undefined;
    expect([await listed(world), world.mails]).toEqual([['1'], []]);
  });

  test('takes documents from subscribers, who are called when they are fetched or expire', async () => {
    const world = await holding();
    for (const text of ['one', 'two']) await world.submit('3.1: SEND:\n22: <X121=555000>', text);
    const [first] = await listed(world);
    await world.ask('fetch', [first]);
    expect(world.inbox(world.beta)).toEqual([
      expect.stringContaining('<X121=891234>; FN=2627-891234=ALPHA'),
      'one\n',
    ]);
    await world.skip(30 * DAY);
    expect(world.inbox().slice(2)).toEqual([
      expect.stringMatching(/S0001\n[^]*<X121=555000>\n.*: Delivery\n/),
      expect.stringMatching(/S0002\n[^]*Maximum-Time-Expired/),
    ]);
    expect(world.mails).toEqual([]);
  });
});

test.each(['lapx', 'lapb', 'pspdn'])(
  'on one %s line, a gateway takes a letter, calls back, and is fetched from',
  async (stack) => {
    const world = twoStations({ line: { stack }, bitsPerSecond: 2400 });
    const { a, b } = world;
    const subscribers = [
      { number: a.number, line: b.line },
      { number: '555000', line: undefined },
    ];
    const gateway = new Gateway(b.station, {
      subscribers,
      hourlyLimit: 60,
      holdingPeriod: DAY,
      log: () => {},
    });
    await addAccessUnit(gateway, new Map([['555000', PASSWORD]]), undefined);
    await gateway.start();
    for (const terminal of [a, b]) terminal.listen();
    const titles = () => a.list().map(({ title }) => title);

    a.begin(coded('Hello'), { enclose: encloser(['mailbox:555000'], {}, () => {}) });
    world.until(() => titles().length === 1 && world.quiet);
    const destination = {
      number: b.number,
      dial: b.number,
      line: a.line,
      identifier: '2627-555000=BETA',
    };
    askStore(
      a.station.context,
      destination,
      { operation: 'fetch', password: PASSWORD, messages: [] },
      () => {},
    );
    world.until(() => titles().length === 4);
    expect(titles()).toEqual([
      '3.14: SEND-ACK:',
      '3.10: OUTPUT-MESSAGE:',
      'Hello',
      '3.4: DELIVERY-STATUS-NOTICE:',
    ]);
  },
);
