import { expect, onTestFinished, test } from 'vitest';
import { checkLineSettings } from '../../../src/main/lines/settings';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { textOf } from '../../../src/main/mailbox/pages';
import { Station } from '../../../src/main/station/station';
import { FrameLog } from '../../../src/protocol/monitor/frame-log';
import { SimulatedTeleprinter } from '../../../src/protocol/simulation/teleprinter';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { prepareDraft } from '../../../src/protocol/t61/prepare';
import { draftFromText } from '../../../src/protocol/t61/text';
import { data, internet, scripted } from '../../support/telex';

const LINE = { settings: checkLineSettings({ url: 'itelex://mill.example' }) };
const LONG = 'Ship 12 bales by Friday.\n'.repeat(10);

/** A station whose every call reaches a new simulated machine, and which can be called. */
function office(answerback = '55501 MILL D') {
  const clock = new VirtualClock();
  const mailbox = new Mailbox(
    undefined,
    () => new Date(1988, 10, 14, 9, 30).getTime() + clock.now(),
  );
  onTestFinished(() => mailbox.close());
  const [machines, lines, events] = [[], [], []];
  let answering;
  const connect = () => lines[lines.push(internet(clock)) - 1];
  const access = {
    dial: (_, user) =>
      clock.after(0, () => {
        const { a, b } = connect();
        machines.push(new SimulatedTeleprinter(b, { answerback }, clock));
        user.connected(a);
      }),
    answer: (user) => ((answering = user), () => undefined),
    close: (done) => clock.after(0, done),
  };
  const overrides = { identifier: '2342-19201005=BETA' };
  const station = new Station(mailbox, { clock, overrides, openAccess: () => access });
  station.watch((event) => events.push(event));
  const untilDone = (start) => {
    let done = false;
    start(() => (done = true));
    expect(clock.runUntil(() => done)).toBe(true);
  };
  return {
    ...{ clock, mailbox, station, machines, lines, events, untilDone },
    request: (texts, to = {}, line = LINE) => ({
      documents: texts.map((text) => prepareDraft(draftFromText(text)).pages),
      recipients: [{ number: '55501', ...to }],
      line,
    }),
    list: (folder) => mailbox.documents.list({ folder }),
    text: (id) =>
      mailbox.documents
        .pages(id)
        .map(({ octets }) => textOf(octets))
        .join(''),
    caller() {
      if (!answering) station.listen(LINE);
      clock.advance(1);
      const { a, b } = connect();
      answering.connected(a, '192.0.2.1:5000');
      const far = scripted(clock, b);
      far.say('07 01 01 01 01 00');
      return far;
    },
  };
}

test('each document has a call of its own, in the journal and in the monitor', () => {
  const { station, mailbox, machines, events, untilDone, request, list } = office();
  untilDone((done) => station.send(request(['Grüße!', 'Two']), done));
  expect(machines.map(({ paper }) => paper)).toEqual([
    '\n19201005 BETA\nGRUESSE.\n',
    '\n19201005 BETA\nTWO\n',
  ]);
  expect(list('sent').map(({ peer }) => peer)).toEqual(Array(2).fill('8-=55501 MILL D'));
  expect(mailbox.journal.list()).toMatchObject(
    Array(2).fill({ service: 'telex', number: '55501', succeeded: true, pagesSent: 1 }),
  );
  const log = new FrameLog();
  for (const event of events) if (event.kind === 'traffic') log.add(event);
  const summaries = log.after(0).map(({ layers }) => layers.at(-1).summary);
  expect(summaries).toEqual(
    expect.arrayContaining(['Direct Dial no extension', '“‹WRU›”', 'Acknowledge 2 printed', 'End']),
  );
});

test('a repeat is marked if any of the text had left, and only then', () => {
  const { station, clock, machines, lines, untilDone, request, list } = office();
  station.send(request([LONG]), () => undefined);
  clock.runUntil(() => machines[0]?.timesAsked === 1);
  lines[0].cut();
  clock.advance(1000);
  station.flush({}, () => undefined);
  clock.runUntil(() => machines[1]?.paper.includes('BALES'));
  lines[1].cut();
  clock.advance(1000);
  expect(list('outbox')[0].delivery.failure.code).toBe('interrupted');
  untilDone((done) => station.flush({}, done));
  expect(machines[1].paper).not.toContain('DUPLICATE');
  expect(machines[2].paper).toBe(`\n19201005 BETA\nPOSSIBLE DUPLICATE\n${LONG.toUpperCase()}`);
  expect(list('sent')).toHaveLength(1);
});

