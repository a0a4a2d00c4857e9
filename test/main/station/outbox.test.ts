import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/protocol/core/fault';
import { BASIC_LAYOUT } from '../../../src/protocol/t61/layout';
import { OUR_CAPABILITIES, neededCapabilities } from '../../../src/protocol/t61/options';
import { prepareDraft } from '../../../src/protocol/t61/prepare';
import { draftFromText } from '../../../src/protocol/t61/text';
import { pagesOf } from '../../support/pages';
import { twoStations } from '../../support/stations';
import { to } from '../../support/terminal';

const SECOND = 1000;
const MINUTE = 60 * SECOND;

describe('an unattended station', () => {
  test('sends the documents for one number in one call, and those for another in a second', () => {
    const { a, b, pair, clock } = twoStations();
    b.listen();
    a.station.start({ answering: false });
    const documents = [pagesOf(1, 50, 1), pagesOf(2, 50, 2)];
    const recipients = [{ number: '192 010 05' }, { number: '555', dial: '9,555' }];
    a.station.queue(a.request([], { documents, recipients }));
    clock.advance(MINUTE);
    expect(pair.dialled).toEqual(
      ['19201005', '9,555'].map((number) => expect.stringContaining(number)),
    );
    expect(b.received()).toEqual([...documents, ...documents]);
    expect(a.lastCall.outcome).toBe('Delivered 2 documents, 3 pages.');
  });

  test('takes two hosts that share a port for two numbers', () => {
    const { a, pair, clock } = twoStations({ obstacle: 'busy' });
    const numbers = ['alpha:23', 'beta:23', '555-12', '55 512'];
    const recipients = numbers.map((number) => ({ number }));
    a.begin(pagesOf(1), { recipients });
    clock.advance(MINUTE);
    expect(pair.dialled).toHaveLength(3);
  });

  test('indexes a backlog a little at a time', () => {
    const { a, clock } = twoStations();
    const documents = Array(201).fill(pagesOf(1, 10));
    a.station.queue(a.request([], { documents, sendAt: a.mailbox.now() + 60 * MINUTE }));
    a.station.start({ answering: false });
    clock.advance(1);
    expect(a.mailbox.index.behind).toBe(true);
    clock.advance(SECOND);
    expect(a.mailbox.index.behind).toBe(false);
  });

  test('keeps a document for later, even when another goes to the same number first', () => {
    const { a, b, clock } = twoStations();
    b.listen();
    a.station.start({ answering: false });
    a.station.queue(a.request(pagesOf(2), { sendAt: a.mailbox.now() + 60 * MINUTE }));
    a.station.queue(a.request(pagesOf(1)));
    clock.advance(59 * MINUTE);
    expect(a.list('outbox')).toMatchObject([{ pages: 2, delivery: { state: 'scheduled' } }]);
    clock.advance(MINUTE + 15 * SECOND);
    expect(b.list().map(({ pages }) => pages)).toEqual([1, 2]);
  });

  test('redials a busy number at growing intervals of 5 s or more, and holds it at the limit', () => {
    const { a, clock } = twoStations({ obstacle: 'busy' });
    a.station.changeSettings({ redialLimit: 3 });
    a.station.start({ answering: false });
    a.station.queue(a.request(pagesOf(1)));
    clock.advance(120 * MINUTE);
    const calls = a.journal;
    const waits = calls
      .slice(1)
      .map(({ time }, at) => time - calls[at].time - calls[at].seconds * 1000);
    expect(waits).toHaveLength(3);
    expect(waits[0]).toBeGreaterThanOrEqual(5 * SECOND);
    expect(waits).toEqual([...waits].sort((x, y) => x - y));
    const [{ delivery }] = a.list('outbox');
    expect(delivery).toMatchObject({ state: 'held', attempts: 4, failure: { code: 'busy' } });
  });

  test('tries a held document again when the user says so', () => {
    const { a, b, clock, conditions } = twoStations({ obstacle: 'busy' });
    a.station.changeSettings({ redialLimit: 0 });
    b.listen();
    const { id } = a.send(pagesOf(1));
    conditions.obstacle = undefined;
    a.station.start({ answering: false });
    clock.advance(10 * MINUTE);
    expect(b.list()).toEqual([]);
    a.station.retry(id);
    clock.advance(MINUTE);
    expect(b.list()).toHaveLength(1);
  });

  test('answers on a saved line from when it is saved until it is removed', () => {
    const { a, b, clock } = twoStations();
    b.station.start({ answering: true });
    b.station.lines.save({ name: 'Modem', settings: b.line.settings, answers: true });
    clock.advance(10 * SECOND);
    expect(b.station.answering()).toContainEqual({ line: 'Modem', state: 'listening' });
    expect(a.send(pagesOf(1)).folder).toBe('sent');
    b.station.lines.remove('modem');
    clock.advance(10 * SECOND);
    expect(a.send(pagesOf(1)).folder).toBe('outbox');
  });
});

