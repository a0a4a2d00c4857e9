import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/protocol/core/fault';
import { checkDialString } from '../../../src/protocol/modem/dial-string';
import { answer, dial } from '../../support/access';
import { scriptedModem } from './scripted-modem';

const ERROR = '\r\nERROR\r\n';
const BASICS = 'ATQ0E0V1X4&C1&D2S0=0S12=10';
/** Longer than any set-up in which every command is answered. */
const SET_UP = 3000;

function dialled(replies, settings, socketOptions, number = '123') {
  const modem = scriptedModem(replies, settings, socketOptions);
  const call = dial(modem.access, number);
  modem.clock.runUntil(() => call.end || call.fault);
  modem.clock.advance(0);
  return Object.assign(modem, call);
}

function listening(replies, settings) {
  const modem = scriptedModem({ ATA: '\r\nCONNECT 2400\r\n', ...replies }, settings);
  const listener = answer(modem.access);
  modem.clock.advance(SET_UP);
  return Object.assign(modem, listener);
}

describe('setting up', () => {
  const CONNECTS = { ATDT123: '\r\nCONNECT\r\n' };

  test('a modem that takes every command is dialling within a second', () => {
    const { writes, sentAt } = dialled(CONNECTS);
    expect(writes.join('').split('\r')).toEqual([
      ...['AT', 'ATZ', BASICS, 'ATW2', 'AT+IFC=2,2', 'AT+ES=1,0,1', 'AT+DS=0', 'AT+VCID=1'],
      ...['ATDT123', ''],
    ]);
    expect(sentAt.at(-1)).toBeLessThan(1000);
  });

  test('V.250 §5.5: no command follows a result within 100 ms', () => {
    const { sentAt } = dialled({ ...CONNECTS, [BASICS]: ERROR });
    const gaps = sentAt.slice(1).map((time, at) => time - sentAt[at]);
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(100);
  });

  test('the time counts from the line feed, and anew from a RING', () => {
    const modem = scriptedModem({ AT: '\r\nOK\r' });
    dial(modem.access);
    for (const text of ['\n', '\r\nRING\r\n']) {
      modem.clock.advance(90);
      modem.says(text);
    }
    modem.clock.advance(99);
    expect(modem.writes).toEqual(['AT\r']);
    modem.clock.advance(50);
    expect(modem.writes).toEqual(['AT\r', 'ATZ\r']);
  });

  test('a modem that gives results without end holds a command back for a second at most', () => {
    const modem = scriptedModem();
    dial(modem.access);
    while (modem.clock.now() < 1100) {
      modem.clock.advance(50);
      modem.says('\r\nRING\r\n');
    }
    expect(modem.writes).toEqual(['AT\r', 'ATZ\r']);
  });

  test.each([
    ['NO CARRIER', 0],
    ['NO CARRIER', 2500],
    ['BUSY', 0],
    ['NO ANSWER', 0],
  ])('a modem that dials at AT+DS=0, and says %s after %i ms, has refused it', (result, delay) => {
    const modem = scriptedModem({ ...CONNECTS, 'AT+DS=0': `\r\n${result}\r\n` });
    modem.delays = { 'AT+DS=0': delay };
    const call = dial(modem.access, '123');
    modem.clock.runUntil(() => call.end || call.fault);
    const after = modem.writes.slice(modem.writes.indexOf('AT+DS=0\r') + 1);
    expect(after.filter((line) => line !== 'ATQ0\r')).toEqual([
      'AT%C0\r',
      'AT+VCID=1\r',
      'ATDT123\r',
    ]);
  });

  test('NO CARRIER before the OK tells of an earlier call, and is no refusal', () => {
    const { end, writes } = dialled(
      { ...CONNECTS, ATZ: '\r\nNO CARRIER\r\n\r\nOK\r\n' },
      { setup: ['ATZ'] },
    );
    expect(writes).toEqual(dialled(CONNECTS).writes);
    expect(end).toBeDefined();
  });

  test('the basic commands go one to a line if they are refused together', () => {
    const { writes } = dialled({ ...CONNECTS, [BASICS]: ERROR });
    expect(writes).toEqual(expect.arrayContaining(['ATE0\r', 'ATV1\r', 'AT&C1\r', 'AT&D2\r']));
    for (const line of writes) expect(line).toMatch(/^AT[ -~]{0,38}\r$/);
  });

  test('a refused command is followed by the next that serves its purpose, and no more', () => {
    const { writes, end } = dialled({ ...CONNECTS, 'AT+ES=1,0,1': ERROR });
    expect(writes).toContain('AT\\N0\r');
    expect(writes).not.toContain('AT&Q6\r');
    expect(end).toBeDefined();
  });

  test("the user's commands come after ours, and a reset among them before", () => {
    const { writes } = dialled(CONNECTS, { setup: ['X3', 'AT&F1'] });
    expect(writes.indexOf('ATX3\r')).toBeGreaterThan(writes.indexOf(`${BASICS}\r`));
    expect(writes.indexOf('AT&F1\r')).toBeLessThan(writes.indexOf(`${BASICS}\r`));
    expect(writes).not.toContain('ATZ\r');
  });

  test("a refused command of the user's is named, and nothing is dialled", () => {
    const { fault, writes } = dialled({ 'AT+MS=V99': ERROR }, { setup: ['AT+MS=V99'] });
    expect(fault).toMatchObject({ code: 'command-refused', retry: 'never' });
    expect(fault.message).toContain('AT+MS=V99');
    expect(writes.join('')).not.toContain('ATD');
  });

  test.each(['ATX3\rATD900', 'ATDT900', 'ATA', 'ATXé'])('%j is no set-up command', (text) => {
    expect(() => scriptedModem({}, { setup: [text] })).toThrow(InputError);
  });

  test('a modem that falls silent half-way is reported with the command', () => {
    const { fault } = dialled({ [BASICS]: ERROR, 'AT&C1': null, 'AT&D2': null });
    expect(fault.message).toContain('does not answer AT&C1');
  });

  test('a modem that never answers is given up within ten seconds', () => {
    const { fault, clock } = dialled({ AT: null, ATQ0: null, ATH: null });
    expect(fault.code).toBe('silent-modem');
    expect(clock.now()).toBeLessThan(10_000);
  });

  test('echo, numeric results and a reset that turns results off are borne', () => {
    const replies = { AT: 'AT\r0\r', ATZ: null, ATQ0: 'ATQ0\r0\r', [BASICS]: `${BASICS}\r0\r` };
    const { writes, end } = dialled({ ...replies, ATDT123: 'ATDT123\r\r\nCONNECT 2400\r\n~' });
    // Only the reset, which gave no result, goes twice. Each 0 is an OK, so no other choice is tried.
    expect(writes.join('').split('\r')).toEqual([
      ...['AT', 'ATZ', 'ATQ0', 'ATZ', BASICS, 'ATW2', 'AT+IFC=2,2', 'AT+ES=1,0,1', 'AT+DS=0'],
      ...['AT+VCID=1', 'ATDT123', ''],
    ]);
    expect([end.line.bitsPerSecond, end.text]).toEqual([2400, '~']);
  });

  test.each([{ AT: 1300 }, { AT: 1300, ATQ0: 1300 }, { ATZ: 2600 }, { ATZ: 4500 }])(
    'a late answer is not taken for that of a later command, with delays of %j',
    (delays) => {
      const modem = scriptedModem(CONNECTS);
      modem.delays = { 'AT+VCID=1': 10, ATQ0: 10, ...delays };
      const call = dial(modem.access, '123');
      modem.clock.runUntil(() => call.end || call.fault);
      expect(call.fault).toBeUndefined();
      expect(modem.writes.filter((line) => line === 'ATZ\r')).toHaveLength(1);
    },
  );

  test('V.23 is asked for by each of its names, and its lack is only noted', () => {
    const lacking = { 'AT+MS=V23C,0': ERROR, 'AT+MS=V23,0': ERROR, 'AT+MS=3,0': ERROR };
    const { end, events } = dialled({ ...CONNECTS, ...lacking }, { modulation: 'v23' });
    expect(end).toBeDefined();
    expect(events).toContainEqual({ kind: 'notice', text: expect.stringContaining('V.23') });
  });

  test('V.42 is turned on only when asked for', () => {
    expect(dialled(CONNECTS).writes).toContain('AT+ES=1,0,1\r');
    expect(dialled(CONNECTS, { errorControl: true }).writes).toContain('AT+ES=3,0,2\r');
  });

  test('V.80 is refused when +ES does not read back', () => {
    const { fault } = dialled({ 'AT+ES?': '\r\n+ES: 3,0,2\r\n\r\nOK\r\n' }, { v80: true });
    expect(fault.message).toContain('lacks V.80');
  });

  test.each([
    ['0,0,0,,0,0,255,', false],
    ['0,0,0,,1,0,255,', true],
  ])('with +ESA at %s, setting it is %s', (value, set) => {
    const replies = { 'AT+ES?': '\r\n6,0,8\r\nOK\r\n', 'AT+ESA?': `\r\n+ESA: ${value}\r\nOK\r\n` };
    const { writes } = dialled({ ...CONNECTS, ...replies }, { v80: true });
    expect(writes.includes('AT+ESA=0,0,0,,0,0\r')).toBe(set);
  });
});

