import { expect, test } from 'vitest';
import { octetsFromBits } from '../../../src/protocol/dsp/octet-bits';
import { modulateBurst } from '../../../src/protocol/dsp/one-way';
import { Scrambler } from '../../../src/protocol/dsp/v22/v22-coding';
import { demodulateAll, joined, quiet, randomOctets, tones, withNoise } from '../../support/audio';
import { Call, stretches } from './support';

const OCTETS = randomOctets(200);
const POOR = {
  loss: 20,
  sections: 3,
  offset: 7,
  drift: 100,
  echo: 15,
  crosstalk: 15,
  delay: 150,
  noise: -55,
};

function connected(conditions, modulations = ['v22bis', 'v22bis']) {
  const call = new Call(conditions);
  const ends = ['caller', 'called'].map((role, at) =>
    call.modem(role, modulations[at], { direct: true }),
  );
  call.until(() => ends.every(({ line }) => line), 15_000);
  const exchange = () => {
    for (const end of ends) {
      end.line.write(OCTETS);
      end.heard.length = 0;
    }
    call.clock.advance(2500);
    return ends.map(({ heard }) => Uint8Array.from(heard));
  };
  return { call, ends, exchange };
}

test.each([
  ['v22bis', 'v22bis', 2400],
  ['v22bis', 'v22', 1200],
  ['v22', 'v22bis', 1200],
  ['v22', 'v22', 1200],
])('%s calls %s on a poor line at %i bit/s', (caller, called, rate) => {
  const { ends, exchange } = connected({ ...POOR }, [caller, called]);
  expect(ends.map(({ line }) => line.bitsPerSecond)).toEqual([rate, rate]);
  expect(exchange()).toEqual([OCTETS, OCTETS]);
});

test('the handshake comes through the loss of one packet in twenty', () => {
  for (let seed = 1; seed <= 12; seed++) {
    const { call, exchange } = connected({ ...POOR, packetLoss: 0.05, seed });
    call.conditions.packetLoss = 0;
    call.clock.advance(4000);
    expect(exchange(), `seed ${seed}`).toEqual([OCTETS, OCTETS]);
  }
});

test('a gap of 200 ms needs no training afresh, but a crash of noise gets it', () => {
  const { call, ends, exchange } = connected({ ...POOR });
  const during = (milliseconds, conditions) => {
    Object.assign(call.conditions, conditions);
    call.clock.advance(milliseconds);
    Object.assign(call.conditions, POOR, { packetLoss: 0 });
    call.clock.advance(3000);
  };
  const retrained = () => ends.some(({ texts }) => texts.join().includes('training again'));
  during(200, { packetLoss: 1 });
  expect([retrained(), ...exchange()]).toEqual([false, OCTETS, OCTETS]);
  during(1000, { noise: -28 });
  expect([retrained(), ...exchange()]).toEqual([true, OCTETS, OCTETS]);
});

test('the caller replies 611 ms after the 2225 Hz that some answerers send', () => {
  const call = new Call();
  call.modem('caller', 'v22bis', { direct: true });
  const heard = call.tape('called', tones([[500], [2000, 2225]]));
  call.clock.advance(2000);
  // 155 ms to recognise it and 456 of silence, and the time of a packet and two filters.
  expect(stretches(heard())[0][0] - 500).toBeCloseTo(611 + 25, -1.6);
});

test.each(['v22-call', 'v22-answer', 'v22bis-call', 'v22bis-answer'])(
  'a recording of %s alone is read',
  (channel) => {
    const way = { channel, framing: 'start-stop' };
    const sound = joined(quiet(500), modulateBurst(way, -13, OCTETS), quiet(500));
    expect(demodulateAll(way, withNoise(sound, 16))).toEqual(OCTETS);
  },
);

test('after 64 ones on the line the scrambler inverts a bit, and the descrambler too', () => {
  const [sender, receiver] = [new Scrambler(), new Scrambler()];
  // Whatever makes a one on the line, and then ones, on which it would stay.
  const input = [...'1'.repeat(14), ...'000', ...'1'.repeat(100)].map(Number);
  const line = input.map((bit) => sender.scramble(bit));
  expect(line.indexOf(0)).toBe(64);
  expect(line.map((bit) => receiver.descramble(bit))).toEqual(input);
});

test('V.14: a missing stop bit loses nothing, and a break is not a flood of NULs', () => {
  const heard = [];
  const sink = octetsFromBits('start-stop', { octet: (octet) => heard.push(octet) });
  const [A, B] = ['010000010', '001000010'];
  for (const bit of `11${A}${B}1${'0'.repeat(100)}11${A}1`) sink.bit(Number(bit));
  expect(heard).toEqual([0x41, 0x42, 0, 0x41]);
});