describe('the mnemonic check', () => {
  test('sends nothing to the wrong terminal, and does not redial', () => {
    const { a, b } = twoStations();
    b.listen();
    const { delivery } = a.send(pagesOf(1), to('1', { mnemonic: 'GAMMA' }));
    expect(delivery).toMatchObject({ state: 'held', failure: { code: 'wrong-terminal' } });
    expect(delivery.failure.message).toContain('2342-19201005=BETA answered instead of GAMMA');
    expect(b.list()).toEqual([]);
  });

  test('ignores case', () => {
    const { a, b } = twoStations();
    b.listen();
    expect(a.send(pagesOf(1), to('1', { mnemonic: 'beta' })).folder).toBe('sent');
  });
});

describe('change of control', () => {
  test.each([
    [{}, { collectWhenCalling: true }, 0],
    [{ sendToCallers: true }, {}, 0],
    [{ sendToCallers: true }, { collectWhenCalling: true }, 1],
  ])('with the called end on %j and the caller on %j, %i comes back', (called, caller, count) => {
    const { a, b } = twoStations();
    b.station.changeSettings(called);
    a.station.changeSettings(caller);
    b.station.queue(b.request(pagesOf(2)));
    b.station.queue(b.request(pagesOf(3), to('777')));
    b.listen();
    expect(a.send(pagesOf(1)).folder).toBe('sent');
    expect(a.received()).toEqual([pagesOf(2)].slice(0, count));
    expect(b.list('outbox')).toHaveLength(2 - count);
  });

  test('keeps the claim on a document for as long as the caller takes to collect it', () => {
    const { a, b, clock, close } = twoStations({ line: { stack: 'lapb' }, bitsPerSecond: 1200 });
    b.station.changeSettings({ sendToCallers: true });
    a.station.changeSettings({ collectWhenCalling: true });
    b.station.queue(b.request(pagesOf(10, 3000)));
    b.listen();
    a.begin(pagesOf(1));
    clock.advance(3 * MINUTE);
    expect(b.list('outbox')).toMatchObject([{ delivery: { state: 'sending' } }]);
    expect(close()).toBe(0);
  });
});

describe('numbers', () => {
  test.each(['xot', 'pspdn'])('are checked as X.121 addresses on %s', (stack) => {
    const { a } = twoStations({ line: { stack } });
    expect(() => a.station.queue(a.request(pagesOf(1), to('9,12*34')))).toThrow(/no X\.121/);
  });

  test.each([
    ['xot', '+2342 19201005', 'United Kingdom'],
    ['xot', '891234', undefined],
    ['lapb', '234219201005', undefined],
  ])('on %s, %s is in the country %s', (stack, number, country) => {
    const { a, b } = twoStations({ line: { stack, address: number.replace(/\D/g, '') } });
    b.listen();
    expect(a.send(pagesOf(1), to(number)).folder).toBe('sent');
    expect([a.lastCall.country, b.lastCall.country]).toEqual([country, country]);
  });

  test('that do not fit the line given to flush are held, and nothing is dialled', () => {
    const { a, pair, clock, close } = twoStations();
    const line = { settings: { ...a.line.settings, stack: 'cspdn' } };
    a.station.queue(a.request(pagesOf(1), { line, ...to('1234567890123456') }));
    a.station.flush({ line: a.line }, () => {});
    clock.advance(MINUTE);
    expect(a.list('outbox')[0].delivery).toMatchObject({
      state: 'held',
      failure: { message: expect.stringContaining('16 digits') },
    });
    expect([pair.dialled, close()]).toEqual([[], 0]);
  });
});

