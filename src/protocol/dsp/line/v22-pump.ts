import type { Role } from '../../core/services';
import { FLAG } from '../../hdlc/delimiting';
import type { Samples } from '../audio';
import type { LineFraming } from '../modulations';
import { OctetSender, octetsFromBits } from '../octet-bits';
import type { Bit, Demodulator } from '../signal';
import { V22Modem } from '../v22/handshake';
import type { V22Rate } from '../v22/v22-coding';
import type { Pump, PumpUser } from './pump';

/** Full duplex on V.22 or V.22 bis, with V.14's characters or synchronous HDLC. */
export class V22Pump implements Pump {
  readonly demodulator: Demodulator;
  readonly sender: OctetSender;
  /** Long enough for two tries at training afresh. */
  readonly longestGap = 5000;
  bitsPerSecond: number;
  private readonly modem: V22Modem;
  private receiving = false;
  private connected = false;

  constructor(
    role: Role,
    fastest: V22Rate,
    private readonly framing: LineFraming,
    level: number,
    private readonly user: PumpUser,
  ) {
    this.sender = new OctetSender(framing);
    this.bitsPerSecond = fastest;
    const bits = octetsFromBits(framing, {
      octet: (octet) => user.octet(octet),
      carrierChanged: () => undefined,
    });
    this.modem = new V22Modem(role, fastest, level, {
      bit: (bit) => bits.bit(bit),
      carrierChanged: (present) => bits.carrierChanged(present),
      nextBit: () => this.nextBit(),
      rateChanged: (rate) => this.rateChanged(rate),
    });
    this.demodulator = this.modem.demodulator;
  }

  get engaged(): boolean {
    return this.modem.engaged;
  }

  get hearsPeer(): boolean {
    return this.receiving && this.demodulator.carrier;
  }

  write(octets: Uint8Array): void {
    this.sender.add(octets);
  }

  transmit(samples: Samples): void {
    this.modem.modulator.fill(samples);
  }

  listened(): void {
    return;
  }

  private rateChanged(rate: V22Rate | undefined): void {
    this.receiving = rate !== undefined;
    if (rate !== undefined) this.bitsPerSecond = rate;
    else if (this.connected)
      this.user.notice('The line is poor, and the modems are training again.');
  }

  /** The first bit that is asked for shows that we may send. */
  private nextBit(): Bit {
    if (!this.receiving) return 1;
    if (!this.connected) {
      this.connected = true;
      const rate = this.bitsPerSecond;
      this.user.connected(`${rate === 2400 ? 'V.22 bis' : 'V.22'} at ${rate} bit/s`);
    }
    const bit = this.sender.nextBit();
    if (bit !== undefined || this.framing === 'start-stop') return bit ?? 1;
    // Ones between frames would tell the peer that the channel is idle (ISO 7776 §3.11).
    this.sender.add([FLAG]);
    return this.nextBit();
  }
}
