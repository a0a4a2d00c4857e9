/** Each signal that one end of a call may send, with its modulator and its demodulator. */
import type { Role } from '../core/services';
import {
  type FskChannel,
  V21_CHANNEL_1,
  V21_CHANNEL_2,
  V23_BACKWARD,
  V23_FORWARD,
  V23_FORWARD_600,
} from './fsk/fsk-channels';
import { FskDemodulator } from './fsk/fsk-demodulator';
import { FskModulator } from './fsk/fsk-modulator';
import type { ChannelName } from './modulations';
import type { Passband } from './passband/pulse';
import type { BitSink, BitSource, Demodulator, Modulator, OctetSink } from './signal';
import { soloProgramme } from './v22/handshake';
import { V22_BANDS, type V22Rate } from './v22/v22-coding';
import { V22Demodulator } from './v22/v22-demodulator';
import { V22Modulator } from './v22/v22-modulator';
import {
  ALTERNATIVE_A,
  ALTERNATIVE_B,
  HALF_RATE,
  V26_BAND,
  type V26Coding,
} from './v26/v26-coding';
import { V26Demodulator } from './v26/v26-demodulator';
import { v26Modulator } from './v26/v26-modulator';

interface Sending {
  readonly bitsPerSecond: number;
  /** For how many milliseconds a burst begins with ones, so that the receiver can lock. */
  readonly lead: number;
  modulator(level: number, bits: BitSource): Modulator;
}

/** A synchronous modem finds bits. The others have no clock of their own, and find characters. */
export type SignalChannel = Sending &
  (
    | { readonly finds: 'bits'; readonly band: Passband; demodulator(sink: BitSink): Demodulator }
    | {
        readonly finds: 'characters';
        readonly band?: undefined;
        demodulator(sink: OctetSink): Demodulator;
      }
  );

const v26 = (coding: V26Coding): SignalChannel => ({
  bitsPerSecond: V26_BAND.baud * coding.bitsPerSymbol,
  // From circuit 105 to 106, V.26 bis allows 65 to 100 ms.
  lead: 70,
  finds: 'bits',
  band: V26_BAND,
  modulator: (level, bits) => v26Modulator(coding, level, bits),
  demodulator: (sink) => new V26Demodulator(coding, sink),
});

const fsk = (channel: FskChannel, lead: number): SignalChannel => ({
  bitsPerSecond: channel.baud,
  lead,
  finds: 'characters',
  modulator: (level, bits) => new FskModulator(channel, level, bits),
  demodulator: (sink) => new FskDemodulator(channel, sink),
});

const v22 = (sender: Role, rate: V22Rate): SignalChannel => ({
  bitsPerSecond: rate,
  lead: 100,
  finds: 'bits',
  band: V22_BANDS[sender],
  modulator: (level, bits) => {
    const modulator = new V22Modulator(sender, level, bits);
    modulator.play(soloProgramme(sender, rate));
    return modulator;
  },
  demodulator: (sink) => new V22Demodulator(sender, rate, sink),
});

export const SIGNAL_CHANNELS: Readonly<Record<ChannelName, SignalChannel>> = {
  v26bis: v26(ALTERNATIVE_B),
  'v26bis-1200': v26(HALF_RATE),
  v26a: v26(ALTERNATIVE_A),
  v23: fsk(V23_FORWARD, 40),
  'v23-600': fsk(V23_FORWARD_600, 40),
  'v23-back': fsk(V23_BACKWARD, 160),
  'v21-call': fsk(V21_CHANNEL_1, 400),
  'v21-answer': fsk(V21_CHANNEL_2, 400),
  'v22-call': v22('caller', 1200),
  'v22-answer': v22('called', 1200),
  'v22bis-call': v22('caller', 2400),
  'v22bis-answer': v22('called', 2400),
};
