/**
 * The host's end of an X.29 call, joined to a stream of octets: the service. The call is accepted
 * once the service has been reached. Each holds the other back: a packet is acknowledged only while
 * the service has room, and the service is read only while the window turns.
 *
 * When the service has finished, the PAD is invited to clear. A clear may overtake text, and Cisco's
 * PAD drops what it has not yet shown.
 */
import { Timer, type Cancel, type Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import type { DiallingUser, OctetLine } from '../core/line';
import { concat } from '../core/octets';
import { Queue } from '../core/queue';
import type { CallUser, Clearing } from '../x25/call/call-user';
import type { VirtualCall } from '../x25/call/virtual-call';
import { DTE_ORIGINATED } from '../x25/wire/causes';
import { Diagnostic } from '../x25/wire/diagnostics';
import type { CallSetup, DataUnit } from '../x25/wire/packet';
import { decodePadMessage, encodePadMessage, type Setting } from './messages';
import { callFault } from './pad-call';
import { parameterNumber } from './parameters';

/** Milliseconds that the PAD has to clear, from the invitation or from the last text that it took. */
const INVITATION_LIMIT = 2000;
const HIGH_WATER = 4096;
const DISCARD_OUTPUT = parameterNumber('discardOutput');

export interface HostService {
  connect(user: DiallingUser): Cancel;
  /** X.3 parameters to set in each caller's PAD. */
  readonly x3: readonly Setting[];
}

export interface HostOutcome {
  readonly connected: boolean;
  readonly octetsFromCaller: number;
  readonly octetsToCaller: number;
  readonly fault: Fault | undefined;
}

export class HostCall implements CallUser {
  private service: OctetLine | undefined;
  private readonly stopConnecting: Cancel;
  /** From the service, for the caller. */
  private readonly text = new Queue<Uint8Array>();
  /** What is left of the piece that is being sent. */
  private unsent: Uint8Array | undefined;
  private waitingOctets = 0;
  /** The parameters that a Set message has yet to carry. */
  private readonly settings: Map<number, number>;
  /** Text of a permanent circuit, which does not wait for the call to be accepted. */
  private readonly early: Uint8Array[] = [];
  private unacknowledged = 0;
  private undelivered = 0;
  private inMessage = false;
  private finished = false;
  private invited = false;
  private fault: Fault | undefined;
  private readonly octets = { octetsFromCaller: 0, octetsToCaller: 0 };
  private readonly parting: Timer;

  constructor(
    private readonly call: VirtualCall,
    answer: CallSetup,
    service: HostService,
    clock: Clock,
    private readonly ended: (outcome: HostOutcome) => void,
  ) {
    this.settings = new Map(service.x3);
    this.parting = new Timer(clock, () => call.clear());
    call.attach(this);
    this.stopConnecting = service.connect({
      connected: (line) => this.join(line, answer),
      failed: (fault) => {
        this.fault = fault;
        call.clear({ cause: DTE_ORIGINATED, diagnostic: Diagnostic.refusedForNow });
      },
    });
  }

  /** Ends the call from this side, within the time that an invitation has. */
  leave(): void {
    if (!this.service) {
      this.stopConnecting();
      return this.call.clear();
    }
    this.service.close();
    this.finish();
    this.parting.ensure(INVITATION_LIMIT);
  }

  connected(): void {
    // There is nothing to do until `next` is asked.
  }

  next(size: number): DataUnit | undefined {
    const unit = this.nextSettings(size) ?? this.nextText(size) ?? this.nextInvitation();
    if (unit) this.undelivered += 1;
    return unit;
  }

  delivered(count: number): void {
    this.undelivered -= count;
    const showsText = this.invited && this.undelivered > 1;
    if (showsText) this.parting.start(INVITATION_LIMIT);
  }

  received({ data, qualified, more }: DataUnit): void {
    this.unacknowledged += 1;
    if (qualified) {
      if (!this.inMessage) this.obey(data);
      this.inMessage = more;
    } else if (!this.finished) {
      this.octets.octetsFromCaller += data.length;
      if (this.service) this.service.write(data);
      else this.early.push(data);
    }
    this.acknowledge();
  }

  interrupted(): void {
    this.call.confirmInterrupt();
  }

  reset(): void {
    this.unacknowledged = this.undelivered = 0;
    this.inMessage = false;
    this.call.confirmReset();
  }

  cleared(clearing: Clearing): void {
    const connected = this.service !== undefined;
    this.parting.stop();
    if (this.service) this.service.close();
    else this.stopConnecting();
    // XOT peers may answer the invitation by closing the connection.
    const fault = this.fault ?? (this.invited ? undefined : callFault(clearing, true));
    this.ended({ connected, ...this.octets, fault });
  }

  private join(service: OctetLine, answer: CallSetup): void {
    this.service = service;
    service.attach({
      received: (octets) => {
        this.text.push(octets);
        this.count(octets.length);
        this.call.wake();
      },
      drained: () => this.acknowledge(),
      closed: (fault) => {
        this.fault ??= fault;
        this.finish();
      },
    });
    service.pause?.(false);
    for (const data of this.early.splice(0)) service.write(data);
    this.call.accept(answer);
    this.acknowledge();
    this.call.wake();
  }

  private finish(): void {
    this.finished = true;
    this.acknowledge();
    this.call.wake();
  }

  /** After a break the PAD may discard all text until it is told not to. */
  private obey(octets: Uint8Array): void {
    const message = decodePadMessage(octets);
    if (message.type === 'break' && message.settings.length > 0) {
      this.settings.set(DISCARD_OUTPUT, 0);
    }
  }

  private nextSettings(size: number): DataUnit | undefined {
    if (this.settings.size === 0) return undefined;
    const settings = [...this.settings].slice(0, Math.floor((size - 1) / 2));
    for (const [number] of settings) this.settings.delete(number);
    return wholeUnit(encodePadMessage({ type: 'set', settings }), true);
  }

  private nextText(size: number): DataUnit | undefined {
    const parts: Uint8Array[] = [];
    let room = size;
    while (room > 0) {
      const octets = this.unsent ?? this.text.shift();
      if (!octets) break;
      this.unsent = octets.length > room ? octets.subarray(room) : undefined;
      parts.push(octets.subarray(0, room));
      room -= Math.min(room, octets.length);
    }
    if (room === size) return undefined;
    this.octets.octetsToCaller += size - room;
    this.count(room - size);
    return wholeUnit(concat(parts), false);
  }

  private nextInvitation(): DataUnit | undefined {
    if (!this.finished || this.invited) return undefined;
    this.invited = true;
    this.parting.ensure(INVITATION_LIMIT);
    return wholeUnit(encodePadMessage({ type: 'invitation-to-clear' }), true);
  }

  private count(octets: number): void {
    const wasFull = this.waitingOctets > HIGH_WATER;
    this.waitingOctets += octets;
    const full = this.waitingOctets > HIGH_WATER;
    if (full !== wasFull) this.service?.pause?.(full);
  }

  private acknowledge(): void {
    const room = this.finished || this.service?.congested === false;
    if (!room || this.unacknowledged === 0) return;
    this.call.acknowledge(this.unacknowledged);
    this.unacknowledged = 0;
  }
}

function wholeUnit(data: Uint8Array, qualified: boolean): DataUnit {
  return { data, qualified, more: false, deliveryConfirmation: false };
}
