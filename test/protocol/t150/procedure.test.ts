import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/protocol/core/fault';
import { levelOf, meanSquare } from '../../../src/protocol/dsp/audio';
import { Dissector } from '../../../src/protocol/monitor/dissector';
import { TelephoneChannel } from '../../../src/protocol/simulation/telephone-channel';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { PenCorrespondent } from '../../../src/protocol/t150/correspondent';
import { Subchannel } from '../../../src/protocol/t150/procedure/subchannel';
import { joined, speech } from '../../support/audio';
import {
  circle,
  drawn,
  handwriting,
  PEN,
  planStroke,
  signals,
  terminalOn,
  twoTerminals,
} from '../../support/telewriting';

const DOT = [{ x: 1, y: 3 }];
const sine = (frequency, length, amplitude = 0.1) =>
  new Float32Array(length).map(
    (_, at) => amplitude * Math.sin((2 * Math.PI * frequency * at) / 8000),
  );

function recorded(conditions = {}) {
  const pieces = [];
  const pair = twoTerminals({ ...conditions, sent: (samples) => pieces.push(samples.slice()) });
  return { ...pair, sound: () => joined(...pieces) };
}

/** For how many milliseconds the carrier is on, off, on and so forth. */
function bursts(samples) {
  const runs = [];
  for (let at = 0, on = false; at + 8 <= samples.length; at += 8) {
    const loud = meanSquare(samples.subarray(at, at + 8)) > 1e-4;
    if (loud !== on) runs.push(0);
    on = loud;
    if (runs.length > 0) runs[runs.length - 1] += 1;
  }
  return runs.slice(0, -1);
}

function expectTimes(found, wanted) {
  expect(found.map((time, at) => (Math.abs(time - wanted[at]) <= 10 ? wanted[at] : time))).toEqual(
    wanted,
  );
}

/** A terminal at one end, and at the other only this sound. */
function hearing(samples) {
  const clock = new VirtualClock();
  const channel = new TelephoneChannel(clock, {});
  let at = 0;
  const nothing = () => undefined;
  channel.b.attach({
    transmit: (piece) => piece.set(samples.subarray(at, (at += piece.length))),
    received: nothing,
    lost: nothing,
    closed: nothing,
  });
  return { clock, a: terminalOn(new Subchannel(channel.a, { role: 'caller' }, clock), clock) };
}

/** Another make's modulator: `parts` are milliseconds of mark, negative ones of silence, and words. */
function foreignSound(...parts) {
  const bitsOf = (octet) => {
    const data = [0, 1, 2, 3, 4, 5, 6, 7].map((place) => (octet >> place) & 1);
    return [0, ...data, data.reduce((a, b) => a ^ b), 1];
  };
  const bits = parts.flatMap((part) =>
    Array.isArray(part)
      ? part.flatMap(bitsOf)
      : Array(Math.abs(part) * 0.3).fill(part > 0 ? 1 : undefined),
  );
  let phase = 0;
  return new Float32Array(Math.floor((bits.length * 80) / 3)).map((_, at) => {
    const bit = bits[Math.floor((at * 3) / 80)];
    phase += (2 * Math.PI * ((bit ? 1650 : 1850) + 12)) / 8000;
    return bit === undefined ? 0 : 0.02 * Math.sin(phase);
  });
}

