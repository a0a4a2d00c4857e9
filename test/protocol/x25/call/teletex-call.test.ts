import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Fault, InputError } from '../../../../src/protocol/core/fault';
import { toHex } from '../../../../src/protocol/core/octets';
import {
  acceptTeletexCall,
  placeTeletexCall,
} from '../../../../src/protocol/x25/call/teletex-call';
import { hex } from '../../../support/octets';
import { RecordingUser } from '../../../support/services';
import { joinedEndpoints, readyEndpoint, ScriptedEndpoint } from '../support';

const LARGE = { packetSize: 2048, window: 7 };
const filled = (length) => new Uint8Array(length).fill(0x41);

function calling(options = {}, settings = {}, part = 'terminal') {
  const end = readyEndpoint(part, settings);
  const notices = [];
  const connection = placeTeletexCall(end.layer, options, (text) => notices.push(text));
  return { end, notices, connection, user: new RecordingUser(connection) };
}

function connected(options, settings, answer = '10 01 0F') {
  const call = calling(options, settings);
  call.end.give();
  call.end.give(answer);
  return call;
}

function answerTeletex(end, options = {}) {
  const taken = { notices: [], users: [] };
  end.onIncoming = (call) => {
    const connection = acceptTeletexCall(call, options, (text) => taken.notices.push(text));
    if (connection) taken.users.push(new RecordingUser(connection));
  };
  return taken;
}

function answering(options, part) {
  const end = part
    ? readyEndpoint(part)
    : new ScriptedEndpoint({ part: 'terminal', role: 'called' });
  return { end, ...answerTeletex(end, options) };
}

describe('calling', () => {
  test('the call waits for the restart, and names Teletex in its user data', () => {
    const end = new ScriptedEndpoint({ part: 'terminal', role: 'caller' });
    new RecordingUser(placeTeletexCall(end.layer, { called: '1234', calling: '5678' }, () => {}));
    expect(end.give()).toEqual(['10 00 FB 00 00']);
    expect(end.give('10 00 FF')).toEqual(['10 01 0B 44 12 34 56 78 06 42 0B 0B 43 07 07 02']);
  });

  test('every option goes into the call request', () => {
    const { end } = calling({
      throughput: 2400,
      closedUserGroup: 12,
      reverseCharging: true,
      networkUser: 'AB',
      chargingInformation: true,
      calledNsap: '49.0001',
      callingNsap: '361',
      minimumThroughput: 300,
    });
    expect(end.give()).toEqual([
      '10 01 0B 00 1B 01 01 02 88 03 12 C6 02 41 42 04 01 00 0F CB 03 04 36 1F C9 04 06 49 00 01 0A 55 02',
    ]);
  });

  test.each([
    [{ called: '12a' }, /no X.121 number/],
    [{ calling: '1234567890123456' }, /no X.121 number/],
    [{ throughput: 1000 }, /no throughput class/],
    [{ networkUser: 'é' }, /ASCII/],
    [{ calledNsap: 'xyz' }, /hexadecimal/],
  ])('the option %o is refused before anything is sent', (options, message) => {
    expect(() => calling(options)).toThrow(InputError);
    expect(() => calling(options)).toThrow(message);
  });

  test('an answer with no facilities gives 128 and 2 to send by, and takes either', () => {
    const { end, user, connection } = connected({}, LARGE);
    expect(connection.preferredSize).toBe(128);
    user.send(filled(400));
    expect(end.give().map((packet) => hex(packet).length)).toEqual([131, 131]);
    end.give(`10 01 00 ${toHex(filled(2048))}`);
    expect(user.units).toEqual([filled(2048)]);
  });

  test("the link's preferred size is passed up less the packet header", () => {
    const { end, connection } = connected({}, LARGE, '10 01 0F 00 06 42 0B 0B 43 07 07');
    end.link.preferredSize = 300;
    expect(connection.preferredSize).toBe(297);
  });

  test.each(['03 41', '03 42', '00 41'])('cleared with %s, it calls again bare, once', (reason) => {
    const { end, user } = calling({}, LARGE);
    end.give();
    expect(end.give(`10 01 13 ${reason}`)).toEqual(['10 01 17', '10 01 0B 00 00 02']);
    expect(user.closings).toBe(0);
    expect(end.give(`10 01 13 ${reason}`)).toEqual(['10 01 17']);
    expect(user.fault.code).toBe('invalid-facility');
  });

  test.each([
    ['01 00', 'busy', 'soon', 'The network cleared the call (number busy): try again in a minute.'],
    [
      '09 00',
      'out-of-order',
      'later',
      'The network cleared the call (out of order): try again later.',
    ],
    [
      '0D 43',
      'not-obtainable',
      'never',
      'The network cleared the call (not obtainable, invalid called address): check the number.',
    ],
    [
      '00 F9',
      'refused',
      'never',
      'The other end cleared the call (unrecognized protocol identifier): check the number.',
    ],
    [
      '00 A4',
      'invalid-facility',
      'never',
      "The other end cleared the call (fast select not subscribed to): check the line's X.25 facilities.",
    ],
    [
      '00 E4',
      'refused',
      'never',
      'The other end cleared the call (connection rejected, permanent): check the number.',
    ],
    ['00 00', 'cleared', 'soon', 'The other end cleared the call: try again.'],
  ])('a call refused with %s ends as %s', (reason, code, retry, message) => {
    const { end, user } = calling();
    end.give(`10 01 13 ${reason}`);
    expect(user.fault).toMatchObject({ layer: 'network', code, retry, message });
    expect(user.fault.causeCode).toBe(hex(reason)[0]);
  });

  test('with no free channel the connection closes, but not inside attach', () => {
    const { end } = calling({}, { channels: { twoWay: [1, 1] } });
    const second = new RecordingUser(placeTeletexCall(end.layer, {}, () => {}));
    expect(second.closings).toBe(0);
    end.wait(0);
    expect(second.fault.code).toBe('no-channel');
  });

  test('a changed address and the charges are reported for the journal', () => {
    const { end, notices, connection } = connected({}, {}, '10 01 0F 04 43 21 02 08 01');
    connection.close();
    expect(end.give()).toEqual(['10 01 13 00 00']);
    end.give('10 01 17 00 10 C2 08 00 00 00 03 00 00 01 25 C1 04 00 00 01 05');
    expect(notices).toEqual([
      'X.25 call: called address modified (the number was busy), answered by 4321.',
      'Charging information: 125 segments sent, 3 received, duration 65 s.',
    ]);
  });
});