describe('dialling', () => {
  test.each([
    ['BUSY', 'busy', /busy/],
    ['NO CARRIER', 'no-carrier', /NO CARRIER/],
    ['NO DIALTONE', 'no-dial-tone', /ATX3/],
    ['NO DIAL TONE', 'no-dial-tone', /dial tone/],
    ['NO ANSWER', 'no-answer', /no answer/],
    ['LINE IN USE', 'line-in-use', /another telephone/],
    ['LINE-IN-USE', 'line-in-use', /another telephone/],
    ['BLACKLISTED', 'delayed', /so soon/],
    ['ERROR', 'command-refused', /ATDT123/],
  ])('%s is the fault %s', (result, code, words) => {
    const { fault } = dialled({ ATDT123: `\r\n${result}\r\n` });
    expect(fault.code).toBe(code);
    expect(fault.message).toMatch(words);
  });

  test('with no result the attempt is aborted in the end', () => {
    const { fault, clock, writes } = dialled({});
    clock.advance(5000);
    expect(fault.code).toBe('no-answer');
    expect(writes.slice(-2)).toEqual(['\r', 'ATH\r']);
  });

  test.each([
    ['CONNECT', 19200],
    ['CONNECT 2400', 2400],
    ['CONNECT 33600/ARQ/V34/LAPM/V42BIS', 19200],
    ['CONNECT 1200TX/75RX', 1200],
    ['CONNECT 75/1200', 1200],
    ['CONNECT 9600/X.75', 9600],
    ['CARRIER 2400\r\n\r\nPROTOCOL: NONE\r\n\r\nCONNECT 19200', 2400],
    ['+MCR: V22B\r\n+MRR: 2400,2400\r\n+ER: NONE\r\n+DR: NONE\r\n+ILRR: 19200\r\nCONNECT', 2400],
    ['RINGING\r\nCONNECT 300', 300],
  ])('%j on a port at 19200 is a line of %i bit/s', (text, rate) => {
    const { end } = dialled({ ATDT123: `\r\n${text}\r\n` }, {}, { baud: 19200 });
    expect(end.line.bitsPerSecond).toBe(rate);
  });

  test('data begins right after the line feed of CONNECT, wherever the reads are cut', () => {
    const stream = '\r\nCONNECT 2400\r\n\n~\x01?\xeb\xdf~';
    for (let cut = 0; cut <= stream.length; cut++) {
      const modem = scriptedModem();
      const call = dial(modem.access);
      modem.clock.advance(SET_UP);
      modem.says(stream.slice(0, cut));
      modem.says(stream.slice(cut));
      modem.clock.advance(100);
      expect(call.end.text).toBe('\n~\x01?\xeb\xdf~');
    }
  });

  test.each([
    ['(089) 12-34', 'ATDT0891234\r'],
    ['p0w,12', 'ATDP0W,12\r'],
    ['pad.example:6400', 'ATDTpad.example:6400\r'],
    ['', 'ATD\r'],
  ])('%j is dialled as %j', (number, line) => {
    expect(dialled({}, {}, undefined, number).writes).toContain(line);
  });

  test.each(['1;H', '1\rATZ', '+4989', 'Anna', ',', '1'.repeat(61)])(
    '%j is not dialled',
    (text) => {
      expect(() => checkDialString(text)).toThrow(InputError);
      const { fault, writes } = dialled({}, {}, undefined, text);
      expect(fault.code).toBe('bad-number');
      expect(writes.join('')).not.toContain('ATD');
    },
  );
});