describe('blocks', () => {
  test('the first has start combination 1, and the master’s next has combination 2 (§5, §6.6)', () => {
    const { clock, a, b, sound } = recorded();
    planStroke(clock, a, DOT);
    planStroke(clock, a, DOT, PEN, 3000);
    clock.advance(5000);
    // Ten words: the identifier, ISP, TR 9, three of operand, ISP.
    const [first, gap, rest, , second] = bursts(sound());
    expectTimes([first, gap, rest, second], [100, 100, 200 + 367 + 500, 400 + 367 + 500]);
    const blocks = ['combination 1', 'end', 'combination 2', 'end'];
    expect([signals(a, 'sent'), signals(b, 'received')]).toEqual([blocks, blocks]);
    expect(drawn(b)).toEqual([[[1, 3]], [[1, 3]]]);
    expect(levelOf(meanSquare(sound().subarray(2000, 6000)))).toBeCloseTo(-13, 0);
  });

  test('one goes on while the pen is down, and for a stroke within half a second (§5.6)', () => {
    const { clock, a, b } = twoTerminals();
    a.session.penDown(PEN, { x: 9, y: 9 });
    clock.advance(40_000);
    expect(drawn(b)).toEqual([[[9, 9]]]);
    a.session.penUp();
    planStroke(clock, a, DOT, PEN, 400);
    clock.advance(2000);
    expect(signals(b, 'received')).toEqual(['combination 1', 'end']);
    expect(drawn(b)).toHaveLength(2);
  });

  test('a change of coding takes a new block, which names it', () => {
    const { clock, a, b } = twoTerminals();
    planStroke(clock, a, DOT);
    planStroke(clock, a, DOT, { ...PEN, coding: 'chain' }, 50);
    clock.advance(4000);
    const heard = b.passed.map(({ what }) =>
      typeof what === 'string' ? '|' : what[0].toString(16),
    );
    expect(heard.join(' ')).toMatch(/^\| 1b 70 20 40 1f c9 .* \| \| 1b 70 20 41 20 .* \|$/);
    expect(drawn(b)).toEqual(drawn(a));
  });

  test.each([[[80, -120, 180]], [[120, -80, 220]], [[380]]])(
    'another terminal’s is read with the times %j, 12 Hz off, faint, and with pauses between words',
    (start) => {
      const words = [[0x1b, 0x70], 20, [0x20, 0x41, 0x20], 700, [0x4a, 0x4a, 0x43, 0x44]];
      const { clock, a } = hearing(foreignSound(-200, ...start, ...words, 480, -200));
      clock.advance(3000);
      expect(drawn(a)).toEqual([
        [
          [10, 10],
          [13, 14],
        ],
      ]);
      expect(signals(a, 'received')).toEqual([`combination ${start.length > 1 ? 1 : 2}`, 'end']);
    },
  );

  test('a lost packet spoils the stroke that it falls in, and no other', () => {
    for (let spoiled = 40; spoiled < 48; spoiled++) {
      let count = 0;
      const { clock, a, b } = twoTerminals({
        sent: (samples) => count++ === spoiled && samples.fill(0),
      });
      for (const at of [0, 1, 2])
        planStroke(clock, a, circle(100, 100, 20 + at, 30), PEN, 900 * at);
      clock.advance(5000);
      expect(b.session.counts.damaged).toBeGreaterThan(0);
      expect(drawn(b).slice(-2)).toEqual(drawn(a).slice(1));
    }
  });
});

describe('master and slave', () => {
  test('the slave gives way to the master, and its stroke follows (§6.3)', () => {
    const { clock, a, b } = twoTerminals();
    planStroke(clock, b, DOT);
    planStroke(clock, a, circle(50, 50, 20), PEN, 3000);
    planStroke(clock, b, circle(200, 200, 20), PEN, 3000);
    clock.advance(9000);
    expect(signals(a, 'sent')).toEqual(['combination 1', 'collision', 'combination 1', 'end']);
    expect(signals(b, 'sent')).toEqual(['combination 1', 'end', 'combination 2', 'end']);
    expect(a.sheet.entries.map(({ writer }) => writer)).toEqual(['theirs', 'theirs', 'ours']);
    expect(drawn(a)).toEqual(drawn(b));
    // §6.7: the master that was silent is the slave now.
    planStroke(clock, b, DOT);
    clock.advance(2000);
    expect(signals(b, 'sent').slice(4)).toEqual(['combination 1', 'end']);
  });

  test.each([0, 40, 130, 560])(
    'with %i ms each way nothing is lost, however the two starts fall',
    (delay) => {
      for (const offset of [0, 20, 60, 100, 180, 300, 600]) {
        const { clock, a, b } = twoTerminals({ delay });
        planStroke(clock, a, circle(50, 50, 20));
        planStroke(clock, b, circle(200, 200, 20), PEN, offset);
        clock.advance(8000);
        expect([offset, drawn(a, 'theirs'), drawn(b, 'theirs')]).toEqual([
          offset,
          drawn(b, 'ours'),
          drawn(a, 'ours'),
        ]);
        expect(drawn(a)).toHaveLength(2);
      }
    },
  );

  test.each([
    { crosstalk: 20 },
    { echo: 10, delay: 20 },
    { echo: 15, delay: 60 },
    { echo: 15, delay: 280 },
    { echo: 24, delay: 130, noise: -55 },
  ])('our own echo is never taken for the other end: %j', (conditions) => {
    const { clock, a, b } = twoTerminals(conditions);
    [a, a, b, a].forEach((end, at) =>
      planStroke(clock, end, circle(50 * at + 50, 50, 20), PEN, 5000 * at),
    );
    clock.advance(20_000);
    expect(a.sheet.entries.map(({ writer }) => writer)).toEqual(['ours', 'ours', 'theirs', 'ours']);
    expect(drawn(b)).toEqual(drawn(a));
  });

  test('an erasure that crosses a waiting stroke leaves both sheets alike', () => {
    const { clock, a, b } = twoTerminals();
    planStroke(clock, a, circle(50, 50, 20));
    planStroke(clock, b, circle(200, 200, 20), PEN, 600);
    clock.after(700, () => a.session.clear('zone'));
    clock.advance(8000);
    const order = ({ sheet }) => sheet.entries.map((entry) => entry.points?.[0].x ?? entry);
    expect([order(a), order(b)]).toEqual([
      [70, 'clear', 220],
      [70, 'clear', 220],
    ]);
  });
});

