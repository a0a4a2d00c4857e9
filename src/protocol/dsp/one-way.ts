/** A modem with nobody to answer it: for making a recording, and for reading one. */
import { SAMPLE_RATE, type Samples } from './audio';
import { SIGNAL_CHANNELS } from './channels';
import type { ChannelName, LineFraming } from './modulations';
import { OctetSender, octetsFromBits } from './octet-bits';
import type { Bit, BitSink, BitSource, Demodulator, Modulator, OctetSink } from './signal';

export interface OneWay {
  readonly channel: ChannelName;
  readonly framing: LineFraming;
  /** A zero changes the line's bit and a one keeps it. No V-series modem does so, but packet radio does. */
  readonly nrzi?: boolean | undefined;
}

/** In milliseconds. A recording can afford more than a turn on a line. */
const LEAST_LEAD = { sync: 90, 'start-stop': 400 };
const TRAILING_BITS = 24;

/** One burst: ones, the octets, and ones again. The first last at least `lead` milliseconds. */
export function modulateBurst(way: OneWay, level: number, octets: Uint8Array, lead = 0): Samples {
  const channel = SIGNAL_CHANNELS[way.channel];
  const sender = new OctetSender(way.framing);
  sender.add(octets);
  const milliseconds = Math.max(lead, channel.lead, LEAST_LEAD[way.framing]);
  let leading = (milliseconds * channel.bitsPerSecond) / 1000;
  let trailing = TRAILING_BITS;
  const bits: BitSource = () =>
    leading-- > 0 ? 1 : (sender.nextBit() ?? (trailing-- > 0 ? 1 : undefined));
  return wholeSignal(channel.modulator(level, way.nrzi ? toNrzi(bits) : bits));
}

/** All that a modulator has to send. */
export function wholeSignal(modulator: Modulator): Samples {
  let samples = new Float32Array(SAMPLE_RATE);
  let length = modulator.fill(samples);
  while (length === samples.length) {
    const longer = new Float32Array(2 * length);
    longer.set(samples);
    samples = longer;
    length += modulator.fill(samples.subarray(length));
  }
  return samples.subarray(0, length);
}

/** A channel that finds characters gives them whatever the framing. */
export function octetDemodulator(way: OneWay, sink: OctetSink): Demodulator {
  const channel = SIGNAL_CHANNELS[way.channel];
  if (channel.finds === 'characters') return channel.demodulator(sink);
  const bits = octetsFromBits(way.framing, sink);
  return channel.demodulator(way.nrzi ? fromNrzi(bits) : bits);
}

function toNrzi(bits: BitSource): BitSource {
  let line: Bit = 1;
  return () => {
    const bit = bits();
    if (bit === undefined) return undefined;
    line = bit === line ? 1 : 0;
    return line;
  };
}

function fromNrzi(sink: BitSink): BitSink {
  let last: Bit = 1;
  return {
    bit: (bit) => {
      sink.bit(bit === last ? 1 : 0);
      last = bit;
    },
    carrierChanged: (present) => sink.carrierChanged(present),
  };
}