describe('answering', () => {
  function origins(...reads) {
    const modem = listening();
    for (const text of reads) {
      modem.says(text);
      modem.clock.advance(500);
    }
    return modem.ends.map((end) => end.origin);
  }

  test('a caller ID line cut between reads, before the first RING', () => {
    const reads = ['\r\nDATE = 1015\r\nNM', 'BR = 0171', '234\r\n', '\r\nRING\r\n'];
    expect(origins(...reads)).toEqual(['0171234']);
  });

  test('a caller ID after the first RING is waited for', () => {
    expect(origins('\r\nRING\r\n', '', '\r\nNMBR=555\r\nNAME=X\r\n')).toEqual(['555']);
  });

  test('a withheld number is said to be so, and a missing one delays no more than a ring', () => {
    expect(origins('\r\nNMBR = P\r\nRING\r\n')).toEqual(['withheld']);
    expect(origins('\r\nRING\r\n', '\r\nRING\r\n')).toEqual([undefined]);
  });

  test('the caller ID of a call that stopped ringing is not given to the next', () => {
    const modem = listening();
    modem.says('\r\nNMBR = 1\r\n');
    modem.clock.advance(20_000);
    modem.says('\r\nRING\r\n');
    modem.clock.advance(5000);
    expect(modem.ends.map((end) => end.origin)).toEqual([undefined]);
  });

  test('RING between a command and its OK is answered once the set-up is done', () => {
    const lacksCallerId = { 'AT+VCID=1': ERROR, 'AT#CID=1': ERROR };
    const { writes, ends } = listening({ ...lacksCallerId, [BASICS]: '\r\nRING\r\n\r\nOK\r\n' });
    expect(writes.slice(-2)).toEqual(['AT#CID=1\r', 'ATA\r']);
    expect(ends).toHaveLength(1);
  });

  test('ATA goes again if the ringing goes on, but not for a RING that crossed it', () => {
    const modem = listening({ ATA: null });
    const answers = ['RING\r\nRING\r\n', 'RING\r\n', 'RING\r\n'].map((text) => {
      modem.says(text);
      modem.clock.advance(3000);
      return modem.writes.filter((line) => line === 'ATA\r').length;
    });
    expect(answers).toEqual([1, 1, 2]);
  });

  test('a call that the modem answers by itself just before ATD is not taken for ours', () => {
    const modem = listening();
    modem.says('\r\nRING\r\n');
    const call = dial(modem.access);
    modem.clock.advance(50);
    modem.says('\r\nCONNECT\r\n');
    modem.clock.advance(1000);
    expect([call.end, call.fault.code, modem.ends.length]).toEqual([undefined, 'line-in-use', 1]);
    expect(modem.writes.join('')).not.toContain('ATD');
  });

  test('a caller who has gone leaves the modem listening', () => {
    const modem = listening({ ATA: '\r\nNO CARRIER\r\n' });
    modem.says('RING\r\nRING\r\n');
    modem.clock.advance(1000);
    modem.replies.ATA = '\r\nCONNECT\r\n';
    modem.says('RING\r\nRING\r\n');
    modem.clock.advance(1000);
    expect(modem.ends).toHaveLength(1);
    expect(modem.news).toEqual(['ready']);
  });
});

