import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';
import { simulatedLine } from '../../../src/protocol/simulation/line';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { padCalls, padLine } from '../../../src/protocol/stack/pad';
import { describePadMessage } from '../../../src/protocol/x29/describe';
import { Pad } from '../../../src/protocol/x29/pad';
import { PAD_PROFILES, PadParameters } from '../../../src/protocol/x29/parameters';
import { LineEnd } from '../../support/access';
import { EVERY_OCTET, hex } from '../../support/octets';
import { XotHost } from './host';

const XOT = { stack: 'xot', packetSize: 128, packetWindow: 2 };
const DLE = '\x10';

function hostOnLine(clock, behaviour = {}) {
  const line = simulatedLine(clock, { bitsPerSecond: 1e7, claimedRate: 'unknown' });
  const host = Object.assign(new XotHost((octets) => line.b.write(octets)), behaviour);
  host.line = line.b;
  line.b.attach({ received: (octets) => host.receive(octets), closed: () => (host.closed = true) });
  return { host, line: line.a };
}

/** A PAD in the simple profile, changed by `values`. Every call reaches a new host. */
function terminal(values = {}, behaviour = {}) {
  const clock = new VirtualClock();
  const rig = { clock, screen: '', signals: [], endings: [] };
  const dial = (_, user) =>
    clock.after(10, () => {
      const { host, line } = hostOnLine(clock, behaviour);
      rig.host = host;
      user.connected(line);
    });
  const parameters = new PadParameters({ ...PAD_PROFILES.simple.values, ...values });
  rig.pad = new Pad(padCalls({ dial }, XOT, clock), {}, parameters, clock, {
    show: (octets) => (rig.screen += latin1Text(octets)),
    signal: (text) => rig.signals.push(text),
    ended: (fault) => rig.endings.push(fault?.code),
    quit: () => rig.pad.clear(),
    drained() {},
  });
  rig.wait = (time = 40) => clock.advance(time);
  rig.type = (text) => (rig.pad.typed(latin1Octets(text)), rig.wait());
  return rig;
}

function inCall(values, behaviour) {
  const rig = terminal(values, behaviour);
  rig.type('1234\r');
  return Object.assign(rig, { screen: '', signals: [] });
}

