import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EndSystem } from '../../../src/protocol/clnp/end-system';
import { decodeClnp } from '../../../src/protocol/clnp/wire/pdu';
import { setChecksum } from '../../../src/protocol/clnp/wire/checksum';
import { concat, toHex } from '../../../src/protocol/core/octets';
import { seededRandom } from '../../../src/protocol/core/random';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { Class4Entity } from '../../../src/protocol/tp4/entity';
import { decodeTpdus, encodeTpdu } from '../../../src/protocol/tp4/wire/tpdu';
import { hex } from '../../support/octets';
import { RecordingUser, ScriptedService } from '../../support/services';
import { A, B, TPDUS, UNIT_DATA } from '../clnp/vectors';

/** An entity on an end system, whose virtual call is the test's. Its first reference is `reference`. */
function system(clock, reference, called = {}) {
  const [call, users] = [new ScriptedService(), []];
  const network = new EndSystem(undefined, clock, {
    received: (data, path) => entity.receive(data, path),
  });
  clock.advance(reference - 1 - clock.now());
  const settings = { calling: { blockSize: 512 }, called, bitsPerSecond: 1e6 };
  const entity = new Class4Entity(network, settings, clock, (offer) =>
    users.push(new RecordingUser(offer.accept())),
  );
  const neighbour = network.neighbourAt('');
  neighbour.use(call);
  call.user.opened();
  const path = { neighbour, local: hex(A), remote: hex(B) };
  const connect = () => (users.push(new RecordingUser(entity.connect(path))), users.at(-1));
  return { call, users, connect, entity, path, network };
}

/** The TPDUs that it sends are given in hex, without their checksums. */
function scripted(reference, called) {
  const clock = new VirtualClock();
  const end = system(clock, reference, called);
  const give = (...tpdus) => {
    for (const tpdu of tpdus) end.entity.receive(hex(tpdu), end.path);
    return end.call.take().map((pdu) => {
      const { data } = decodeClnp(hex(pdu));
      expect(decodeTpdus(data)[0].checksum).toBe('good');
      return toHex(data).replace(/ C3 02 .. ../, '');
    });
  };
  return { ...end, give, wait: (time) => (clock.advance(time), give()) };
}

/** A header in hex, with its length and its checksum added. */
function tpdu(header, data = '') {
  const octets = concat([[hex(header).length + 4], hex(header), [0xc3, 2, 0, 0], hex(data)]);
  setChecksum(octets, octets[0] - 1);
  return toHex(octets);
}

function calling(confirm = TPDUS.CC) {
  const end = scripted(1);
  const user = end.connect();
  end.give();
  return { ...end, user, answer: end.give(confirm) };
}

function called() {
  const end = scripted(2);
  end.give(TPDUS.CR, TPDUS.AK0);
  return { ...end, user: end.users[0] };
}

test.each(Object.entries(TPDUS))('the codec writes %s as it was read', (_, vector) => {
  const [read] = decodeTpdus(hex(vector));
  const parameters = read.parameters.slice(0, -1);
  expect([read.checksum, toHex(encodeTpdu({ ...read, parameters }))]).toEqual(['good', vector]);
});

describe('the called end', () => {
  test('opens at the third step, takes data, and confirms the release', () => {
    const { give, users } = scripted(2);
    const CC = '10 DF 00 01 00 02 40 C0 01 09 C6 01 00';
    expect([give(TPDUS.CR), give(TPDUS.CR), users.length, users[0].isOpen]).toEqual([
      [CC],
      [CC],
      1,
      false,
    ]);
    expect([give(TPDUS.DT0), give(TPDUS.CR)]).toEqual([['08 6F 00 01 01'], []]);
    expect([give(TPDUS.DR), give(TPDUS.DR)]).toEqual([
      ['09 C0 00 01 00 02'],
      ['09 C0 00 01 00 02'],
    ]);
    expect(users[0]).toMatchObject({
      units: [hex('09 03 11 01 01')],
      closings: 1,
      fault: undefined,
    });
  });

  test('answers extended formats, expedited data and 8192 octets with what it has', () => {
    expect(scripted(2).give(tpdu('E1 00 00 00 01 42 C0 01 0D C4 01 01 C1 01 07'))).toEqual([
      '13 DF 00 01 00 02 40 C0 01 0B C1 01 07 C6 01 00',
    ]);
  });

  test.each([
    ['a CR for class 0', '06 E0 00 00 00 01 00', ['0A 80 00 01 00 00 82']],
    ['a CR for another extension', tpdu('E1 00 00 00 01 40 C2 01 32'), ['0A 80 00 01 00 00 03']],
    ['a CC that nobody awaits', TPDUS.CC, ['0A 80 00 02 00 01 84']],
    ['a CR with a wrong checksum', TPDUS.CR.replace('FC 74', 'FC 75'), []],
    ['unit data', UNIT_DATA, []],
    ['a DT for no connection', TPDUS.DT0, []],
  ])('opens nothing for %s', (_, given, answer) => {
    const { give, users } = scripted(2, { calledExtension: '1' });
    expect([give(given), users]).toEqual([answer, []]);
  });

  test('holds what comes early, acknowledges duplicates, and drops what has no checksum', () => {
    const { give, user } = called();
    expect(give(tpdu('F0 00 02 81', 'BB'), tpdu('F0 00 02 90', 'EE'), '04 F0 00 02 80 EE')).toEqual(
      ['08 6F 00 01 00'],
    );
    expect(give(`${TPDUS.AK0} ${tpdu('F0 00 02 00', 'AA')}`)).toEqual(['08 6F 00 01 02']);
    expect([give(tpdu('F0 00 02 00', 'AA')), user.units]).toEqual([
      ['08 6F 00 01 02'],
      [hex('AA BB')],
    ]);
  });

  test('keeps apart two neighbours that give no NSAP address and the same reference', () => {
    const { entity, network, users } = scripted(2);
    for (const address of ['101', '102']) {
      const path = { neighbour: network.neighbourAt(address), local: hex(''), remote: hex('') };
      entity.receive(hex(TPDUS.CR), path);
      entity.receive(hex(TPDUS.AK0), path);
      if (address === '102') entity.receive(hex(TPDUS.DT0), path);
    }
    expect(users.map(({ units }) => units)).toEqual([[], []]);
  });

  test('releases when a unit passes 1 MiB', () => {
    const { give, user } = called();
    const sent = Array.from({ length: 2098 }, (_, at) => {
      const octets = encodeTpdu({
        kind: 'DT',
        destination: 2,
        number: at % 128,
        end: false,
        data: new Uint8Array(500),
      });
      return give(toHex(octets));
    });
    expect(sent.at(-1)).toEqual(['0A 80 00 01 00 02 85']);
    give(tpdu('C0 00 02 00 01'));
    expect(user.fault.message).toMatch(/1 MiB/);
  });
});