describe('in a call on a port without control circuits', () => {
  function online() {
    const modem = dialled({ ATDT123: '\r\nCONNECT 9600\r\n' });
    modem.writes.length = 0;
    modem.online = true;
    return modem;
  }

  test('NO CARRIER after noise ends the call within half a second', () => {
    const modem = online();
    modem.online = false;
    modem.says('~\x01\x22\xf3{\r\nNO CAR');
    modem.says('RIER\r\n\r\nRING\r\n');
    modem.clock.advance(500);
    expect(modem.end).toMatchObject({ closings: 1, fault: { code: 'carrier-lost' } });
  });

  test('nothing is written after NO CARRIER, where a document would be obeyed as commands', () => {
    const modem = online();
    modem.online = false;
    modem.says('\r\nNO CARRIER\r\n');
    modem.clock.advance(1);
    modem.end.write('~ATDT0900\r~');
    modem.clock.advance(5000);
    expect(modem.writes.join('')).not.toContain('0900');
  });

  test.each([0, 200, 1000, 10_000])('the words in a frame that stalls %i ms are data', (stall) => {
    const modem = online();
    modem.says('~\x03\x00text\r\nNO CARRIER\r\n');
    modem.clock.advance(1);
    modem.end.write('~reply~');
    modem.clock.advance(stall);
    modem.says('\x12\x34~');
    modem.clock.advance(60_000);
    expect(modem.end).toMatchObject({
      closings: 0,
      text: '~\x03\x00text\r\nNO CARRIER\r\n\x12\x34~',
    });
    expect(modem.writes).toContain('~reply~');
  });

  test('a whole modem transcript in a frame is data, and draws no probe', () => {
    const modem = online();
    for (const character of '~\x03\x00\r\nNO CARRIER\r\n\r\nOK\r\n\r\nRING\r\nab~') {
      modem.says(character);
      modem.clock.advance(33);
    }
    modem.clock.advance(60_000);
    expect(modem.end.closings).toBe(0);
    expect(modem.writes).toEqual([]);
  });

  function escaping() {
    const modem = online();
    modem.end.line.close();
    modem.clock.runUntil(() => modem.writes.includes('+++'));
    modem.online = false;
    return modem;
  }

  test('the carrier goes during the guard time of +++: ATH waits for the OK that may still come', () => {
    const modem = escaping();
    modem.clock.advance(10);
    modem.says('\r\nNO CARRIER\r\n');
    modem.clock.advance(190);
    expect(modem.writes).toEqual(['+++']);
    modem.says('\r\nOK\r\n');
    modem.clock.advance(150);
    expect(modem.writes).toEqual(['+++', 'ATH\r']);
    expect(modem.end).toMatchObject({ closings: 1, fault: undefined });
  });

  test('the carrier goes during the guard time of +++, and no OK comes: ATH follows all the same', () => {
    const modem = escaping();
    modem.says('\r\nNO CARRIER\r\n');
    modem.clock.advance(500);
    expect(modem.writes).toEqual(['+++', 'ATH\r']);
    expect(modem.end).toMatchObject({ closings: 1, fault: undefined });
  });

  test('a modem that cannot be got out of the call has its port closed', () => {
    const modem = online();
    modem.end.line.close();
    modem.clock.advance(10_000);
    expect(modem.end).toMatchObject({ closings: 1, fault: undefined });
    expect(modem.events.at(-1)).toMatchObject({ step: 'closed' });
  });
});