describe('X.28', () => {
  test('a selection calls with the PAD protocol, its facilities and its data', () => {
    const rig = terminal();
    rig.type('r,G12-1234Dgames\r');
    expect(rig.host.packets[0]).toMatch(/^0B 04 12 34 0A .*01 00 00 00 67 61 6D 65 73$/);
    expect(rig.host.packets[0]).toContain('01 01');
    expect(rig.host.packets[0]).toContain('03 12');
    expect(rig.signals).toEqual(['COM']);
  });

  test.each([
    ['STAT', 'FREE'],
    ['par? 2,3', 'PAR 2:1, 3:126'],
    ['SET? 2:0, 11:3, 2:7, 99:1', 'PAR 2:0, 11:INV, 2:INV, 99:INV'],
    ['PROF 91\rPAR?1,4', 'PAR 1:0, 4:20'],
    ['STAX\x7fT', 'FREE'],
    ['CLR', expect.stringMatching(/^ERR There is no call/)],
    ['SET 2', expect.stringMatching(/^ERR/)],
    ['X-1234', expect.stringMatching(/^ERR/)],
    ['1234567890123456', expect.stringMatching(/^ERR.*X\.121/)],
    ['1D1234567890123', expect.stringMatching(/^ERR.*12 ASCII/)],
  ])('with no call, %j is answered', (command, signal) => {
    const rig = terminal();
    rig.type(`${command}\r`);
    expect(rig.signals).toEqual([signal]);
  });

  test.each([
    ['13 01 00', 'CLR OCC C:1 D:0', 'busy'],
    ['13 0D 43', 'CLR NP C:13 D:67', 'not-obtainable'],
    ['13 00 00', 'CLR DTE C:0 D:0', 'cleared'],
  ])('a call refused with %s is %s', (answer, signal, code) => {
    const rig = terminal({}, { answer });
    rig.type('1234\r5678\r');
    expect([rig.signals, rig.endings, rig.host.closed]).toEqual([[signal], [code], true]);
  });

  test("the recall character gives one command, while the host's text waits", () => {
    const rig = inCall({ echo: 0 });
    rig.type(`${DLE}STA`);
    rig.host.say('later');
    rig.wait();
    expect(rig.screen).toBe('');
    rig.type(`T\r${DLE}${DLE}x\r`);
    expect([rig.signals, rig.screen, rig.host.texts.join('')]).toEqual([
      ['ENGAGED'],
      'later',
      `${DLE}x\r`,
    ]);
  });

  test("the terminal's own key for the prompt shows it, though the host has silenced the PAD", () => {
    const rig = inCall({ serviceSignals: 5 });
    rig.host.message('02 01 00 02 00 06 00');
    rig.wait();
    rig.pad.recall();
    rig.type('X\r');
    rig.host.reset('07 00');
    rig.wait();
    expect([rig.screen, rig.signals]).toEqual(['\r\n*X\r\n', [expect.stringMatching(/^ERR/)]]);
  });

  test('what is typed ahead is sent before CLR takes effect, and a second call can follow', () => {
    const rig = terminal();
    rig.pad.typed(latin1Octets(`1\ra\rb\rc\rd\r${DLE}CLR\r2\r`));
    rig.wait(10);
    const first = rig.host;
    rig.wait();
    expect(first.texts).toEqual(['a\r', 'b\r', 'c\r', 'd\r']);
    expect(rig.signals).toEqual(['COM', 'CLR CONF', 'COM']);
  });

  test('a clear that the host never confirms ends all the same', () => {
    const rig = inCall({}, { confirmsClear: false });
    rig.type(`${DLE}CLR\r`);
    rig.wait(20_000);
    expect([rig.signals, rig.endings, rig.clock.pending]).toEqual([['CLR CONF'], [undefined], 0]);
  });

  test('break with parameter 7 at 21 interrupts, and discards until the host says so', () => {
    const rig = inCall({ onBreak: 21, echo: 0 });
    rig.type(`${DLE}BREAK\r`);
    rig.host.say('lost');
    rig.host.message('02 08 00');
    rig.host.say('kept');
    rig.wait();
    expect(rig.host.packets).toContain('23 00');
    expect([rig.host.messages, rig.screen]).toEqual([['03 08 01'], 'kept']);
  });

  test('resets and interrupts are confirmed, and the call goes on', () => {
    const rig = inCall({ echo: 0 });
    rig.host.send('23 01');
    rig.wait();
    rig.host.reset('07 00');
    rig.wait();
    rig.type(`${DLE}RESET\ron\r`);
    expect(rig.host.packets.slice(1, 4)).toEqual(['27', '1F', '1B 00 00']);
    expect([rig.signals, rig.host.texts]).toEqual([['RESET NC C:7 D:0'], ['on\r']]);
  });
});

describe('X.3', () => {
  test.each([
    [{}, 'ab\rc', ['ab\r'], 'ab\rc'],
    [{ forwarding: 1, echo: 0 }, 'a-b', ['a', '-b'], ''],
    [{ lineFeed: 6 }, 'a\r', ['a\r\n'], 'a\r\n'],
    [{ echoMask: 1 }, 'a\r', ['a\r'], 'a'],
    [{ editing: 1 }, 'ab\x7fc\x12\r', ['ac\r'], 'ab\\c\r\nac\r'],
    [{ editing: 1 }, 'ab\x18c\r', ['c\r'], 'abXXX\r\nc\r'],
    [{ editing: 1, editingSignals: 2 }, 'a\xc3\xa9\x7f\r', ['a\r'], 'a\xc3\xa9\b \b\r'],
    [{ recall: 0, flowControl: 0, echo: 0 }, '\x10\x13', ['\x10', '\x13'], ''],
    [{ echo: 0 }, 'x'.repeat(130), ['x'.repeat(128)], ''],
  ])('with %j, typing %j', (values, typed, packets, screen) => {
    const rig = inCall(values);
    rig.type(typed);
    expect([rig.host.texts, rig.screen]).toEqual([packets, screen]);
  });

  test('the idle timer counts in twentieths of a second', () => {
    const rig = inCall({ idleTimer: 10 });
    rig.type('ab');
    rig.wait(450);
    expect(rig.host.texts).toEqual([]);
    rig.wait(20);
    expect(rig.host.texts).toEqual(['ab']);
  });

  test.each([
    [{ lineFeed: 1 }, 'a\r', 'a\r\n'],
    [{ lineFolding: 3 }, 'abcde\rfgh', 'abc\r\nde\rfgh'],
    [{ returnPadding: 2, lineFeedPadding: 1 }, '\r\n', '\r\0\0\n\0'],
    [{ parity: 3 }, '\xe1', 'a'],
  ])("with %j, the host's %j is shown as %j", (values, text, screen) => {
    const rig = inCall(values);
    rig.host.say(text);
    rig.wait();
    expect(rig.screen).toBe(screen);
  });

  test('page wait stops after so many lines until XON', () => {
    const rig = inCall({ pageWait: 2 });
    rig.host.say('1\n2\n3\n');
    rig.wait();
    expect([rig.screen, rig.signals]).toEqual(['1\n2\n', ['PAGE']]);
    rig.type('\x11');
    expect(rig.screen).toBe('1\n2\n3\n');
  });

  test('XOFF shuts the window until XON, and nothing is lost', () => {
    const rig = inCall();
    rig.type('\x13');
    for (const digit of '0123456789') rig.host.say(digit);
    rig.wait(60_000);
    expect([rig.screen, rig.host.waiting.length]).toEqual(['', 8]);
    rig.type('\x11');
    expect(rig.screen).toBe('0123456789');
  });
});

