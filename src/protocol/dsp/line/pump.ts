/** A data pump is the part of a modem that takes over once V.25's tones are done. */
import type { CarrierKeying } from '../../core/line';
import type { Samples } from '../audio';
import type { OctetSender } from '../octet-bits';
import type { Demodulator } from '../signal';

export interface Pump {
  readonly demodulator: Demodulator;
  /** Holds what was written and has not been sent. */
  readonly sender: OctetSender;
  /** In our direction. */
  readonly bitsPerSecond: number;
  readonly keying?: CarrierKeying;
  /** The far modem has been recognised, so we are sending or about to. */
  readonly engaged: boolean;
  /** What the demodulator has is the far modem, and not our echo. */
  readonly hearsPeer: boolean;
  /** In milliseconds: a carrier that is away for longer has been lost. */
  readonly longestGap: number;
  write(octets: Uint8Array): void;
  /** The samples come as silence. */
  transmit(samples: Samples): void;
  /** The demodulator has been given so many more milliseconds of sound. */
  listened(milliseconds: number): void;
}

export interface PumpUser {
  /** In dBm0, once the far end's answer tone has been heard. */
  readonly answerToneLevel: number | undefined;
  /** Data can flow. `how` names the modulation and the rate. */
  connected(how: string): void;
  octet(octet: number): void;
  /** On a half-duplex line, the peer's carrier ended before its turn did. */
  turnBrokeOff(): void;
  notice(text: string): void;
}