describe('commands', () => {
  test('SSO turns writing off at both ends, until each turns it on again (§9.2)', () => {
    const { clock, a, b } = twoTerminals();
    a.session.setWriting(false);
    clock.advance(2000);
    expect(b.passed.map(({ what }) => what[0] ?? what)[1]).toBe(0x17);
    expect(b.session).toMatchObject({ writing: false, remark: 'they-stopped' });
    expect(() => b.session.penDown(PEN, DOT[0])).toThrow(InputError);
    a.session.setWriting(true);
    planStroke(clock, a, DOT);
    clock.advance(2000);
    expect([drawn(b), b.session.remark]).toEqual([[], 'they-write']);
    b.session.setWriting(true);
    planStroke(clock, a, DOT);
    clock.advance(2000);
    expect(drawn(b)).toEqual([[[1, 3]]]);
  });

  test('HLO is answered with 700 ms of mark (§9.7)', () => {
    const pieces = [];
    const clock = new VirtualClock();
    const audio = { attach: () => undefined };
    const line = new Subchannel(audio, { role: 'called' }, clock);
    terminalOn(line, clock);
    const sound = foreignSound(400, [0x05], 500, -1500);
    for (let at = 0; at + 160 < sound.length; at += 160) {
      line.received(sound.subarray(at, at + 160));
      line.transmit(pieces[pieces.push(new Float32Array(160)) - 1]);
    }
    expectTimes(bursts(joined(...pieces)), [700]);
  });

  test('HLO goes after 35 s without writing, and the user learns if nobody answers (§9.6)', () => {
    const pair = twoTerminals();
    const alone = hearing(new Float32Array(0));
    for (const { clock, a } of [pair, alone]) {
      clock.advance(34_900);
      expect(a.passed).toEqual([]);
      clock.advance(10_000);
      expect(a.passed.map(({ what }) => what)).toContainEqual(Uint8Array.of(0x05));
    }
    expect([pair.a, pair.b, alone.a].map(({ session }) => session.remark)).toEqual([
      undefined,
      undefined,
      'no-answer',
    ]);
  });

  test('a foreign tone keeps us from sending, and turns writing off after 35 s (§9.8)', () => {
    const { clock, a } = hearing(sine(1650, 37 * 8000));
    planStroke(clock, a, DOT, PEN, 500);
    clock.advance(36_000);
    expect(signals(a, 'sent')).toEqual([]);
    expect(a.session).toMatchObject({ writing: false, remark: 'jammed' });
  });

  test('what was written goes out before the line is hung up (§2.10)', () => {
    const { clock, a, b, lines } = twoTerminals();
    clock.advance(planStroke(clock, a, circle(50, 50, 20)));
    lines[0].close();
    clock.advance(3000);
    expect([a.closed, b.closed]).toEqual([true, true]);
    expect(b.sheet.entries).toMatchObject([{ state: 'whole', points: a.sheet.entries[0].points }]);
  });
});