describe('answering', () => {
  test('a call with no restart before it is accepted, and its sizes agreed', () => {
    const { end, users } = answering();
    expect(end.give()).toEqual([]);
    expect(end.give('10 01 0B 00 06 42 0C 08 43 07 03 02')).toEqual([
      '10 01 0F 00 06 42 0B 08 43 07 03',
    ]);
    expect(users[0].isOpen).toBe(true);
  });

  test.each([
    ['for a PAD', '00 01 00 00 00', 'F9'],
    ['with no user data', '00', 'F9'],
    ['with reverse charging', '02 01 01 02', '42'],
    ['with restricted fast select', '02 01 C0 02', 'A4'],
    ['for another NSAP', '06 00 0F C9 02 02 48 02', 'EB'],
    ['below its minimum throughput', '06 02 55 00 0F 0A 88 02', 'E5'],
  ])('a call %s is cleared', (_, rest, diagnostic) => {
    const { end, notices } = answering({ ownNsap: '49' });
    expect(end.give(`10 01 0B 20 45 ${rest}`)).toEqual([`10 01 13 00 ${diagnostic}`]);
    expect(notices).toEqual([expect.stringMatching(/^It (is|asks|allows|needs) /)]);
  });

  test('reverse charging is taken where the user allows it', () => {
    const { end, notices } = answering({ acceptReverseCharging: true });
    expect(end.give('10 01 0B 00 02 01 01 02')).toEqual(['10 01 0F 00 00']);
    expect(notices).toEqual(['X.25 call: reverse charging.']);
  });

  test('an OSI caller gets its NSAP back, an unknown delay, and no expedited data', () => {
    const { end } = answering({ ownNsap: '49' });
    expect(end.give('10 01 0B 00 0E 01 80 00 0F C9 02 02 49 CA 02 00 10 0B 01 02')).toEqual([
      '10 01 0F 00 0C 00 0F C9 02 02 49 CA 02 FF FF 0B 00',
    ]);
  });
});