test('hanging up after the session has ended does not fail the call', () => {
  const { a, b, clock } = twoStations();
  b.listen();
  a.onEvent = ({ call }) => {
    if (call?.step === 'clearing') clock.after(0, () => a.station.hangUp(call.id));
  };
  a.send(pagesOf(1));
  expect(a.lastCall).toMatchObject({ succeeded: true, outcome: 'Delivered 1 document, 1 page.' });
});

describe('cancelling', () => {
  test.each([
    ['cancelled', 'drafts', ({ station }, id) => station.cancel(id)],
    ['trashed', 'trash', ({ mailbox }, id) => mailbox.documents.trash([id])],
  ])('dials no number for what was %s while it waited for the line', (_, folder, withdraw) => {
    const world = twoStations();
    const { a, b, pair } = world;
    b.listen();
    a.begin(pagesOf(1));
    const id = a.begin(pagesOf(1), { recipients: [{ number: '555' }] });
    withdraw(a, id);
    world.until(() => a.sending === 0 && world.quiet);
    expect(pair.dialled).toEqual([b.number]);
    expect(a.list(folder)).toMatchObject([{ id }]);
  });

  test('takes a waiting document back to the drafts, with its text and envelope', () => {
    const { a } = twoStations();
    const recipients = [{ number: '19201005', dial: '9,1', mnemonic: 'BETA' }];
    const envelope = { recipients, type: 'operator', line: { ...a.line, name: 'Modem' } };
    const [id] = a.station.queue(a.request(prepareDraft(draftFromText('Grüße')).pages, envelope));
    a.station.cancel(id);
    expect(a.list('outbox')).toEqual([]);
    expect(a.station.openDraft(id)).toMatchObject({
      content: { paragraphs: [{ runs: [{ text: 'Grüße' }] }] },
      ...envelope,
      line: 'Modem',
    });
  });

  test('in mid-call has the receiver discard it, and the receiver is told', () => {
    const { a, b, clock } = twoStations({ line: { stack: 'lapb' } });
    b.listen();
    a.onEvent = ({ call }) => {
      if (call?.sending?.pagesAcknowledged === 1) clock.after(0, () => a.station.cancel(1));
    };
    expect(a.send(pagesOf(20, 1000)).folder).toBe('drafts');
    expect([b.list(), b.list('trash')]).toMatchObject([[], [{ discarded: true }]]);
    expect(b.events).toContainEqual({
      kind: 'warning',
      message: expect.stringMatching(/withdrew/),
    });
  });
});