describe('the caller', () => {
  test('sends CR eight times, ever more slowly, and then gives up', () => {
    const { connect, give, wait } = scripted(1);
    const user = connect();
    const sent = [...give(), ...Array.from({ length: 300 }, () => wait(1000)).flat()];
    expect(sent).toEqual(Array(8).fill('10 EF 00 00 00 01 40 C0 01 09 C6 01 00'));
    expect(user.fault.message).toMatch(/did not set up a class 4/);
  });

  test('answers each CC with an AK, and keeps to the credit and the size', () => {
    const { give, user, answer } = calling();
    expect([answer, give(TPDUS.CC)]).toEqual([['08 6F 00 02 00'], ['08 6F 00 02 00']]);
    user.send(new Uint8Array(2600));
    const sizes = (tpdus) => tpdus.map((sent) => [sent.slice(12, 14), hex(sent).length + 4]);
    expect(sizes(give())).toEqual(['00', '01', '02', '03'].map((number) => [number, 512]));
    expect(sizes(give(TPDUS.AK1))).toEqual([['04', 512]]);
    expect(give(tpdu('6F 00 01 00'), tpdu('6F 00 01 09'))).toEqual([]);
  });

  test('repeats the oldest DT on T1, and sends DR only after the last AK', () => {
    const { give, wait, user } = calling();
    user.send(hex('AA'), hex('BB'));
    user.service.close();
    expect([give().length, wait(3100)]).toEqual([2, ['08 F0 00 02 80 AA']]);
    expect([give(TPDUS.AK1), give(tpdu('64 00 01 02'))]).toEqual([[], ['0A 80 00 02 00 01 80']]);
    expect([wait(3100), give(TPDUS.DC)]).toEqual([['0A 80 00 02 00 01 80'], []]);
    expect(user).toMatchObject({ closings: 1, fault: undefined });
  });

  test('sends AK every 20 s, and gives up after 320 s of silence', () => {
    const { wait, user } = calling();
    const sent = Array.from({ length: 16 }, () => wait(20_000)).flat();
    expect(sent).toEqual([...Array(15).fill('08 6F 00 02 00'), '0A 80 00 02 00 01 00']);
    expect(user.fault.message).toMatch(/stopped answering/);
  });

  test('is told why it was refused, and refuses a CC for another class', () => {
    expect(calling(tpdu('80 00 01 00 00 03')).user.fault).toMatchObject({
      code: 'unknown-address',
      retry: 'never',
    });
    expect(calling(tpdu('D4 00 01 00 02 20')).answer).toEqual(['0A 80 00 02 00 01 82']);
  });
});

test('units arrive once and in order over a network that loses, repeats, damages and reorders', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const [clock, random] = [new VirtualClock(), seededRandom(seed)];
      const ends = [system(clock, 1), system(clock, 2)];
      ends.forEach(({ call }, at) => {
        const carry = (pdu) => {
          const octets = hex(pdu);
          if (random() < 0.03) octets[Math.floor(random() * octets.length)] ^= 0x10;
          clock.after(random() * 300, () => ends[1 - at].call.user.received(octets));
        };
        call.wake = () =>
          clock.after(0, () => {
            call.awake = true;
            for (const pdu of call.take())
              for (const chance of [0.92, 0.05]) if (random() < chance) carry(pdu);
          });
      });
      const units = () =>
        Array.from({ length: 70 }, (_, at) =>
          new Uint8Array(1 + Math.floor(random() * 1200)).fill(at),
        );
      const [there, back, caller] = [units(), units(), ends[0].connect()];
      caller.send(...there);
      clock.runUntil(() => ends[1].users.length > 0, 600_000);
      const [answerer] = ends[1].users;
      answerer.send(...back);
      clock.runUntil(() => caller.units.length === back.length, 3_600_000);
      caller.service.close();
      clock.runUntil(() => caller.closings + answerer.closings === 2, 3_600_000);
      expect([answerer.units, caller.units].map((all) => all.map(toHex))).toEqual(
        [there, back].map((all) => all.map(toHex)),
      );
      expect([caller.fault, answerer.fault, caller.closings]).toEqual([undefined, undefined, 1]);
    }),
    { numRuns: 8 },
  );
});
