import { describe, expect, test } from 'vitest';
import { SimulatedTeleprinter } from '../../../src/protocol/simulation/teleprinter';
import { WRU } from '../../../src/protocol/telex/text/ita2';
import { data, scripted } from '../../support/telex';
import { sending } from './support';

const MILL = { answerback: '55501 MILL D', dateLine: '14.11.1988  09:30' };
const PAGE = Array(20).fill('SHIP 12 BALES BY FRIDAY. PRICE: 3.50 (NET) + 7/8, OK?');
const ascii = (text) => Buffer.from(text, 'latin1');

function toMachine(model, telex) {
  const call = sending(telex);
  return { ...call, machine: new SimulatedTeleprinter(call.line.b, model, call.clock) };
}

/** A station that prints at once, and gives these answerbacks in turn. */
function toQuickStation(answerbacks, telex) {
  const call = sending(telex);
  const far = scripted(call.clock, call.line.b);
  far.onPacket = ({ type }) => {
    if (type === 7) far.write('07 01 01');
    if (type !== 7) far.acknowledge();
    const answerback = type === 2 && far.paper.endsWith(WRU) && answerbacks.shift();
    if (answerback) far.write(data(`\n${answerback}`));
  };
  return { ...call, far };
}

describe('a call that succeeds', () => {
  test('has WRU before and after the text, and ends with End', () => {
    const { far, finish, seen } = toQuickStation(['55501 MILL D', '55501 MILL D'], {
      extension: '12',
    });
    expect(finish()).toBeUndefined();
    expect(far.packets.slice(0, 3)).toEqual(['07 05 01 74 74 78 00', '01 01 0C', '02 02 1B 12']);
    expect(far.paper).toBe(`${WRU}\n19201005 BETA\nRY 1\n${WRU}`);
    expect(far.packets.at(-1)).toBe('03 00');
    expect(seen).toMatchObject({ answerback: '55501 MILL D', paper: far.paper });
  });

  test.each([45.45, 50, 100])(
    'keeps a machine of %d baud busy, and 32 codes behind at most',
    (baud) => {
      const { machine, finish, seen } = toMachine({ ...MILL, baud }, { lines: PAGE });
      expect(finish()).toBeUndefined();
      expect(machine.paper).toBe(`\n19201005 BETA\n${PAGE.join('\n')}\n`);
      expect(machine.fullest).toBeLessThanOrEqual(32);
      expect(seen.at / 1000).toBeLessThan((machine.strokes * 7.5) / baud + 9);
    },
  );

  test('needs no drum, as American machines often have none', () => {
    const { machine, finish, seen } = toMachine({ answerback: '', baud: 45.45 });
    expect(finish()).toBeUndefined();
    expect([seen.answerback, machine.paper]).toEqual(['', '\n19201005 BETA\nRY 1\n']);
  });

  test('dials after 2 s if Version is swallowed, as behind our own router', () => {
    const { clock, line } = sending();
    const far = scripted(clock, line.b);
    clock.advance(1990);
    expect(far.packets).toHaveLength(1);
    clock.advance(100);
    expect(far.packets[1]).toBe('01 01 00');
  });

  test('takes a count that stands for 3 s as zero', () => {
    const { clock, line, seen } = sending();
    const far = scripted(clock, line.b);
    far.say('07 01 01');
    far.say('06 01 F0', 2900);
    expect(far.codes).toBe(0);
    clock.advance(200);
    far.say('06 01 F1');
    expect([far.codes, seen.state]).toEqual([2, 'asking']);
    far.say('06 01 F2');
    expect(seen.state).toBe('identifying');
  });

  test('acknowledges data at once, and else every 5 s', () => {
    const { clock, line } = sending();
    const far = scripted(clock, line.b);
    const acknowledges = () => far.packets.filter((packet) => packet.startsWith('06'));
    far.say('07 01 01');
    far.say('06 01 00 02 02 02 08');
    expect(acknowledges()).toEqual(['06 01 02']);
    for (let second = 0; second < 11; second++) far.say('06 01 00', 1000);
    expect(acknowledges()).toHaveLength(3);
  });

  test('answers WRU within the text, and goes on in a new line with its shift', () => {
    const { clock, far, finish } = toQuickStation([], { lines: ['E'.repeat(60)] });
    clock.runUntil(() => far.paper.includes('EE'));
    far.write(data(WRU));
    expect(finish()).toBeUndefined();
    expect(far.paper).toMatch(/BETA\nE+\n19201005 BETA\nE+\n/);
    expect(far.paper.match(/E/g)).toHaveLength(62);
  });

  test('to an ASCII station goes at six characters a second', () => {
    const { clock, line, seen, finish } = sending({ mode: 'ascii', extension: '7', lines: PAGE });
    const far = scripted(clock, line.b);
    for (const asked of [1, 2]) {
      clock.runUntil(() => far.text.split('@').length > asked);
      far.write(ascii('\r\n55501 mill d'));
    }
    expect(finish()).toBeUndefined();
    expect(far.text).toBe(`*7*@\r\n19201005 BETA\r\n${PAGE.join('\r\n')}\r\n@`);
    expect(seen.answerback).toBe('55501 MILL D');
    expect(seen.at / 1000 - far.text.length / 6).toBeCloseTo(4, 0);
  });
});