describe('X.29', () => {
  const ALL =
    '00 01 01 02 01 03 7E 04 00 05 01 06 01 07 02 08 00 09 00 0A 00 0B 0E 0C 01 0D 00 0E 00 0F 00 ' +
    '10 7F 11 18 12 12 13 01 14 00 15 00 16 00';

  test.each([
    ['04', [ALL]],
    ['06', [ALL]],
    ['04 02 00 63 00', ['00 02 01 E3 01']],
    ['02 02 00', []],
    ['02 02 00 03 FF 0B 02', ['00 83 02 8B 03']],
    ['06 02 00 04 01', ['00 02 00 04 01']],
    ['06 02 00 00 21 02 01', ['00 02 00 80 01 82 01']],
    ['', ['05 00']],
    ['3F', ['05 02 3F']],
    ['02 02', ['05 04 02']],
    ['00 02 01', ['05 08 00']],
    ['07 01 04 12 34 00', ['05 0C 07']],
    ['05 02 00', []],
    ['03', []],
  ])('the message %j is answered by %j', (message, answers) => {
    const rig = inCall();
    rig.host.message(message);
    rig.wait();
    expect(rig.host.messages).toEqual(answers);
  });

  test('text shows as it arrives in an endless M-bit chain', () => {
    const rig = inCall();
    for (let count = 1; count <= 100; count++) {
      rig.host.say('x'.repeat(128), true);
      rig.wait();
      expect(rig.screen).toHaveLength(128 * count);
    }
  });

  test('a message may span packets, but not without end', () => {
    const rig = inCall();
    rig.host.message('06 02', true);
    rig.host.message('00');
    for (let count = 0; count < 20; count++) rig.host.message('04'.repeat(128), count < 19);
    rig.wait();
    expect(rig.host.messages).toEqual(['00 02 00', '05 0A 04']);
  });

  test('a host that asks and never takes the answers is held back', () => {
    const rig = inCall({}, { acknowledges: false });
    for (let count = 0; count < 1000; count++) rig.host.message('04');
    rig.wait(60_000);
    expect(rig.host.waiting.length).toBeGreaterThan(980);
  });

  test("an invitation to clear shows the held text, clears, and undoes the host's settings", () => {
    const rig = inCall();
    rig.host.message('02 02 00');
    rig.wait(4000);
    rig.type('\x13');
    rig.host.say('bye');
    rig.host.message('01');
    rig.wait();
    expect([rig.screen, rig.endings, rig.host.packets.at(-1)]).toEqual([
      'bye',
      [undefined],
      '13 00 00',
    ]);
    rig.type('PAR?2\r');
    expect(rig.signals).toEqual(['CLR PAD', 'PAR 2:1']);
  });

  test("a real PAD's indication is described", () => {
    const { name, details } = describePadMessage(hex('00 02 01 03 7E 04 00 0D 00 8F 02'));
    expect([name, details[1], details[4]]).toEqual([
      'Parameter indication',
      'forwarding characters (3) = 126',
      'editing (15) refused: bad value',
    ]);
  });

  test('any messages, text and keys leave a call that can be cleared', () => {
    const octets = fc.array(fc.oneof(fc.nat(24), fc.nat(255)), { maxLength: 7 });
    const steps = fc.array(fc.tuple(fc.constantFrom('message', 'say', 'type'), octets), {
      size: 'medium',
    });
    fc.assert(
      fc.property(steps, (script) => {
        const rig = inCall();
        for (const [what, codes] of script) {
          const data = Buffer.from(codes);
          expect(describePadMessage(data).name).toBeTruthy();
          if (what === 'type') rig.type(data.toString('latin1'));
          else rig.host[what](data.toString(what === 'say' ? 'latin1' : 'hex'));
          rig.wait();
        }
        rig.pad.clear();
        rig.wait(60_000);
        expect([rig.pad.state, rig.host.closed, rig.clock.pending]).toEqual(['command', true, 0]);
      }),
    );
  });
});

