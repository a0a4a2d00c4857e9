import { describe, expect, test } from 'vitest';
import { encloser } from '../../../src/main/services/gateway/via';
import {
  writeTelexDelivery,
  writeTelexNotification,
  writeTelexSubmission,
} from '../../../src/protocol/control/t390/documents';
import { latin1Text, toHex } from '../../../src/protocol/core/octets';
import { coded } from '../../support/gateway';
import { data } from '../../support/telex';
import { TelexWorld } from '../../support/telex-gateway';

describe('the control documents', () => {
  const page = (...lines) => `\r\f${lines.join('\r\n')}\r\n`;
  const session = {
    called: '2627-1000=GATE',
    calling: '2627-891234=PEER',
    dateTime: '88-11-14-09:30',
  };
  const notification = {
    reference: { session, number: 1 },
    submitted: '55501 =MILL +ACK',
    dialled: '55501',
    answerback: '55501 MILL D',
  };
  const common = [
    '1: CORRELATION INFORMATION:',
    '2627-1000=GATE          /2627-891234=PEER        /88-11-14-09:30/001',
    '2: SUBMITTED CONTROL INFORMATION:',
    '55501 =MILL +ACK',
    '3: DELIVERY INFORMATION:',
    '55501 = 55501 MILL D',
  ];

  test.each([
    [
      6,
      writeTelexSubmission([{ address: '55501', expected: 'MILL', acknowledge: true }]),
      ['1.1: TELEX SUBMISSION:', '55501 =MILL +ACK'],
    ],
    [
      7,
      writeTelexNotification({ ...notification, time: '88-11-14-09:32' }),
      ['1.2: TELEX DELIVERY NOTIFICATION:', ...common, '4: TIME OF DELIVERY: 88-11-14-09:32'],
    ],
    [
      8,
      writeTelexNotification({ ...notification, cause: 'OCC' }),
      ['1.3: TELEX NON-DELIVERY NOTIFICATION:', ...common, '9: FAILURE CAUSE: OCC'],
    ],
    [
      10,
      writeTelexDelivery('88-11-14-10:05', '55501 MILL D'),
      [
        '1.5: TELEX MESSAGE DELIVERY:',
        '11: RECEIVED TIME: 88-11-14-10:05',
        '12: RECEIVED TELEX ANSWERBACK: 55501 MILL D',
      ],
    ],
  ])('follow Figure %d', (_, pages, lines) =>
    expect(pages.map(latin1Text)).toEqual([page(...lines)]),
  );
});

