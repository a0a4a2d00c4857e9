/** Full duplex on V.21 or V.23. The answerer sends mark, and the caller replies with its own. */
import { otherEnd, type Role } from '../../core/services';
import type { Samples } from '../audio';
import {
  type FskChannel,
  V21_CHANNEL_1,
  V21_CHANNEL_2,
  V23_BACKWARD,
  V23_FORWARD,
} from '../fsk/fsk-channels';
import { FskDemodulator } from '../fsk/fsk-demodulator';
import { FskModulator } from '../fsk/fsk-modulator';
import { OctetSender } from '../octet-bits';
import type { Bit } from '../signal';
import type { Pump, PumpUser } from './pump';

/** Times are in milliseconds. */
interface Manner {
  readonly title: string;
  readonly channels: Readonly<Record<Role, FskChannel>>;
  /** For how long the far carrier must be heard: by the caller, with and without an answer tone first. */
  readonly proof: { readonly afterTone: number; readonly alone: number; readonly called: number };
  /** The caller's mark before its first character. */
  readonly lead: number;
  readonly longestGap: number;
}

const V23: Manner = {
  title: 'V.23 at 1200/75 bit/s',
  channels: { caller: V23_BACKWARD, called: V23_FORWARD },
  // Longer than the second tone of a dead number, which is close to the forward mark.
  proof: { afterTone: 300, alone: 500, called: 300 },
  lead: 400,
  longestGap: 1400,
};

export const FSK_MANNERS = {
  v21: {
    ...V23,
    title: 'V.21 at 300 bit/s',
    channels: { caller: V21_CHANNEL_1, called: V21_CHANNEL_2 },
    proof: { afterTone: 400, alone: 400, called: 400 },
    lead: 750,
  },
  v23: V23,
  prestel: V23,
  btx: V23,
  /** The Minitel 1B's specification. Its greeting, SEP 53, comes from the terminal above. */
  minitel: {
    ...V23,
    proof: { afterTone: 60, alone: 1700, called: 3000 },
    lead: 80,
    longestGap: 440,
  },
} satisfies Record<string, Manner>;

/** A carrier that has yet to prove itself may be away for so long at a time. */
const LONGEST_DIP = 60;

export class FskPump implements Pump {
  readonly demodulator: FskDemodulator;
  readonly sender = new OctetSender('start-stop');
  readonly bitsPerSecond: number;
  readonly longestGap: number;
  engaged = false;
  private readonly modulator: FskModulator;
  private heardFor = 0;
  private awayFor = 0;
  /** What came while the carrier was proving itself. */
  private early: number[] = [];
  private leadingBits = 0;

  constructor(
    private readonly manner: Manner,
    private readonly role: Role,
    level: number,
    private readonly user: PumpUser,
  ) {
    const own = manner.channels[role];
    this.bitsPerSecond = own.baud;
    this.longestGap = manner.longestGap;
    this.modulator = new FskModulator(own, level, () => this.nextBit());
    this.demodulator = new FskDemodulator(manner.channels[otherEnd(role)], {
      octet: (octet) => (this.engaged ? user.octet(octet) : this.early.push(octet)),
      carrierChanged: () => undefined,
    });
  }

  get hearsPeer(): boolean {
    return this.demodulator.carrier;
  }

  write(octets: Uint8Array): void {
    this.sender.add(octets);
  }

  transmit(samples: Samples): void {
    if (this.engaged || this.role === 'called') this.modulator.fill(samples);
  }

  listened(milliseconds: number): void {
    if (this.engaged) return;
    this.awayFor = this.hearsPeer ? 0 : this.awayFor + milliseconds;
    if (this.awayFor > LONGEST_DIP) [this.heardFor, this.early] = [0, []];
    if (this.hearsPeer) this.heardFor += milliseconds;
    if (this.heardFor >= this.proofTime) this.engage();
  }

  private get proofTime(): number {
    const { afterTone, alone, called } = this.manner.proof;
    if (this.role === 'called') return called;
    return this.user.answerToneLevel === undefined ? alone : afterTone;
  }

  private engage(): void {
    const { manner, user } = this;
    this.engaged = true;
    for (const octet of this.early.splice(0)) user.octet(octet);
    if (this.role === 'called') return user.connected(manner.title);
    this.leadingBits = Math.round((manner.lead * this.bitsPerSecond) / 1000);
  }

  private nextBit(): Bit {
    if (this.leadingBits === 0) return this.sender.nextBit() ?? 1;
    if (--this.leadingBits === 0) this.user.connected(this.manner.title);
    return 1;
  }
}
