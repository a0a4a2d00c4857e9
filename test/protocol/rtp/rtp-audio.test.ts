import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src/protocol/core/random';
import { encodeG711 } from '../../../src/protocol/dsp/g711';
import { decodeRtp } from '../../../src/protocol/rtp/packet';
import { RtpAudio } from '../../../src/protocol/rtp/rtp-audio';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { hex } from '../../support/octets';

const PEER = { host: '192.0.2.9', port: 4000 };
const OTHER = { host: '198.51.100.7', port: 6000 };
const PATH = {
  ...{ remote: PEER, held: false, events: 101, packetMilliseconds: 20 },
  codecs: [{ type: 8, law: 'a-law' }],
};

function call(path = {}, clock = new VirtualClock()) {
  const [sent, heard, endings] = [[], [], []];
  let pulled = 0;
  const send = (octets, to) => sent.push({ octets: Buffer.from(octets), to });
  const audio = new RtpAudio({ ...PATH, ...path }, send, clock, seededRandom(1));
  /** Runs of one A-law octet, of `silence` or of `lost`, each with its length. */
  const note = (what, count) =>
    heard.at(-1)?.[0] === what ? (heard.at(-1)[1] += count) : heard.push([what, count]);
  audio.attach({
    transmit: (samples) => samples.fill(++pulled / 1000),
    received: (samples) =>
      note(samples[0] ? encodeG711('a-law', samples)[0] : 'silence', samples.length),
    lost: (count) => note('lost', count),
    closed: (fault) => endings.push(fault),
  });
  /** The nth packet of 20 ms, whose every octet is n. */
  const give = (
    n,
    { sequence = n, time = 160 * n, size = 160, type = 8, ssrc = 7, from = PEER } = {},
  ) => {
    const datagram = Buffer.alloc(12 + size, n);
    datagram.writeUInt16BE(0x8000 | type);
    datagram.writeUInt16BE((65_533 + sequence) % 2 ** 16, 2);
    datagram.writeUInt32BE((2 ** 32 - 500 + time) % 2 ** 32, 4);
    datagram.writeUInt32BE(ssrc, 8);
    audio.receive(datagram, from);
  };
  return { clock, audio, sent, heard, endings, give, pulled: () => pulled };
}

const whole = (...numbers) => numbers.map((n) => [n, 160]);

describe('a packet', () => {
  it('is read past its CSRCs and extension, and short of its padding', () => {
    const packet = hex('B1 88 1234 00000100 0A0B0C0D  11111111  BEDE0001 22222222  D5D4 000003');
    expect(decodeRtp(packet)).toEqual({
      ...{ marker: true, type: 8, sequence: 0x1234, timestamp: 256, source: 0x0a0b0c0d },
      payload: hex('D5D4'),
    });
  });

  it.each([
    '80C8 0006 00000001 00000000',
    '0001 0000 2112A442 00000000',
    '8008 00',
    '9008 0000 00000000 00000000 0000FFFF',
  ])('is not %s', (text) => expect(decodeRtp(hex(text))).toBeUndefined());

  it('gives the modem at most 1.7 s of sound, whatever is in it', () => {
    const header = fc.tuple(
      fc.constantFrom(0x80, 0x90, 0xa0, 0x8f),
      fc.constantFrom(0, 8, 13, 101),
    );
    const rest = fc.uint8Array({ minLength: 0, maxLength: 3000, size: 'max' });
    fc.assert(
      fc.property(fc.array(fc.tuple(header, rest, fc.nat(300))), (datagrams) => {
        const { audio, heard, clock, give } = call();
        for (const [start, more, wait] of datagrams) {
          give(1, { time: 999 * wait * wait });
          clock.advance(wait);
          heard.length = 0;
          audio.receive(Uint8Array.of(...start, ...more), PEER);
          expect(heard.reduce((sum, [, count]) => sum + count, 0)).toBeLessThan(13_600);
        }
      }),
    );
  });
});

