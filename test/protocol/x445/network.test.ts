import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { ApsNetwork } from '../../../src/protocol/x445/network';
import { decodeApsPdu } from '../../../src/protocol/x445/pdu';
import { hex } from '../../support/octets';
import { RecordingUser, ScriptedService } from '../../support/services';

function station(role, settings = {}) {
  const clock = new VirtualClock();
  const link = new ScriptedService();
  const user = new RecordingUser(new ApsNetwork(link, { role, ...settings }, clock));
  link.user.opened();
  return { clock, link, user, give: link.give };
}

function connected(role = 'called') {
  const end = station(role);
  end.link.take();
  end.give(role === 'called' ? '03 E1 00 00' : '01 D1');
  return end;
}

describe('connecting', () => {
  test('the client asks for version 1, with the calling address first (Figure 14)', () => {
    const { link } = station('caller', { callingNsap: hex('49 01'), calledNsap: hex('49 02 03') });
    expect(link.take()).toEqual(['08 E1 02 49 01 03 49 02 03']);
  });

  test('the server picks version 1 from a list, and skips header octets that it does not know', () => {
    const { give, user } = station('called');
    expect(give('05 E7 00 00 AA BB')).toEqual(['01 D1']);
    expect(user.isOpen).toBe(true);
  });

  test.each(['03 E2 00 00', '03 E0 00 00'])(
    'the server names its version in refusing %s',
    (pdu) => {
      expect(station('called').give(pdu)).toEqual(['02 81 0A']);
    },
  );

  test('an address that overruns the header is an invalid NPDU', () => {
    expect(station('called').give('03 E1 05 00')).toEqual(['02 80 06']);
  });

  test('the client gives up after APS-Tq, with "time expired"', () => {
    const { clock, link, user } = station('caller');
    link.take();
    clock.advance(30_000);
    expect(link.take()).toEqual(['02 80 03']);
    expect(link.closing).toBe(true);
    link.user.closed();
    expect(user.fault.message).toContain('did not answer');
    expect(clock.pending).toBe(0);
  });

  test('a refusal reaches the user in words', () => {
    const { link, user, give } = station('caller');
    link.take();
    expect(give('02 80 01')).toEqual(['01 C0']);
    link.user.closed();
    expect(user.fault).toMatchObject({ code: 'busy', retry: 'soon' });
    expect(user.fault.message).toContain('unit busy');
  });
});

describe('data transfer', () => {
  test('a unit over 2048 octets goes as a full PDU with M, and the rest', () => {
    const { link, user } = connected();
    user.send(new Uint8Array(2049).fill(0x55));
    expect(link.take()).toEqual([`01 F8${' 55'.repeat(2048)}`, '01 F0 55']);
  });

  test('an M-bit sequence is joined', () => {
    const { give, user } = connected();
    give('01 F8 41 42');
    give('01 F0 43');
    expect(user.units).toEqual([hex('41 42 43')]);
  });

  test('an endless M-bit sequence is disconnected', () => {
    const { give, user } = connected();
    const full = `01 F8 ${'00'.repeat(2048)}`;
    expect(Array.from({ length: 20 }, () => give(full)).flat()).toEqual(['02 80 04']);
    expect(user.units).toEqual([]);
  });

  test('a second connect request is an invalid NPDU', () => {
    expect(connected().give('03 E1 00 00')).toEqual(['02 80 06']);
  });

  test('a link reset ends the connection, since data may be lost', () => {
    const { link, user } = connected();
    link.user.reset();
    expect(link.take()[0]).toMatch(/^02 80/);
    link.user.closed();
    expect(user.fault.message).toContain('reset');
  });
});

describe('disconnecting', () => {
  test('data goes first, and the link is released on the confirmation', () => {
    const { link, user, give } = connected('caller');
    user.send(hex('41'));
    user.service.close();
    expect(link.take()).toEqual(['01 F0 41', '02 80 00']);
    give('01 F0 42');
    expect([link.closing, user.units]).toEqual([false, []]);
    give('01 C0');
    expect(link.closing).toBe(true);
  });

  test('a request to hold the line is confirmed with H = 0', () => {
    const { link, user, give } = connected();
    expect(give('02 88 00')).toEqual(['01 C0']);
    link.user.closed();
    expect([user.closings, user.fault]).toEqual([1, undefined]);
  });

  test('with no confirmation, APS-Tr releases the link', () => {
    const { clock, link, user } = connected();
    user.service.close();
    link.take();
    clock.advance(30_000);
    expect(link.closing).toBe(true);
  });
});

test('any PDUs in any state get valid PDUs in answer, and leave no timer', () => {
  const likely = fc.constantFrom(
    '03E10000',
    '01D1',
    '01F041',
    '01F841',
    '028000',
    '028801',
    '01C0',
  );
  const pdus = fc.array(fc.oneof(likely.map(hex), fc.uint8Array({ maxLength: 8 })));
  fc.assert(
    fc.property(fc.constantFrom('caller', 'called'), pdus, (role, received) => {
      const { clock, link, user, give } = station(role);
      for (const sent of received.flatMap((pdu) => give(pdu)))
        expect(decodeApsPdu(hex(sent))).toBeDefined();
      link.user.closed();
      expect([user.closings, clock.pending]).toEqual([1, 0]);
    }),
  );
});
