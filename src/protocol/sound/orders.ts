/**
 * A software modem runs on a thread of its own, beside its sound, so that nothing else that the
 * program does can leave a gap in it. These are the messages between the two threads: plain data,
 * and octets rather than samples, but for speech.
 */
import { Fault } from '../core/fault';
import type { SubchannelNews, SubchannelOrder } from '../core/subchannel';
import type { SoftModemCall } from '../dsp/modulations';
import type { AccessEvent } from '../modem/events';

export type SoundOrder =
  /** The first order is one of these four. */
  | { readonly kind: 'connect'; readonly call: SoftModemCall }
  | { readonly kind: 'meter' }
  | { readonly kind: 'loopback' }
  | { readonly kind: 'microphone' }
  | { readonly kind: 'write'; readonly octets: Uint8Array }
  | { readonly kind: 'raise' }
  | { readonly kind: 'drop' }
  | { readonly kind: 'subchannel'; readonly order: SubchannelOrder }
  | { readonly kind: 'close' };

export interface InputLevel {
  /** In dBm0. */
  readonly level: number;
  readonly clipped: boolean;
}

export type SoundReport =
  /** The first samples have come in. */
  | { readonly kind: 'sounding' }
  | ({ readonly kind: 'level' } & InputLevel)
  | { readonly kind: 'event'; readonly event: AccessEvent }
  | {
      readonly kind: 'connected';
      readonly bitsPerSecond: number | undefined;
      readonly keyed: boolean;
      readonly subchannel?: boolean;
    }
  | { readonly kind: 'received'; readonly octets: Uint8Array }
  /** The modem has taken so many more octets. */
  | { readonly kind: 'taken'; readonly count: number; readonly congested: boolean }
  | { readonly kind: 'clear-to-send' }
  /** Also what a microphone hears. */
  | { readonly kind: 'subchannel'; readonly news: SubchannelNews }
  | { readonly kind: 'carrier'; readonly present: boolean }
  /** The last report. A loopback test that went well has a verdict. */
  | { readonly kind: 'ended'; readonly fault?: PlainFault; readonly verdict?: string };

/** Starts a thread with a sound of its own, and gives the way to order it. It goes after `ended`. */
export type OpenSound = (reported: (report: SoundReport) => void) => (order: SoundOrder) => void;

export type PlainFault = Pick<Fault, 'layer' | 'code' | 'message' | 'retry'>;

export function plainFault(fault: Fault | undefined): PlainFault | undefined {
  return (
    fault && { layer: fault.layer, code: fault.code, message: fault.message, retry: fault.retry }
  );
}

export function revivedFault(plain: PlainFault | undefined): Fault | undefined {
  return plain && new Fault(plain.layer, plain.code, plain.message, { retry: plain.retry });
}

/** The report of a sound card or a thread that cannot do its work. */
export function soundFailure(code: string, message: string): SoundReport {
  return { kind: 'ended', fault: { layer: 'line', code, message, retry: 'later' } };
}
