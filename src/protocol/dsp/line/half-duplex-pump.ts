/** A carrier that the link keys on and off (T.71 §2.4): V.26 bis, or V.23's forward channel. */
import type { CarrierKeying } from '../../core/line';
import type { Role } from '../../core/services';
import type { Samples } from '../audio';
import type { SignalChannel } from '../channels';
import type { LineFraming } from '../modulations';
import { OctetSender, octetsFromBits } from '../octet-bits';
import type { Bit, Demodulator, Modulator } from '../signal';
import { EchoGuard } from './echo-guard';
import type { Pump, PumpUser } from './pump';
import { StartStopTurns, SynchronousTurns, type TurnSink } from './turn-finders';

// In milliseconds.
/** From circuit 105 to 106 in a call's first burst: the far modem's 109 may then take 700. */
const FIRST_LEAD = 750;
/** A gateway fills a lost packet with silence. A gap as short as this does not pass the turn. */
const LONGEST_DROPOUT = 80;
/** For how long we wait with our carrier while another is there: with frames on it, and without. */
const DEFERRAL = { turn: 8000, carrier: 200 };
/** Ones after the last octet, which carry it through the far receiver's filters. */
const TAIL_BITS = 6;

interface HalfDuplexSettings {
  readonly title: string;
  readonly channel: SignalChannel;
  readonly framing: LineFraming;
  readonly role: Role;
  readonly level: number;
  readonly carrierLead: number;
}

export class HalfDuplexPump implements Pump, CarrierKeying {
  readonly demodulator: Demodulator;
  readonly sender: OctetSender;
  readonly bitsPerSecond: number;
  readonly keying: CarrierKeying = this;
  readonly engaged = true;
  readonly longestGap = Infinity;
  private readonly guard: EchoGuard;
  private connected = false;

  private burst: Modulator | undefined;
  private firstBurst: boolean;
  /** Circuit 105 is on for the present burst. */
  private keyed = false;
  /** Flags that wait for the burst's first octets, since ones after a flag would pass the turn. */
  private opening: number[] = [];
  private leadingBits = 0;
  private trailingBits = 0;
  /** From `raise` until circuit 106 comes on. */
  private ready: (() => void) | undefined;
  private deferredFor = 0;

  private inTurn = false;
  private brokenOffFor: number | undefined;

  constructor(
    private readonly settings: HalfDuplexSettings,
    private readonly user: PumpUser,
  ) {
    const { channel, framing, role } = settings;
    this.sender = new OctetSender(framing);
    this.bitsPerSecond = channel.bitsPerSecond;
    this.firstBurst = role === 'caller' && user.answerToneLevel !== undefined;
    this.guard = new EchoGuard(role, user.answerToneLevel, (octet) => user.octet(octet));
    const turns: TurnSink = {
      began: () => this.turnBegan(),
      octet: (octet) => this.turnWentOn(octet),
      ended: (whole) => this.turnEnded(whole),
    };
    this.demodulator = turnDemodulator(channel, framing, turns);
  }

  get hearsPeer(): boolean {
    return this.demodulator.carrier && this.guard.verdict === 'peer';
  }

  raise(ready: () => void): void {
    this.ready = ready;
    this.deferredFor = 0;
  }

  drop(): void {
    this.ready = undefined;
    this.keyed = false;
  }

  write(octets: Uint8Array): void {
    this.sender.add(this.opening.splice(0));
    this.guard.sending(octets);
    this.sender.add(octets);
  }

  transmit(samples: Samples): void {
    if (this.settings.role === 'caller') this.connect();
    if (!this.burst && this.ready && !this.mustDefer) this.burst = this.beginBurst();
    if (this.burst && this.burst.fill(samples) < samples.length) this.burst = undefined;
  }

  listened(milliseconds: number): void {
    this.deferredFor += milliseconds;
    if (this.brokenOffFor === undefined) return;
    this.brokenOffFor = this.demodulator.carrier ? 0 : this.brokenOffFor + milliseconds;
    if (this.brokenOffFor < LONGEST_DROPOUT) return;
    this.brokenOffFor = undefined;
    this.user.turnBrokeOff();
  }

  private get mustDefer(): boolean {
    return (
      this.demodulator.carrier && this.deferredFor < DEFERRAL[this.inTurn ? 'turn' : 'carrier']
    );
  }

  private beginBurst(): Modulator {
    const { channel, level, carrierLead } = this.settings;
    const lead = Math.max(carrierLead, this.firstBurst ? FIRST_LEAD : channel.lead);
    this.leadingBits = Math.ceil((lead * this.bitsPerSecond) / 1000);
    this.trailingBits = TAIL_BITS;
    this.keyed = true;
    this.firstBurst = this.demodulator.adapting = false;
    this.brokenOffFor = undefined;
    this.opening = this.guard.opening();
    return channel.modulator(level, () => this.nextBit());
  }

  private nextBit(): Bit | undefined {
    if (this.leadingBits === 0) {
      return this.sender.nextBit() ?? (this.keyed || this.trailingBits-- > 0 ? 1 : undefined);
    }
    if (--this.leadingBits === 0 && this.keyed) {
      const { ready } = this;
      this.ready = undefined;
      ready?.();
    }
    return 1;
  }

  private turnBegan(): void {
    this.inTurn = true;
    this.guard.began(this.demodulator.level, this.burst !== undefined);
  }

  private turnWentOn(octet: number): void {
    this.guard.octet(octet);
    this.demodulator.adapting = this.guard.verdict === 'peer';
  }

  private turnEnded(whole: boolean): void {
    this.inTurn = false;
    this.guard.ended(whole);
    if (this.guard.verdict !== 'peer') return;
    this.brokenOffFor = whole ? undefined : 0;
    // Until now, the caller might have been a person.
    if (whole) this.connect();
  }

  private connect(): void {
    if (this.connected) return;
    this.connected = true;
    this.user.connected(`${this.settings.title}, half duplex`);
  }
}

function turnDemodulator(
  channel: SignalChannel,
  framing: LineFraming,
  turns: TurnSink,
): Demodulator {
  if (channel.finds === 'characters') return channel.demodulator(new StartStopTurns(turns));
  if (framing === 'sync') return channel.demodulator(new SynchronousTurns(turns));
  return channel.demodulator(octetsFromBits(framing, new StartStopTurns(turns)));
}
