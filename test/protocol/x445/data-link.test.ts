import { describe, expect, test } from 'vitest';
import { concat, latin1Octets, latin1Text, toHex } from '../../../src/protocol/core/octets';
import { SharedLine } from '../../../src/protocol/core/shared-line';
import { Framing } from '../../../src/protocol/hdlc/framing';
import { simulatedLine } from '../../../src/protocol/simulation/line';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { ApsDataLink } from '../../../src/protocol/x445/data-link';
import { awaitSelection, proposeSelection } from '../../../src/protocol/x445/selection';
import { hex } from '../../support/octets';
import { RecordingUser } from '../../support/services';

const framed = (text) => new Framing({ framing: 'start-stop' }, {}).encode(hex(text));

/** A line whose far end the test plays. */
function bench() {
  const clock = new VirtualClock();
  const { a, b } = simulatedLine(clock, { bitsPerSecond: 9600 });
  const far = { heard: [], closed: false };
  b.attach({ received: (octets) => far.heard.push(...octets), closed: () => (far.closed = true) });
  const say = (...parts) => {
    b.write(concat(parts));
    clock.advance(1000);
  };
  return { clock, line: a, far, say };
}

describe('the selection string', () => {
  test('is sent again every 5 s, four times, and then the client hangs up', () => {
    const { clock, line, far } = bench();
    let fault;
    const shared = new SharedLine(line, clock, () => {});
    const selection = { mode: 'H', transparency: 'basic' };
    proposeSelection(shared, selection, clock, { failed: (cause) => (fault = cause) });
    clock.advance(4900);
    expect(latin1Text(far.heard)).toBe('APSHBHB\r');
    clock.advance(30_000);
    expect(latin1Text(far.heard)).toBe('APSHBHB\r'.repeat(5));
    expect(fault.message).toContain('selection string');
  });

  test("ends at the server's first valid frame, which the link then gets", () => {
    const { clock, line, far, say } = bench();
    const shared = new SharedLine(line, clock, () => {});
    const passedOn = [];
    const selected = () => shared.attach({ received: (octets) => passedOn.push(...octets) });
    proposeSelection(shared, { mode: 'X', transparency: 'basic' }, clock, { selected });
    say(latin1Octets('COM ~not a frame~'));
    expect(passedOn).toEqual([]);
    say(hex('7E 03 3F 5B EC 7E'));
    clock.advance(60_000);
    expect(toHex(passedOn)).toBe('7E 03 3F 5B EC 7E');
    expect(latin1Text(far.heard)).toBe('APSXBXB\r');
  });

  test.each([
    ['\r\rAPSABAB\r', { mode: 'A', transparency: 'basic' }],
    ['APSHBH8\rAPSX8X8', { mode: 'X', transparency: '8-bit' }],
    ['\x41\x50\x53\x48\xb7\x48\xb7\x8d', { mode: 'H', transparency: '7-bit' }],
    ['apshbhb\rAPSQBQB\r', undefined],
  ])('%j is read by the server as %j', (text, expected) => {
    const { clock, line, say } = bench();
    const shared = new SharedLine(line, clock, () => {});
    let selection;
    awaitSelection(shared, { selected: (chosen) => (selection = chosen) });
    say(latin1Octets(text));
    expect(selection).toEqual(expected);
  });
});

describe('the APS data link', () => {
  function server() {
    const end = bench();
    const settings = { role: 'called', transparency: 'basic' };
    const user = new RecordingUser(new ApsDataLink(end.line, settings, end.clock, () => {}));
    end.clock.advance(100);
    return { ...end, user };
  }

  test('the server opens with an empty frame 0, and frames never share a flag', () => {
    const { far, say, user } = server();
    expect(toHex(far.heard)).toMatch(/^7E FF 03 00 .. .. 7E$/);
    user.send(hex('41'), hex('42'));
    say(framed('FF 03 00'));
    expect(toHex(far.heard.slice(7))).toMatch(/^7E FF 03 01 41 .. .. 7E 7E FF 03 02 42 .. .. 7E$/);
  });

  test('takes any address, ignores what lies between frames, and counts modulo 256', () => {
    const { say, user } = server();
    for (let count = 0; count < 300; count++) {
      say(framed(`01 03 ${toHex([count % 256])} 41`), latin1Octets('\r\nPAD\r'));
    }
    expect([user.units.length, user.isOpen]).toEqual([300, true]);
  });

  test.each([
    ['a gap in the numbers', framed('FF 03 02 42')],
    ['a bad FCS', hex('7E FF 03 01 42 00 00 7E')],
    ['a frame that is not UI', framed('FF 13 01 42')],
  ])('hangs up at %s', (_, octets) => {
    const { far, say, user } = server();
    say(framed('FF 03 00 41'), octets);
    expect([user.units.length, user.fault.code, far.closed]).toEqual([1, 'lost-data', true]);
  });

  test('the server hangs up after APS-Ts with no frame', () => {
    const { clock, far, user } = server();
    clock.advance(16_000);
    expect([user.fault.code, far.closed, clock.pending]).toEqual(['no-answer', true, 0]);
  });
});