describe('a receiver at its quota', () => {
  test('refuses the page, tells its user, and takes the rest once there is room', () => {
    const { a, b } = twoStations({ line: { stack: 'xot' }, bitsPerSecond: 10_000_000 });
    b.station.changeSettings({ quotaMiB: 1 });
    b.listen();
    expect(a.send(pagesOf(10, 102_400)).folder).toBe('sent');
    const pages = pagesOf(10, 5000);
    const { delivery } = a.send(pages);
    expect(delivery).toMatchObject({ pagesAcknowledged: 3 });
    expect(b.events).toContainEqual({ kind: 'warning', message: expect.stringMatching(/quota/) });
    b.station.changeSettings({ quotaMiB: 0 });
    a.flush();
    expect(b.received()[1]).toEqual(pages);
  });

  test('has nothing to continue if it refused the first page', () => {
    const { a, b } = twoStations({ line: { stack: 'xot' }, bitsPerSecond: 10_000_000 });
    b.station.changeSettings({ quotaMiB: 1 });
    b.listen();
    a.send(pagesOf(10, 102_400));
    expect(a.send(pagesOf(1, 30_000)).delivery.failure.code).toBe('page-refused');
    expect(a.mailbox.outbox.unclaimed()).toMatchObject([{ begunAs: undefined }]);
  });

  test('is asked before a large document, so that none of it is sent in vain', () => {
    const { a, b } = twoStations({ line: { stack: 'xot' }, bitsPerSecond: 10_000_000 });
    b.station.changeSettings({ quotaMiB: 1 });
    b.listen();
    expect(a.send(pagesOf(12, 102_400)).delivery.failure.message).toMatch(/room|storage/);
    expect(b.list()).toEqual([]);
    expect(b.lastCall).toMatchObject({
      succeeded: false,
      outcome: expect.stringMatching(/A document.*quota/),
    });
  });
});

describe('a document that needs an option', () => {
  const { pages } = prepareDraft(draftFromText('Small print', { ...BASIC_LAYOUT, pitch: 15 }));

  test('goes as it is to a terminal that declares the option', () => {
    const { a, b } = twoStations();
    b.listen();
    a.send(pages, { type: 'operator' });
    expect([b.received(), b.list()[0].type]).toEqual([[pages], 'operator']);
  });

  test('is held for a basic terminal, and goes once it is reflowed', () => {
    const { a, b } = twoStations();
    const declared = OUR_CAPABILITIES.splice(0);
    try {
      b.listen();
      const { id, delivery } = a.send(pages);
      expect(delivery).toMatchObject({ state: 'held', failure: { code: 'unsupported' } });
      a.station.reflow(id);
      a.flush();
      expect(neededCapabilities(b.received()[0])).toEqual([]);
      expect(b.list()[0].title).toBe('Small print');
    } finally {
      OUR_CAPABILITIES.push(...declared);
    }
  });
});

test.each([
  [{ recipients: [] }, /at least one recipient/],
  [{ recipients: [{ number: '1' }, { number: '1;ATZ' }] }, /cannot be dialled/],
  [to('1', { dial: '1\rATH' }), /cannot be dialled/],
  [to('1234567890123456'), /16 digits/],
  [to('1', { mnemonic: 'A=B' }), /mnemonic/],
  [to('1', { line: 'Nowhere' }), /no saved line "Nowhere"/],
  [{ line: undefined }, /Choose a line/],
  [{ identifier: 'me' }, /not a terminal identifier/],
  [{ documents: [pagesOf(1000, 3)] }, /999 pages/],
  [{ documents: [pagesOf(1, 256 * 1024 + 1)] }, /256 KiB/],
])('bad request %# queues nothing and keeps the draft', async (wrong, message) => {
  const { a } = twoStations();
  const draft = await a.station.saveDraft(undefined, {
    content: draftFromText('東'),
    recipients: [],
  });
  const queue = () => a.station.queue(a.request(pagesOf(1), { draft, ...wrong }));
  expect(queue).toThrow(InputError);
  expect(queue).toThrow(message);
  expect(a.list('outbox')).toEqual([]);
  expect(a.station.openDraft(draft).content.paragraphs[0].runs[0].text).toBe('東');
});

test('a long draft, which is saved in steps, has all its text and its pages', async () => {
  const { station, mailbox } = twoStations().a;
  const record = (word) => ({
    content: draftFromText(Array(20).fill(word).join('\n\f')),
    recipients: [],
  });
  const id = await station.saveDraft(undefined, record('first'));
  expect(await station.saveDraft(id, record('second'))).toBe(id);
  expect(station.openDraft(id)).toEqual(record('second'));
  expect(mailbox.documents.get(id)).toMatchObject({ pages: 20, title: 'second' });
});
