import { connectSoftModem } from '../../../src/protocol/dsp/line/soft-modem';
import { MODULATIONS } from '../../../src/protocol/dsp/modulations';
import { TelephoneChannel } from '../../../src/protocol/simulation/telephone-channel';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { joined } from '../../support/audio';

/** A channel on which either end may be a modem or a recording. */
export class Call {
  clock = new VirtualClock();

  constructor(conditions = {}) {
    this.conditions = conditions;
    this.channel = new TelephoneChannel(this.clock, conditions);
  }

  audio = (role) => (role === 'caller' ? this.channel.a : this.channel.b);

  /** Collects all that happens to the modem at this end. */
  modem(role, modulation, more = {}) {
    const { duplex, framings } = MODULATIONS[modulation];
    const end = { heard: [], texts: [], breaks: 0, closings: 0 };
    const call = { role, modulation, framing: framings[0], halfDuplex: duplex === 'half', ...more };
    const emit = ({ text, reading }) => (text ? end.texts.push(text) : (end.reading = reading));
    const ended = (fault) => Object.assign(end, { fault, endedAt: this.clock.now() }).closings++;
    end.cancel = connectSoftModem(this.audio(role), call, this.clock, emit, {
      connected: (line) => {
        Object.assign(end, { line, connectedAt: this.clock.now() });
        line.attach({
          received: (octets) => end.heard.push(...octets),
          carrierChanged: () => end.breaks++,
          drained: () => (end.drained = true),
          closed: ended,
        });
      },
      failed: ended,
    });
    end.turn = (octets) =>
      end.line.keying.raise(() => (end.line.write(octets), end.line.keying.drop()));
    return end;
  }

  /** Plays the sound at this end and then silence. The result gives what it has heard. */
  tape(role, sound) {
    const heard = [];
    let at = 0;
    this.audio(role).attach({
      transmit: (samples) => samples.set(sound.subarray(at, (at += samples.length))),
      received: (samples) => heard.push(samples.slice()),
      lost() {},
      closed() {},
    });
    return () => joined(...heard);
  }

  /** Sends back all that it hears, as loud as it came. */
  mirror(role) {
    const heard = [];
    this.audio(role).attach({
      transmit: (samples) => samples.set(heard.shift() ?? []),
      received: (samples) => heard.push(samples.slice()),
    });
  }

  until(done, limit = 90_000) {
    if (!this.clock.runUntil(done, limit)) throw new Error(`It never came to ${done}`);
  }
}

/** The amplitude of one frequency in a stretch of sound, between two times in milliseconds. */
export function amplitudeOf(samples, frequency, from, until) {
  let [x, y] = [0, 0];
  for (let at = 8 * from; at < 8 * until; at++) {
    x += samples[at] * Math.cos((2 * Math.PI * frequency * at) / 8000);
    y += samples[at] * Math.sin((2 * Math.PI * frequency * at) / 8000);
  }
  return Math.hypot(x, y) / (4 * (until - from));
}

/** From when until when there is sound, in milliseconds, for each stretch of it. */
export function stretches(samples) {
  const found = [];
  samples.forEach((sample, at) => {
    if (Math.abs(sample) < 0.01) return;
    if (at / 8 - (found.at(-1)?.[1] ?? -Infinity) > 10) found.push([at / 8, at / 8]);
    else found.at(-1)[1] = at / 8;
  });
  return found;
}
