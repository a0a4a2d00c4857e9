import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../src/protocol/core/octets';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { decodeBlock, encodeBlock } from '../../../src/protocol/t70/wire/block';
import { Transport } from '../../../src/protocol/t70/transport';
import { hex } from '../../support/octets';
import { RecordingUser, ScriptedService } from '../../support/services';

const TCR = '06 E0 00 00 12 34 00';
const TCA = '06 D0 00 01 12 34 00';
const TBR = '07 70 00 01 02 C1 01 FF';

function start(role, settings = {}) {
  const [clock, network] = [new VirtualClock(), new ScriptedService()];
  const user = new RecordingUser(new Transport(network, { role, ...settings }, clock));
  network.user.opened();
  const first = network.take();
  /** What the user is told once the network has cleared; nothing if it was not asked to. */
  const outcome = () => {
    if (network.closing) network.user.closed();
    return user.fault?.code;
  };
  return { clock, network, user, first, give: network.give, outcome };
}

function connected(sizeCode = '0B') {
  const end = start('caller');
  end.give(`09 D0 00 01 12 34 00 C0 01 ${sizeCode}`);
  return end;
}

const data = (length, end) => encodeBlock({ kind: 'data', end, data: new Uint8Array(length) });

describe('the caller, awaiting TCA', () => {
  test('has asked for 2048 octets', () => {
    expect(start('caller').first).toEqual(['09 E0 00 00 00 01 00 C0 01 0B']);
  });

  test('states the basic size only for RFC 1006', () => {
    expect(start('caller', { blockSize: 128 }).first).toEqual(['06 E0 00 00 00 01 00']);
    expect(start('caller', { blockSize: 128, alwaysStateSize: true }).first).toEqual([
      '09 E0 00 00 00 01 00 C0 01 07',
    ]);
  });

  test('has sent both extensions', () => {
    const { first } = start('caller', {
      blockSize: 128,
      callingExtension: '7',
      calledExtension: '42',
    });
    expect(first).toEqual(['0D E0 00 00 00 01 00 C1 01 37 C2 02 34 32']);
  });

  test.each([
    ['no size', TCA, 128],
    ['a smaller size', '09 D0 00 01 12 34 00 C0 01 09', 512],
    [
      'the size after other parameters',
      '11 D0 00 01 34 00 00 C1 02 00 01 C2 02 00 01 C0 01 0A',
      1024,
    ],
  ])('on TCA with %s fills blocks of that size', (_, block, size) => {
    const { give, user, network } = start('caller');
    give(block);
    user.send(new Uint8Array(3000));
    expect(hex(network.take()[0])).toHaveLength(size);
  });

  test.each([
    ['a wrong reference', '06 D0 00 02 12 34 00'],
    ['a class other than 0', '06 D0 00 01 12 34 20'],
    ['a size above the one asked for', '09 D0 00 01 12 34 00 C0 01 0C'],
    ['a size below 128', '09 D0 00 01 12 34 00 C0 01 06'],
    ['a size of two octets', '0A D0 00 01 12 34 00 C0 02 00 07'],
    ['a wrong length indicator', '07 D0 00 01 12 34 00'],
    ['a parameter that overruns', '09 D0 00 01 12 34 00 C0 02 07'],
    ['TDT in its place', '02 F0 80 41'],
  ])('on TCA with %s clears the network connection', (_, block) => {
    const { give, outcome, user } = start('caller');
    expect(give(block)).toEqual([]);
    expect(user.isOpen).toBe(false);
    expect(outcome()).toBe('protocol-error');
  });

  test.each([
    ['01', 'busy'],
    ['02', 'out-of-order'],
    ['03', 'unknown-address'],
  ])('on TCC with cause %s reports %s', (cause, code) => {
    const { give, outcome } = start('caller');
    give(`06 80 00 01 12 34 ${cause}`);
    expect(outcome()).toBe(code);
  });

  test.each([
    ['TCC without a cause', '06 80 00 01 12 34 00', 'refused'],
    ['TBR', TBR, 'rejected'],
  ])('on %s tries the basic service, once', (_, block, code) => {
    const { give, outcome } = start('caller');
    expect(give(block)).toEqual(['06 E0 00 00 00 01 00']);
    expect(give(block)).toEqual([]);
    expect(outcome()).toBe(code);
  });

  test('on TCR answers TBR and clears 6 s later', () => {
    const { give, clock, network } = start('caller');
    expect(give(TCR)).toEqual(['08 70 00 00 02 C1 02 06 E0']);
    expect(give(TCA)).toEqual([]);
    clock.advance(5_999);
    expect(network.closing).toBe(false);
    clock.advance(1);
    expect(network.closing).toBe(true);
  });
});