describe('from a subscriber', () => {
  test('`--via` marks the text as fit for telex, and the notification names the submission', () => {
    const world = new TelexWorld();
    const sent = [];
    world.alpha.onEvent = ({ traffic }) => traffic?.octets && sent.push(toHex(traffic.octets));
    const enclose = encloser(['telex:555-01'], { expect: 'mill' }, () => undefined);
    world.alpha.begin(coded('Grüße!'), {
      recipients: [{ number: '1000' }],
      line: world.gate.line,
      enclose,
    });
    expect(world.outcome).toEqual([
      expect.stringMatching(
        /^1\.2: .*\n.*\n2627-1000=GATE +\/2627-891234=ALPHA +\/88-11-14-09:30\/001.*\n.*\n55501 =MILL \+ACK\n.*\n55501 = 55501 MILL D\n4: /,
      ),
    ]);
    expect(sent.join('\n')).toContain('2D 08 28 01 01 29 03 30 30 32');
    expect(world.machines.map(({ paper }) => paper)).toEqual(['\n891234 ALPHA\nGRUESSE.\n']);
  });

  test('each addressee has its own call and notification, and success is told only if asked', () => {
    const world = new TelexWorld();
    world.submit('1.1:\n55501\n55502 =BANK\n55x03 +ACK\n55504 = 01 mill +ack');
    const told = world.outcome
      .map((text) => text.split('\n'))
      .map((lines) => [
        lines[0].slice(0, 3),
        lines[4],
        lines.find((each) => each.startsWith('9:')),
      ]);
    expect(told).toEqual([
      ['1.3', '55x03 +ACK', '9: FAILURE CAUSE: INVALID TELEX ADDRESS'],
      ['1.3', '55502 =BANK', '9: FAILURE CAUSE: WRONG ANSWERBACK'],
      ['1.2', '55504 = 01 mill +ack', undefined],
    ]);
    expect(world.outcome[1]).toContain('\n55502 = 55501 MILL D\n');
    expect(world.alpha.list('sent')[0].notices.map(({ words }) => words)).toEqual([
      expect.stringContaining('that is no telex number'),
      expect.stringMatching(/^Not delivered to telex 55502: another machine answered/),
      'Delivered to telex 55504 (answerback 55501 MILL D).',
    ]);
    expect(world.machines.map(({ paper }) => paper.includes('GRUESSE'))).toEqual([
      true,
      false,
      true,
    ]);
  });

  test.each([
    ['occ', 'OCC', 2],
    ['der', 'DER', 2],
    ['na', 'NA', 1],
  ])('a machine that says %s gives the cause %s after %d calls', (refusal, cause, calls) => {
    const world = Object.assign(new TelexWorld(), { refusal });
    world.submit('1.1: TELEX SUBMISSION:\n55501');
    world.settle(600_000);
    expect(world.outcome).toEqual([expect.stringContaining(`9: FAILURE CAUSE: ${cause}\n`)]);
    expect(world.gate.journal.filter(({ service }) => service === 'telex')).toHaveLength(calls);
  });

  test.each([
    ['1.1: TELEX SUBMISSION:', 'INVALID TELEX ADDRESS'],
    ['1.1:\n=MILL', 'INVALID TELEX ADDRESS'],
    ['Dear gateway, please', 'ERROR IN CONTROL DOCUMENT'],
    [`1.1:${'\n55501'.repeat(21)}`, 'ERROR IN CONTROL DOCUMENT'],
  ])('%j is refused', (control, cause) => {
    const world = new TelexWorld();
    world.submit(control);
    expect([world.outcome, world.machines]).toEqual([[expect.stringContaining(cause)], []]);
  });

  test('an addressee may be written as in the app, with `telex:`', () => {
    const world = new TelexWorld();
    world.submit('1.1:\n55501\ntelex:55502\n55503');
    expect([world.outcome, world.machines.length]).toEqual([[], 3]);
  });

  test('a notification is not answered', () => {
    const world = new TelexWorld();
    world.submit('1.3: TELEX NON-DELIVERY NOTIFICATION:\n9: OCC');
    expect(world.outcome).toEqual([]);
  });

  test('wherever the gateway is killed, the telex is printed, a repeat is marked, and it is told once', () => {
    const repeats = new Set();
    for (let moment = 0; moment < 22_000; moment += moment < 40 ? 5 : 2600) {
      const world = new TelexWorld();
      world.alpha.station.start({ answering: false });
      world.submit('1.1:\n55501 +ACK');
      world.settle(moment);
      world.restart();
      expect(world.outcome, `${moment} ms`).toEqual([expect.stringMatching(/^1\.2/)]);
      const [, ...later] = world.machines.map(({ paper }) => paper).filter((paper) => paper !== '');
      for (const paper of later) expect(paper).toContain('POSSIBLE DUPLICATE');
      expect(world.machines.at(-1).paper).toContain('GRUESSE.');
      repeats.add(later.length);
    }
    expect([...repeats]).toEqual([0, 1]);
  });
});

describe('from a teleprinter', () => {
  test.each([0, 34])(
    'extension %d reaches the subscriber, under the identifier of the caller',
    (extension) => {
      const world = new TelexWorld({ numbers: ['891234', '891235'] });
      const far = world.call(extension);
      far.say(data('\x05'), 2000);
      far.say(data('\n55501 MILL D\nWOOL IS UP'));
      far.say('03 00');
      expect(far.paper).toMatch(/\n891234 TTX$/);
      expect(world.outcome).toEqual([
        '1.5: TELEX MESSAGE DELIVERY:\n11: RECEIVED TIME: 88-11-14-09:30\n12: RECEIVED TELEX ANSWERBACK: 55501 MILL D\n',
        '55501 MILL D\nWOOL IS UP\n',
      ]);
      expect(
        world.alpha.mailbox.documents.list({ folder: 'inbox', withoutCarriers: true }),
      ).toMatchObject([{ peer: '8-=55501 MILL D', number: 'telex:55501', title: 'WOOL IS UP' }]);
    },
  );

  test.each([
    ['55501A MILL D', 'a letter after the number'],
    ['1988-11-14 09:30\n55501 MILL D', 'a date before the answerback'],
  ])('the reply to %j goes to the number, despite %s', (head) => {
    const world = new TelexWorld();
    world.call(0).say(Uint8Array.of(...data(`${head}\nWOOL`), 3, 0));
    world.settle(600_000);
    const [telex] = world.alpha.mailbox.documents.list({ folder: 'inbox', withoutCarriers: true });
    expect(telex.number).toBe('telex:55501');
  });

  test('what had come before a kill is delivered with a remark', () => {
    const world = new TelexWorld();
    world.call(0).say(data('WOOL IS\n'));
    world.restart();
    expect(world.outcome[1]).toBe('WOOL IS\n\nTHIS MESSAGE MAY BE INCOMPLETE\n');
    expect(world.alpha.list().at(-1).peer).toBe('2627-1000=GATE');
  });

  test('another extension is not admitted, and past the limit for the hour the line is busy', () => {
    const world = new TelexWorld({ hourlyLimit: 1 });
    const answers = [77, 34, 34].map((extension) => world.call(extension).packets.at(-1));
    expect(answers).toEqual(['04 02 6E 61', '06 01 00', '04 03 6F 63 63']);
  });
});