describe('a call as a line', () => {
  function called(behaviour) {
    const clock = new VirtualClock();
    const { host, line } = hostOnLine(clock, behaviour);
    const call = { clock, host };
    call.cancel = padLine(line, XOT, '1234', clock, {
      connected: (connected) => (call.end = new LineEnd(connected)),
      failed: (fault) => (call.fault = fault),
    });
    clock.advance(100);
    return call;
  }

  test('carries every octet untouched, and sends all before it clears', () => {
    const { clock, host, end } = called();
    host.say(EVERY_OCTET.slice(0, 128));
    end.write(EVERY_OCTET.repeat(4));
    clock.advance(0.5);
    end.line.close();
    clock.advance(1000);
    expect([end.text, host.texts.join('')]).toEqual([
      EVERY_OCTET.slice(0, 128),
      EVERY_OCTET.repeat(4),
    ]);
    expect([end.closings, end.fault, host.closed]).toEqual([1, undefined, true]);
  });

  test('holds the host back while paused', () => {
    const { clock, host, end } = called();
    end.line.pause(true);
    for (const digit of '0123456789') host.say(digit);
    clock.advance(10_000);
    expect(end.text).toBe('01');
    end.line.pause(false);
    clock.advance(100);
    expect(end.text).toBe('0123456789');
  });

  test('a refusal is a fault, and a cancelled call gives no outcome', () => {
    expect(called({ answer: '13 01 00' }).fault.code).toBe('busy');
    const call = called({ answer: undefined });
    call.cancel();
    call.clock.advance(100);
    expect([call.end, call.fault, call.host.closed]).toEqual([undefined, undefined, true]);
  });
});

describe("X.3's later values", () => {
  test('a host may set them', () => {
    const rig = inCall();
    rig.host.message('06 02 02 02 2A 06 02 06 08 06 35 10 80 10 82 15 04');
    rig.host.message('06 02 03 06 03 10 83 15 05');
    rig.wait();
    expect(rig.host.messages).toEqual([
      '00 02 02 02 2A 06 02 06 08 06 35 10 80 10 82 15 04',
      '00 82 02 86 02 90 02 95 02',
    ]);
  });

  test.each([
    [{ echo: 2, forwarding: 2 }, 'ab\r', 'ab', 'ab\r'],
    [{ echo: 42, editing: 1 }, 'pw\x12\r', '**\r\n**\r', 'pw\r'],
    [{ echo: 0, editing: 1, characterDelete: 128 }, 'ab\xb0\x7f\x80\r', '', 'ab\x80\r'],
  ])('with %j, %j shows as %j', (values, typed, shown, sent) => {
    const rig = inCall(values);
    rig.type(typed);
    expect([rig.screen, rig.host.texts.join('')]).toEqual([shown, sent]);
  });

  test('parity 4 leaves bit 8 alone, and signals 2 and 8 hide and show them', () => {
    const rig = inCall({ parity: 4 });
    rig.host.say('\xe9');
    rig.wait();
    const signals = (serviceSignals) => {
      const other = terminal({ serviceSignals });
      other.type('1\r');
      return other.signals;
    };
    expect([rig.screen, signals(2), signals(8)]).toEqual(['\xe9', [], ['COM']]);
  });
});