describe('ISO 8878', () => {
  test('a call has fast select, both throughput classes, both delays and no expedited data', () => {
    const options = {
      cons: true,
      bitsPerSecond: 14_400,
      transitDelay: 1000,
      maximumTransitDelay: 2000,
    };
    // 9600 bit/s and 75 bit/s; the line's own 95 ms, and 1000 less twice that for the network.
    expect(calling(options).end.give()).toEqual([
      '10 01 0B 00 15 01 80 02 AA 49 03 2A 00 0F 0A 33 CA 06 00 5F 03 E8 07 D0 0B 00 02',
    ]);
  });

  test.each([{ minimumThroughput: 4800 }, { maximumTransitDelay: 500 }])(
    'no call is made for %j on a line of 2400 bit/s',
    (quality) => {
      const { end, user } = calling({ ...quality, bitsPerSecond: 2400 });
      expect([end.wait(1), user.fault.retry]).toEqual([[], 'never']);
    },
  );

  test.each([
    ['with no address', '00 00 02', 'E8'],
    ['whose extension is no NSAP', '00 06 00 0F C9 02 82 12 02', 'E8'],
    ['that needs more than the line ever gives', '01 10 06 02 AA 00 0F 0A 99 02', 'E6'],
    ['that has been delayed too long', '01 10 0D 49 01 00 00 0F CA 06 01 00 02 00 03 00 02', 'E5'],
  ])('a call %s is cleared', (_, rest, diagnostic) => {
    const { end } = answering({ cons: true, bitsPerSecond: 2400 }, 'dte');
    expect(end.give(`10 01 0B ${rest}`)).toEqual([`10 01 13 00 ${diagnostic}`]);
  });

  test('the answer selects the throughput, adds up the delay, names our NSAP and has no D bit', () => {
    const { end } = answering({ cons: true, ownNsap: '49', bitsPerSecond: 2400 }, 'dte');
    // 16 ms so far, 32 in the network and 567 on our line.
    expect(end.give('50 01 0B 01 10 0B 02 5A 49 00 20 00 0F CA 02 00 10 02')).toEqual([
      '10 01 0F 00 0C 02 58 00 0F C9 02 02 49 CA 02 02 67',
    ]);
  });

  test.each(['terminal', 'dce'])('a %s counts no delay for a network that is not there', (part) => {
    const { end } = answering({ bitsPerSecond: 2400 }, part === 'dce' && part);
    // 95 ms so far, a wish for 1810 in the network, and 2000 at most. Our line adds 567.
    expect(end.give('10 01 0B 00 0D 49 07 12 00 0F CA 06 00 5F 07 D0 07 D0 02')).toEqual([
      '10 01 0F 00 06 00 0F CA 02 02 96',
    ]);
  });

  test.each(['04 36 1F', '03 36 10'])(
    'an NSAP of three digits is ours when it comes as %s',
    (nsap) => {
      const { end, users } = answering({ ownNsap: '361' });
      end.give(`10 01 0B 00 07 00 0F C9 03 ${nsap} 02`);
      expect(users).toHaveLength(1);
    },
  );

  test.each([
    [
      'within the basic facility',
      { minimumThroughput: 75, bitsPerSecond: 921_600 },
      'FF 00 0F 0A 33',
    ],
    ['never below the least', { minimumThroughput: 2400, throughput: 1200 }, '88 00 0F 0A 88'],
  ])('the target throughput is %s', (_, quality, classes) => {
    expect(calling(quality).end.give()).toEqual([`10 01 0B 00 06 02 ${classes} 02`]);
  });

  test('the caller is told what was selected', () => {
    const { notices } = connected({ cons: true }, {}, '10 01 0F 00 08 02 88 00 0F CA 02 02 67');
    expect(notices).toEqual(['X.25 call: throughput 2400 bit/s, end-to-end delay 615 ms.']);
  });
});