describe('a call that fails', () => {
  test.each([
    ['04 03', 'occ', 'busy', 'soon'],
    ['04 04', 'ABS\0', 'absent', 'later'],
    ['04 03', 'der', 'out of order', 'later'],
    ['04 02', 'nc', 'no connection', 'soon'],
    ['04 02', 'na', 'not admitted', 'never'],
    ['04 04', 'ver\x1b', '"ver\uFFFD"', 'never'],
    ['03 03', 'abs', 'absent', 'later'],
    ['03 00', '', 'ended the call', 'soon'],
    ['', 'HTTP/1.1 400', 'does not speak i-Telex', 'never'],
  ])('with %s %j says "%s"', (header, reason, words, retry) => {
    const { clock, line, finish, seen } = sending();
    scripted(clock, line.b).write(header + ascii(reason).toString('hex'));
    expect(finish()).toMatchObject({ message: expect.stringContaining(words), retry });
    expect(seen.started).toBe(false);
  });

  test.each(['55509 BANK D', ''])('types nothing after the answerback %j', (answerback) => {
    const { machine, finish } = toMachine({ answerback }, { expected: 'mill' });
    expect(finish()).toMatchObject({ code: 'wrong-answerback', retry: 'never' });
    expect(machine.paper).toBe('');
  });

  test.each([[['55501 MILL D', '55509 BANK D']], [['55501 MILL D']]])(
    'if the answerbacks are %j',
    (answerbacks) => expect(toQuickStation(answerbacks).finish().code).toBe('answerback-changed'),
  );

  test('if no Acknowledge comes at all (piTelex pull request 8)', () => {
    const { clock, line, seen, finish } = sending();
    const far = scripted(clock, line.b);
    far.onPacket = () => far.write('00 00');
    expect(finish().message).toContain('no Acknowledge in 30 s');
    expect(seen.at).toBeLessThan(33_000);
    expect(far.codes).toBe(0);
  });

  test('if the count stands still, or only goes to and fro', () => {
    const { clock, far, finish } = toQuickStation([], { lines: PAGE });
    clock.runUntil(() => far.paper.includes('BALES'));
    const stuck = far.codes;
    far.onPacket = () => far.write(Uint8Array.of(6, 1, stuck - (far.packets.length % 2)));
    expect(finish().code).toBe('stalled');
    expect(far.codes - stuck).toBeLessThanOrEqual(32);
  });

  test('if the machine never stops sending', () => {
    const { clock, far, seen } = toQuickStation([]);
    while (!seen.done) far.say(data('NEWS '), 1000);
    expect([seen.fault.code, Math.round(clock.now() / 10_000)]).toEqual(['keeps-sending', 12]);
  });

  test('if the line breaks, and leaves no timer running', () => {
    const { clock, line, machine, finish } = toMachine(MILL, { lines: PAGE });
    clock.runUntil(() => machine.paper.includes('BALES'));
    line.cut();
    expect(finish()).toMatchObject({ code: 'interrupted', retry: 'soon' });
    clock.advance(1);
    expect(clock.pending).toBe(0);
  });
});