test('whatever a modem says and whenever, a dial has one outcome and closing leaves no timer', () => {
  const words = ['OK', 'RING', 'CONNECT', 'NO CARRIER', 'ERROR', 'BUSY', 'NMBR=1', '1', '2'];
  const said = fc.oneof(
    fc.constantFrom(...words).map((word) => `\r\n${word}\r\n`),
    fc.string({ unit: 'binary-ascii' }),
  );
  const talk = fc.array(fc.tuple(said, fc.nat(1500), fc.boolean()), { maxLength: 25 });
  fc.assert(
    fc.property(talk, fc.boolean(), (steps, circuits) => {
      const modem = scriptedModem({}, {}, { circuits });
      const listener = answer(modem.access);
      const call = dial(modem.access);
      for (const [text, delay, online] of steps) {
        modem.online = online;
        modem.says(text);
        modem.clock.advance(delay);
      }
      let closed = 0;
      modem.access.close(() => (closed += 1));
      modem.clock.advance(120_000);
      expect([closed, modem.clock.pending]).toEqual([1, 0]);
      expect([call.end, call.fault].filter(Boolean)).toHaveLength(1);
      for (const end of [call.end, ...listener.ends].filter(Boolean)) expect(end.closings).toBe(1);
    }),
    { numRuns: 300 },
  );
});
