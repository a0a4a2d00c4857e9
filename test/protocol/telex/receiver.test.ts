import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Fault } from '../../../src/protocol/core/fault';
import { SimulatedTeleprinter } from '../../../src/protocol/simulation/teleprinter';
import { WRU } from '../../../src/protocol/telex/text/ita2';
import { data, scripted } from '../../support/telex';
import { receiving } from './support';

function called(user) {
  const call = receiving(user);
  return { ...call, far: scripted(call.clock, call.line.b) };
}

function running(user) {
  const call = called(user);
  call.far.say('07 01 01 01 01 00');
  return call;
}

const ascii = (text) => Buffer.from(text, 'latin1');

describe('a caller with packets', () => {
  test('gets Version, the date line and Acknowledge 0', () => {
    const { far } = running();
    expect(far.packets.map((packet) => packet.slice(0, 2))).toEqual(['07', '02', '06']);
    expect([far.paper, far.packets[2]]).toEqual(['\n14.11.1988  09:30\n', '06 01 00']);
  });

  test('has its text kept, and our answerback for each WRU', () => {
    const { clock, line, seen } = receiving();
    const machine = new SimulatedTeleprinter(line.b, { answerback: '55501 MILL D' }, clock);
    machine.call('SHIP 12 BALES.', 12);
    clock.runUntil(() => seen.done);
    expect(seen).toMatchObject({ extensions: ['12'], fault: undefined });
    expect(seen.lines).toEqual(['55501 MILL D', 'SHIP 12 BALES.']);
    expect(machine.paper.match(/19201005 BETA/g)).toHaveLength(2);
  });

  test('may skip Direct Dial, split its packets, and send empty and unknown ones', () => {
    const { far, seen } = called();
    for (const octet of [2, 0, 0x15, 2, 3, 4, 9, 3, 1, 2, 3, ...data('RY\n'), 3, 2, 110, 99]) {
      far.say(Uint8Array.of(octet));
    }
    expect(seen).toMatchObject({ lines: ['RY'], done: true, fault: undefined });
  });

  test('types on in the shift in which our answerback left its machine', () => {
    const { far, seen } = running();
    far.say(data(WRU), 3000);
    far.say('02 04 0A 15 02 08');
    expect(seen.lines).toEqual(['RY']);
  });

  test('may send 72 columns, and $ where WRU is, as American machines do', () => {
    const { far, seen } = running();
    for (const piece of ['X'.repeat(36), `${'X'.repeat(36)}\n`, `PAY ${WRU}`]) far.say(data(piece));
    far.say('02 01 1D');
    far.say('02 01 19 03 00');
    expect(seen.lines).toEqual(['X'.repeat(72), 'PAY 12']);
  });

  test('may use code 0 as a third shift, as Cyrillic machines do (piTelex issue 2)', () => {
    const { far, seen } = running();
    far.say('02 08 1F 0A 00 15 1B 1D 02 08');
    expect(seen.lines).toEqual(['RY1']);
  });

  test('leaves nothing with a self test, and a call may follow it', () => {
    const { far, seen } = called();
    far.say('08 04 DE CA FB AD');
    expect([far.packets, seen.extensions]).toEqual([[], []]);
    far.say(data('RY\n'));
    expect(seen.lines).toEqual(['RY']);
  });

  test('that hangs up without End leaves an incomplete telex, its open line included', () => {
    const { clock, far, seen } = running();
    far.say(data('ONE\nTW'));
    far.close();
    clock.advance(100);
    expect([seen.lines, seen.fault.code, clock.pending]).toEqual([['ONE', 'TW'], 'no-end', 0]);
  });

  test('is refused an extension that is none, or that the station lacks', () => {
    const [invalid, busy] = [called(), called({ selected: () => 'occ' })];
    invalid.far.say('01 01 6F');
    busy.far.say('01 01 00');
    expect([invalid.far.text, busy.far.text]).toEqual(['\x04\x02na', '\x04\x03occ']);
    expect([invalid.far.closed, busy.far.closed]).toEqual([true, true]);
  });

  test('gets no Acknowledge for a line that could not be stored', () => {
    const { far, seen } = running({ store: () => new Fault('station', 'disk-full', 'Full.') });
    far.say(data('RY\n'));
    expect([far.packets.slice(3), seen.fault.code]).toEqual([['04 03 64 65 72'], 'disk-full']);
  });

  test('cannot make our drum turn faster than a drum', () => {
    const { far } = running();
    for (let count = 0; count < 20; count++) far.say(data(WRU));
    expect(far.paper.match(/BETA/g)).toHaveLength(1);
  });

  test.each([
    ['silent', 30, undefined],
    ['idle', 600, '00 00'],
    ['too-long', 6 * 3600, data('A')],
  ])('is cut off as %s after %d s', (code, seconds, packet) => {
    const { clock, far, seen } = running();
    while (!seen.done) far.say(packet ?? '', 10_000);
    expect([seen.fault.code, Math.floor(clock.now() / 10_000)]).toEqual([code, seconds / 10]);
  });

  test('is cut off after 200 pages', () => {
    const { far, seen } = running();
    while (!seen.done) far.say(data(`A${'\n'.repeat(23)}B`), 1);
    expect([seen.fault.code, seen.lines.length]).toEqual(['too-long', 11_000]);
  });

  test('may send anything: the call ends, with no line too long', () => {
    const packet = fc.tuple(fc.nat(10), fc.uint8Array({ maxLength: 60 }));
    fc.assert(
      fc.property(fc.array(packet), fc.uint8Array(), (packets, rubbish) => {
        const { clock, far, seen } = called({ takesAscii: true });
        for (const [type, value] of packets) far.say(Uint8Array.of(type, value.length, ...value));
        far.say(rubbish, 700_000);
        expect([seen.done, clock.pending]).toEqual([true, 0]);
        for (const line of seen.lines) expect(line).toMatch(/^\P{Cc}{0,72}$/u);
      }),
    );
  });
});

describe('a caller with plain text', () => {
  test('is refused unless that was asked for', () => {
    const { far, seen } = called();
    far.say(ascii('GET / HTTP/1.1\r\n\r\n'));
    expect([far.text, far.closed, seen.lines]).toEqual(['na\r\n', true, []]);
  });

  test('chooses an extension, has telnet skipped and @ answered, and ends by closing', () => {
    const { clock, far, seen } = called({ takesAscii: true });
    far.say(ascii('\xff\xfd\x03*1'));
    far.say(ascii('2*'), 1200);
    far.say(Buffer.from('@Köln; 5%\r\n'));
    far.close();
    clock.advance(100);
    expect(far.text).toBe('\r\n14.11.1988  09:30\r\n\r\n19201005 BETA\r\n');
    expect(seen).toMatchObject({ extensions: ['12'], lines: ['KÖLN; 5%'], fault: undefined });
  });

  test("loses no letter to telnet's commands of other lengths, such as a keep-alive", () => {
    const { far, seen } = called({ takesAscii: true });
    far.say(ascii('PAY \xff\xf112\xff\xfa\x18\x00VT100\xff\xf0 DM\r\n'));
    expect(seen.lines).toEqual(['PAY 12 DM']);
  });

  test('may send its news and hang up unheard (piTelex pull request 25)', () => {
    const { clock, line, far, seen } = called({ takesAscii: true });
    far.say(ascii('Wool is up.\r\nEnd'), 5000);
    line.cut();
    clock.advance(100);
    expect(far.text).toBe('');
    expect(seen).toMatchObject({ lines: ['WOOL IS UP.', 'END'], done: true, fault: undefined });
  });
});