describe('speech', () => {
  function talk(clock, { session }, samples) {
    for (let at = 0; at < samples.length; at += 160) {
      clock.after(at / 8, () => session.speak(samples.subarray(at, at + 160)));
    }
  }
  const loudness = (end) =>
    end.speech.length ? levelOf(Math.max(...end.speech.map(meanSquare))) : -90;

  test('nothing of it is sent until the microphone is turned on', () => {
    const { clock, a, b } = twoTerminals({ loss: 0 });
    talk(clock, a, sine(700, 8000));
    clock.advance(1500);
    expect(loudness(b)).toBeLessThan(-55);
    a.session.setMicrophone(true);
    talk(clock, a, sine(700, 8000));
    clock.advance(1500);
    expect(loudness(b)).toBeCloseTo(levelOf(0.005), -0.5);
  });

  test('beside it the writing is 4 dB weaker, and the ear is spared most of that (§4.7, §4.9)', () => {
    const { clock, a, b, sound } = recorded({ loss: 0 });
    a.session.setMicrophone(true);
    planStroke(clock, a, circle(100, 100, 50, 80));
    clock.advance(2000);
    expect(levelOf(meanSquare(sound().subarray(4000, 12_000)))).toBeCloseTo(-17, 0);
    expect(levelOf(meanSquare(joined(...b.speech)))).toBeLessThan(-17 - 20);
  });

  test('both may shout while one writes, and no word is damaged (§4.6)', () => {
    const { clock, a, b } = twoTerminals({ echo: 15 });
    for (const [at, end] of [a, b].entries()) {
      end.session.setMicrophone(true);
      talk(
        clock,
        end,
        speech(50, at + 1).map((sample) => 4 * sample),
      );
    }
    let time = 0;
    for (const { points, pause } of handwriting(8))
      time += pause + planStroke(clock, a, points, PEN, time);
    clock.advance(time + 3000);
    expect(loudness(b)).toBeGreaterThan(-30);
    expect([b.session.counts.damaged, drawn(b)]).toEqual([0, drawn(a)]);
  });

  test('that of a plain telephone, which has no notch, draws nothing', () => {
    const { clock, a } = hearing(speech(100));
    clock.advance(25_000);
    expect([a.passed, a.session.writing]).toEqual([[], true]);
  });
});

test('the practice correspondent greets, and then draws a mirror image', () => {
  const clock = new VirtualClock();
  const channel = new TelephoneChannel(clock, { delay: 20 });
  new PenCorrespondent(new Subchannel(channel.b, { role: 'called' }, clock), clock);
  const end = terminalOn(new Subchannel(channel.a, { role: 'caller' }, clock), clock);
  planStroke(clock, end, circle(50, 60, 20), PEN, 1500);
  clock.advance(20_000);
  expect(drawn(end, 'theirs')).toHaveLength(5);
  expect(drawn(end, 'theirs')[4][0]).toEqual([511 - 70, 60]);
});

test('the monitor names blocks and opcodes', () => {
  const dissector = new Dissector();
  const summary = (units, ...octets) =>
    dissector.dissect({
      connection: 1,
      time: 0,
      wire: { units, network: 'none', role: 'caller' },
      traffic: { kind: 'unit', direction: 'sent', octets: Uint8Array.from(octets) },
    }).layers[0].summary;
  expect([
    summary('t150-signal', 0),
    summary('t150', 0x1b, 0x70, 0x20, 0x40, 0x1f, 0xb0, 0x1f, 0xc9, 0x01),
    summary('t150', 0x06, 0x0c, 0x1f, 0x0c, 0x1f, 0x17),
    summary('t150', 0x1b, 0x70, 0x20, 0x41, 0x31, 0x21, 0x41, 0x20, 0x4a, 0x4a, 0x43, 0x44),
    summary('t150-signal', 2),
  ]).toEqual([
    'Block begins, combination 1',
    'zone coding, SC red, TR 9',
    'pen up, CE, SSO, 1 point',
    'chain coding, trace thickness, trace, 2 points',
    'Block ends',
  ]);
});
