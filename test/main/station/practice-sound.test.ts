import { describe, expect, test } from 'vitest';
import { PRACTICE_CONTACT } from '../../../src/main/lines/practice/kind';
import { gainAt } from '../../../src/protocol/dsp/playout';
import { pagesOf } from '../../support/pages';
import { twoStations } from '../../support/stations';

function practise(conditions, pages = pagesOf(1, 300)) {
  const { a, clock, close } = twoStations();
  const heard = { samples: 0, peak: 0 };
  a.station.practice.overhear((samples) => {
    heard.samples += samples.length;
    for (const sample of samples) heard.peak = Math.max(heard.peak, Math.abs(sample));
  });
  a.station.practice.setConditions(conditions);
  a.station.start({ answering: true });
  a.station.queue({ documents: [pages], recipients: [PRACTICE_CONTACT] });
  const answered = () => clock.runUntil(() => a.list()[0]?.complete, 600_000);
  const readings = [];
  a.station.watch(({ event }) => event?.reading && readings.push(event.reading));
  return { a, clock, close, heard, answered, readings };
}

describe('the practice line through the software modems', () => {
  test.each(['v26bis', 'v22bis', 'v23'])('%s carries a letter and its answer', (modulation) => {
    const { a, clock, close, heard, answered, readings } = practise({ modulation });
    expect(answered()).toBe(true);
    clock.advance(10_000);
    expect(a.mailbox.journal.list().map((call) => call.succeeded)).toEqual([true, true]);
    // Sent at -13 dBm0, over a line that loses 6 dB.
    const levels = readings.flatMap(({ carrier, level }) => (carrier ? level : []));
    expect(Math.abs(levels.sort((x, y) => x - y)[levels.length >> 1] + 19)).toBeLessThan(1.5);
    const before = heard.samples;
    clock.advance(10_000);
    expect(heard.samples).toBe(before);
    expect(close()).toBe(0);
  });

  test('makes no sound unless they are chosen', () => {
    const { heard, answered } = practise({});
    expect(answered()).toBe(true);
    expect(heard.samples).toBe(0);
  });

  test.each(['v26bis', 'v22bis', 'v23'])(
    'the worst noise spoils frames of %s but not the letter, and is not clipped',
    (modulation) => {
      const conditions = { modulation, bitErrorRate: 6e-4 };
      const { a, heard, answered } = practise(conditions, pagesOf(1, 1500));
      expect(answered()).toBe(true);
      expect(a.events.some(({ call }) => call?.retransmissions > 0)).toBe(true);
      expect(heard.peak * gainAt(100)).toBeLessThan(1);
    },
  );

  test.each([
    ['v26bis', 'v26bis'],
    ['none', 'v26bis'],
    ['v23', 'none'],
  ])('a letter that is cut on %s goes on by %s', (first, second) => {
    const { a, clock, answered } = practise({ modulation: first }, pagesOf(5, 400));
    clock.runUntil(() => a.station.calls()[0]?.pagesSent > 0);
    a.station.practice.setConditions({ modulation: second });
    a.station.practice.cut();
    clock.advance(2000);
    expect(a.lastCall.outcome).toContain('carrier was lost');
    expect(answered()).toBe(true);
    expect(Buffer.from(a.received()[0][0]).toString('latin1')).toContain('in 2 calls');
  });

  test('one call follows another at once, and hanging up while dialling ends the sound', () => {
    const { a, clock, heard } = practise({ modulation: 'v26bis' });
    a.station.queue({
      documents: [pagesOf(1)],
      recipients: [{ ...PRACTICE_CONTACT, number: '7' }],
    });
    clock.runUntil(() => a.list('sent').length === 1 && a.station.calls()[0]?.step === 'dialling');
    clock.advance(2000);
    a.station.hangUp(a.station.calls()[0].id);
    clock.advance(300);
    const before = heard.samples;
    clock.advance(500);
    expect(heard.samples).toBe(before);
    expect(a.lastCall.outcome).toBe('The call was ended here.');
  });
});