describe('the called terminal, awaiting TCR', () => {
  test.each([
    ['no option', TCR, '06 D0 12 34 00 01 00'],
    ['a credit and another class', '06 E7 00 00 12 34 40', '06 D0 12 34 00 01 00'],
    ['512 octets', '09 E0 00 00 12 34 00 C0 01 09', '09 D0 12 34 00 01 00 C0 01 09'],
    ['a broken parameter', '09 E0 00 00 12 34 00 C0 05 09', '06 D0 12 34 00 01 00'],
    [
      '8192 octets and binary selectors',
      '11 E0 00 00 07 78 00 C1 02 00 01 C2 02 00 01 C0 01 0D',
      '09 D0 07 78 00 01 00 C0 01 0B',
    ],
  ])('on TCR with %s accepts', (_, request, accept) => {
    const { give, user } = start('called');
    expect(give(request)).toEqual([accept]);
    expect(user.isOpen).toBe(true);
  });

  test('states the size unasked over RFC 1006', () => {
    const { give } = start('called', { alwaysStateSize: true });
    expect(give(TCR)).toEqual(['09 D0 12 34 00 01 00 C0 01 07']);
  });

  test('with an extension refuses another, and takes its own whatever bit 8 is', () => {
    const { give } = start('called', { calledExtension: '42' });
    expect(give('09 E0 00 00 12 34 00 C2 01 37')).toEqual(['06 80 12 34 00 01 03']);
    expect(give('0A E0 00 00 12 34 00 C2 02 B4 32')).toEqual(['0A D0 12 34 00 01 00 C2 02 34 32']);
  });

  test('clears after three refused requests', () => {
    const { give, outcome } = start('called', { calledExtension: '42' });
    for (let count = 0; count < 3; count++) give('09 E0 00 00 12 34 00 C2 01 37');
    expect(outcome()).toBe('unknown-address');
  });

  test.each([TCA, TBR, '02 F0 80 41', '09 E0 00 00 12 34 00 C0 01 06', '05 E0 00 00 12 34'])(
    'on %s clears without an answer',
    (block) => {
      const { give, outcome } = start('called');
      expect(give(block)).toEqual([]);
      expect(outcome()).toBe('protocol-error');
    },
  );
});

test.each(['caller', 'called'])('the %s gives up after 45 s of silence', (role) => {
  const { clock, outcome } = start(role);
  clock.advance(44_999);
  expect(outcome()).toBeUndefined();
  clock.advance(1);
  expect(outcome()).toBe('no-answer');
  expect(clock.pending).toBe(0);
});

describe('in the data phase', () => {
  test('TDTs are joined up to the end mark, which may come alone', () => {
    const { give, user } = connected();
    give('02 F0 00 41', '02 F0 80 42', '02 F0 00 43', '02 F0 80');
    expect(user.units.map(toHex)).toEqual(['41 42', '43']);
  });

  test('each TDT is sized when it is pulled, and no tiny one is left', () => {
    const { network, user } = connected();
    user.send(new Uint8Array(1000 + 200 + 230));
    const sizes = [1003, 203, 203].map((preferred) => {
      network.preferredSize = preferred;
      return network.user.next().length;
    });
    expect(sizes).toEqual([1003, 203, 233]);
    expect(network.user.next()).toBeUndefined();
  });

  test.each([
    ['TCR', TCR, '02 C1 02 06 E0'],
    ['TCC', '06 80 00 01 12 34 00', '02 C1 02 06 80'],
    ['an unknown type', '02 55 80 41', '02 C1 02 02 55'],
    ['TDT with a wrong length indicator', '03 F0 80 41', '02 C1 01 03'],
    ['an empty TDT without the end mark', '02 F0 00', '02 C1 03 02 F0 00'],
    ['an empty unit', '02 F0 80', '02 C1 03 02 F0 80'],
    ['TDT longer than agreed', data(126, true), '02 C1 03 02 F0 80'],
  ])('%s gets TBR, which quotes it up to the fault', (_, block, rest) => {
    const { give, user } = connected('07');
    expect(give(block).map((answer) => answer.slice(3))).toEqual([`70 12 34 ${rest}`]);
    expect(give('02 F0 80 41')).toEqual([]);
    expect(user.units).toEqual([]);
  });

  test.each([TBR, '05 70 00 01 02 C1'])('the TBR %s clears, and gets no TBR', (block) => {
    const { give, network } = connected();
    expect(give(block)).toEqual([]);
    expect(network.closing).toBe(true);
  });

  test('a unit of 1 MiB is taken, and one octet more is not', () => {
    const { give, user } = connected();
    const fill = () => Array.from({ length: 1024 }, () => give(data(1024, false)));
    fill();
    give(data(0, true));
    expect(user.units[0]).toHaveLength(1024 * 1024);
    fill();
    expect(give(data(1, true))[0]).toMatch(/^09 70 12 34 01/);
  });

  test('a network reset ends the connection', () => {
    const { network, outcome } = connected();
    network.user.reset();
    expect(outcome()).toBe('reset');
  });

  test('closing sends what the user still has, and is no fault', () => {
    const { network, user, outcome } = connected();
    user.send(hex('41'));
    user.service.close();
    expect(network.take()).toEqual(['02 F0 80 41']);
    expect([outcome(), user.closings]).toEqual([undefined, 1]);
  });
});

test('any blocks in any state get only valid blocks, and leave no timer behind', () => {
  const block = fc.oneof(
    fc.constantFrom(TCR, TCA, TBR, '02 F0 00 41', '02 F0 80 41', '06 80 00 01 12 34 00').map(hex),
    fc.uint8Array({ maxLength: 12 }),
    fc
      .tuple(fc.constantFrom(0xe0, 0xd0, 0x80, 0x70), fc.uint8Array({ maxLength: 12 }))
      .map(([type, rest]) => Uint8Array.of(rest.length + 1, type, ...rest)),
  );
  fc.assert(
    fc.property(fc.constantFrom('caller', 'called'), fc.array(block), (role, blocks) => {
      const { give, network, user, clock } = start(role);
      for (const answer of blocks.flatMap((each) => give(each))) {
        expect(decodeBlock(hex(answer)).kind).not.toBe('invalid');
      }
      network.user.closed();
      expect([user.closings, clock.pending]).toEqual([1, 0]);
    }),
    { numRuns: 500 },
  );
});