test('a wrong answerback holds the document for the user', () => {
  const { station, untilDone, request, list } = office('55509 BANK D');
  untilDone((done) => station.send(request([LONG], { mnemonic: '01 mill' }), done));
  expect(list('outbox')).toMatchObject([
    { peer: '', delivery: { state: 'held', failure: { code: 'wrong-answerback' } } },
  ]);
});

test('a telex that is cancelled stops printing, and goes back to the drafts', () => {
  const { station, clock, machines, request, list } = office();
  const [id] = station.send(request([LONG]), () => undefined);
  clock.runUntil(() => machines[0]?.paper.includes('BALES'));
  station.cancel(id);
  clock.advance(5000);
  expect([station.calls(), list('outbox'), list('drafts').length]).toEqual([[], [], 1]);
  expect(machines[0].paper.length).toBeLessThan(60);
});

test.each([
  [{ number: '555x' }, LINE, 'not a telex number'],
  [{ mnemonic: '漢' }, LINE, 'No answerback can hold'],
  [{}, { settings: checkLineSettings({ url: 'itelex:' }) }, 'no subscriber server'],
  [
    { number: 'telex:55501' },
    { settings: checkLineSettings({ url: 'xot://h' }) },
    'no teleprinter',
  ],
])('the recipient %j is refused before anything is queued', (to, line, words) => {
  const { station, request, list } = office();
  expect(() => station.queue(request(['A'], to, line))).toThrow(words);
  expect(list('outbox')).toEqual([]);
});

test('each line of a caller is stored as it ends, on pages of 55, and Reply knows the number', () => {
  const { station, mailbox, caller, list, text } = office();
  const far = caller();
  expect(far.paper).toBe('\n14.11.1988  09:30\n');
  far.say(data('\n55501 MILL D\nWOOL\nOPEN'));
  expect(list('inbox')).toMatchObject([
    { peer: '8-=55501 MILL D', title: 'WOOL', complete: false },
  ]);
  expect(text(1)).toBe('55501 MILL D\nWOOL\n');
  for (let line = 0; line < 60; line++) far.say(data(`\n${line}`));
  far.say('03 00');
  expect(list('inbox')).toMatchObject([{ pages: 2, complete: true }]);
  expect(text(1).trimEnd().split('\n').slice(3)).toEqual([...Array(60).keys()].map(String));
  expect(station.openDraft(1).recipients).toEqual([{ number: 'telex:55501', mnemonic: '55501' }]);
  expect(mailbox.inbox.octetsHeld()).toBeLessThan(1500);
});

test('callers are taken side by side, and one that types nothing leaves no trace', () => {
  const { mailbox, clock, caller, list, text } = office();
  const [one, two, mute] = [caller(), caller(), caller()];
  one.say(data('ONE\n'));
  two.say(data('TWO\n'));
  mute.say(data('\x05\n\n'));
  for (const far of [one, mute]) far.say('03 00');
  two.close();
  clock.advance(100);
  expect([text(1), text(2)]).toEqual(['ONE\n', 'TWO\n']);
  expect(
    list('inbox')
      .map(({ id, complete }) => [id, complete])
      .sort(),
  ).toEqual([
    [1, true],
    [2, false],
  ]);
  expect(mailbox.journal.list()).toHaveLength(2);
});

test('a full mailbox answers occ', () => {
  const { station, mailbox, caller } = office();
  const pagesFrom = () => [new Uint8Array(2 ** 20)];
  mailbox.inbox.grow(undefined, {
    peer: '',
    title: '',
    simulated: false,
    complete: true,
    pagesFrom,
  });
  station.changeSettings({ quotaMiB: 1 });
  expect(caller().packets.at(-1)).toBe('04 03 6F 63 63');
});

test('the test of a line shows the answerback, and types nothing', async () => {
  const { station, clock, machines } = office();
  const result = station.testLine(LINE, '');
  clock.advance(20_000);
  expect(await result).toBe('The teleprinter started, and answered 55501 MILL D.');
  expect(machines[0].paper).toBe('');
});

test('the practice teleprinter prints a telex, and calls back unless the station has closed', () => {
  const { station, clock, untilDone, request, list, text } = office();
  const practice = request(
    ['Wool is up'],
    { number: 'telex:5050' },
    station.lines.find('Practice'),
  );
  untilDone((done) => station.send(practice, done));
  clock.advance(60_000);
  expect(list('inbox')).toMatchObject([
    { peer: '8-=5050 PRACTICE', simulated: true, complete: true },
  ]);
  expect(text(2)).toContain('\nWOOL IS UP\n');
  untilDone((done) => station.send(practice, done));
  untilDone((done) => station.close(done));
  clock.advance(60_000);
  expect([list('inbox').length, clock.pending]).toEqual([1, 0]);
});