describe('receiving', () => {
  it('puts packets in order across the wrap of both counters, and drops copies', () => {
    const { give, heard } = call();
    for (const n of [1, 3, 2, 2, 5, 5, 4, 1, 6]) give(n);
    expect(heard).toEqual(whole(1, 2, 3, 4, 5, 6));
  });

  it('waits 60 ms for a missing packet, marks exactly its samples as lost, and drops it if it comes', () => {
    const { give, heard, clock } = call();
    for (const n of [1, 4]) give(n);
    clock.advance(59);
    expect(heard).toEqual(whole(1));
    clock.advance(1);
    for (const n of [2, 5]) give(n);
    expect(heard).toEqual([[1, 160], ['lost', 320], ...whole(4, 5)]);
  });

  it('adds nothing when packets are held up for most of a second', () => {
    const { give, heard, clock } = call();
    give(1);
    clock.advance(850);
    for (const n of [2, 3]) give(n);
    expect(heard).toEqual(whole(1, 2, 3));
  });

  it.each([300, 5000])('gives %i ms of suppressed silence as just so many zeros', (pause) => {
    const { give, heard, clock } = call();
    give(1);
    give(2, { type: 13, size: 1 });
    clock.advance(pause);
    give(3, { time: 320 + 8 * pause });
    expect(heard).toEqual([[1, 160], ['silence', 8 * pause], ...whole(3)]);
  });

  it.each([
    ['the SSRC changes', (n) => ({ ssrc: 8, sequence: 900 + n, time: 77_777 + 160 * n })],
    ['the SSRC alone changes', () => ({ ssrc: 8 })],
    ['the sequence restarts far off', (n) => ({ sequence: 30_000 + n })],
    ['the sequence restarts just behind', (n) => ({ sequence: n - 2 })],
    ['the sequence skips a little', (n) => ({ sequence: n + 20 })],
    ['the timestamp leaps ahead', (n) => ({ time: 16_000 + 160 * n })],
    ['the timestamp leaps back', (n) => ({ time: 160 * n - 900_000 })],
    ['both restart', (n) => ({ sequence: 50_000 + n, time: 160 * n - 900_000 })],
  ])('loses no sample when %s', (_, changed) => {
    const { give, heard, clock } = call();
    for (const n of [1, 2, 3]) give(n);
    for (const n of [4, 5, 6]) give(n, changed(n));
    clock.advance(60);
    expect(heard).toEqual(whole(1, 2, 3, 4, 5, 6));
  });

  it('takes packets of any length, changing at any time', () => {
    const { give, heard } = call();
    const sizes = [320, 320, 160, 80, 240, 1, 1600, 160];
    let time = 0;
    for (const [n, size] of sizes.entries()) give(n, { size, time: (time += size) - size });
    expect(heard).toEqual([...sizes.entries()]);
  });

  it('reads each packet by its own type, and passes over events and unknown types', () => {
    const { give, heard } = call();
    give(1);
    give(2, { type: 100, size: 4 });
    give(3, { type: 101, size: 4 });
    give(0x80, { type: 0, sequence: 4, time: 320 });
    // The highest value is 80 in µ-law, and AA in A-law.
    expect(heard).toEqual(whole(1, 0xaa));
  });

  it('takes a hold for loss, so that the carrier stands, and does not hear its music', () => {
    const { give, heard, audio, clock, sent } = call();
    give(1);
    audio.change({ ...PATH, remote: undefined, held: true });
    give(2);
    clock.advance(2000);
    expect([heard, sent]).toEqual([[...whole(1), ['lost', 16_000]], []]);
    audio.change(PATH);
    give(3, { sequence: 2, time: 320 + 16_000 });
    clock.advance(20);
    expect([heard.at(-1), sent.length]).toEqual([[3, 160], 1]);
  });

  it.each([
    [false, 12_200, /^The call was answered, but no sound came .*one-way audio/],
    [true, 30_200, /^The sound from the other end stopped/],
  ])('ends the call when no sound comes (some came: %s)', (some, limit, sentence) => {
    const { give, clock, endings } = call();
    if (some) give(1);
    clock.runUntil(() => endings.length > 0);
    expect([clock.now(), clock.pending]).toEqual([limit, 0]);
    expect(endings[0].message).toMatch(sentence);
  });
});

describe("the other end's address", () => {
  it('is where its first sound comes from, behind a NAT; later nobody can take the call', () => {
    const { give, heard, clock, sent } = call();
    give(1, { from: OTHER });
    give(2, { from: { ...OTHER, port: 1 } });
    clock.advance(0);
    expect([heard, sent[0].to]).toEqual([whole(1), OTHER]);
  });

  it('is the agreed one as soon as that sends, and a refresh does not open it again', () => {
    const { give, heard, audio } = call();
    give(1, { from: OTHER });
    give(2);
    audio.change(PATH);
    give(3, { from: OTHER });
    expect(heard).toEqual(whole(1, 2));
  });

  it('moves with a re-INVITE, though stragglers are still heard', () => {
    const { give, heard, audio, clock, sent } = call();
    give(1);
    audio.change({ ...PATH, remote: OTHER, codecs: [{ type: 0, law: 'mu-law' }] });
    give(2);
    clock.advance(0);
    give(3, { from: OTHER });
    give(4);
    expect([heard, sent[0].to, sent[0].octets[1] & 0x7f]).toEqual([whole(1, 2, 3), OTHER, 0]);
  });
});

describe('sending', () => {
  it('leaves no gap after a cold start or a stall: what is overdue goes at once', () => {
    const timers = new VirtualClock();
    let stalled = 0;
    const clock = {
      now: () => timers.now() + stalled,
      after: (...words) => timers.after(...words),
    };
    const { sent, pulled } = call({}, clock);
    for (const stall of [250, 750]) {
      stalled += stall;
      timers.advance(500);
    }
    expect([sent.length, pulled()]).toEqual([101, 101]);
    for (const [n, { octets }] of sent.entries()) {
      expect([octets.length, octets.readUInt16BE()]).toEqual([172, n === 0 ? 0x8088 : 0x8008]);
      expect((octets.readUInt16BE(2) - sent[0].octets.readUInt16BE(2)) & 0xffff).toBe(n);
      expect((octets.readUInt32BE(4) - sent[0].octets.readUInt32BE(4)) >>> 0).toBe(160 * n);
    }
  });

  it('sends digits as the events of RFC 4733 before the modem is heard', () => {
    const { audio, clock, sent, pulled } = call();
    audio.sendDigits(',#');
    clock.advance(2199 - 20);
    const events = sent.map(({ octets }) => octets).filter((octets) => octets.length === 16);
    expect(events.map((octets) => `${octets[1]} ${octets.toString('hex', 12)}`)).toEqual([
      ...['229 0b0a00a0', '101 0b0a0140', '101 0b0a01e0', '101 0b0a0280'],
      ...['101 0b8a0320', '101 0b8a0320', '101 0b8a0320'],
    ]);
    expect(new Set(events.map((octets) => octets.readUInt32BE(4))).size).toBe(1);
    expect([sent.indexOf(sent.find(({ octets }) => octets === events[0])), pulled()]).toEqual([
      100, 0,
    ]);
  });

  it('follows its last samples with silence, and only then says that it has closed', () => {
    const { audio, clock, sent, endings } = call();
    clock.advance(0);
    audio.close();
    expect(endings).toEqual([]);
    clock.advance(1000);
    expect([sent.length, sent.at(-1).octets[12], endings]).toEqual([10, 0xd5, [undefined]]);
  });
});