describe('in data transfer', () => {
  test('a long block goes as full packets with the M bit, then the rest', () => {
    const { end, user } = connected();
    user.send(filled(130));
    expect(end.give()).toEqual([`10 01 10 ${toHex(filled(128))}`, '10 01 02 41 41']);
  });

  test('an answer that is ready carries P(R), and no RR is sent', () => {
    const { end, user } = connected();
    user.received = () => user.send(hex('BB'));
    expect(end.give('10 01 00 AA')).toEqual(['10 01 20 BB']);
  });

  test('qualified data and interrupts are acknowledged and kept from the transport', () => {
    const { end, user } = connected();
    expect(end.give('90 01 00 04', '10 01 23 00')).toEqual(['10 01 27', '10 01 21']);
    expect(user.units).toEqual([]);
  });

  test('an endless M-bit chain is cleared', () => {
    const { end, user } = connected();
    let sent = [];
    for (let count = 0; count < 65; count += 1) {
      sent = end.give(toHex([0x10, 1, 0x10 | ((count % 8) << 1), ...filled(128)]));
    }
    expect(sent).toEqual(['10 01 13 00 A3']);
    expect(user.fault.code).toBe('block-too-long');
  });

  test('a reset drops the half-received block and is reported', () => {
    const { end, user } = connected();
    end.give(`10 01 10 ${toHex(filled(128))}`);
    expect(end.give('10 01 1B 07 00')).toEqual(['10 01 1F']);
    end.give('10 01 00 AA');
    expect([user.resets, user.units]).toEqual([1, [hex('AA')]]);
  });

  test('closing sends what is left before the clear', () => {
    const { end, user, connection } = connected();
    user.outgoing.push(hex('01'), hex('02'), hex('03'));
    connection.close();
    expect(end.give()).toEqual(['10 01 00 01', '10 01 02 02']);
    expect(end.give('10 01 41')).toEqual(['10 01 04 03', '10 01 13 00 00']);
    end.give('10 01 17');
    expect([user.closings, user.fault, end.clock.pending]).toEqual([1, undefined, 0]);
  });

  test('closing gives up on a window that never opens', () => {
    const { end, user, connection } = connected();
    user.outgoing.push(hex('01'), hex('02'), hex('03'));
    connection.close();
    end.give();
    expect(end.wait(30_000)).toEqual(['10 01 13 00 00']);
    end.give('10 01 17');
    expect(user.closings).toBe(1);
  });

  test('a plain clear from the other terminal is an orderly end', () => {
    const { end, user } = connected();
    end.give('10 01 13 00 00');
    expect([user.closings, user.fault]).toEqual([1, undefined]);
  });

  test('the fault that ends the link is the one reported', () => {
    const { end, user } = connected();
    const fault = new Fault('modem', 'carrier-lost', 'The carrier was lost.');
    end.link.user.closed(fault);
    expect([user.fault, end.fault, end.clock.pending]).toEqual([fault, fault, 0]);
  });
});

test('blocks arrive whole and in order for any sizes, windows and modulo', () => {
  const sizes = fc.record({
    packetSize: fc.constantFrom(16, 128, 512, 4096),
    window: fc.integer({ min: 1, max: 7 }),
    modulo: fc.constantFrom(8, 128),
  });
  const blocks = fc.array(fc.uint8Array({ minLength: 1, maxLength: 2048, size: 'max' }));
  fc.assert(
    fc.property(sizes, sizes, blocks, blocks, (ours, theirs, out, back) => {
      const { clock, caller, called } = joinedEndpoints(ours, theirs);
      const { users } = answerTeletex(called);
      const user = new RecordingUser(placeTeletexCall(caller.layer, {}, () => {}));
      user.send(...out);
      clock.runUntil(() => users.length > 0);
      users[0].send(...back);
      clock.advance(60_000);
      expect([users[0].units, user.units]).toEqual([out, back]);
    }),
    { numRuns: 25 },
  );
});

test('a permanent circuit carries one connection after another, with a reset between', () => {
  const { clock, caller, called } = joinedEndpoints({ channels: { permanent: [1, 2] } });
  const { users } = answerTeletex(called);
  for (const block of [hex('01'), hex('02')]) {
    const connection = placeTeletexCall(caller.layer, { permanentChannel: 2 }, () => {});
    const user = new RecordingUser(connection);
    user.send(block);
    clock.advance(100);
    connection.close();
    clock.advance(100);
    expect(users.at(-1)).toMatchObject({ units: [block], closings: 1, fault: undefined });
    expect(user).toMatchObject({ closings: 1, fault: undefined });
  }
  expect(caller.link.sent.map(toHex).slice(1, 3)).toEqual(['10 02 00 01', '10 02 1B 00 F1']);
});
