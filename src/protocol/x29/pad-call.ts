/**
 * The PAD's end of an X.29 call. Text is passed on packet by packet, whatever its M bit, since some
 * hosts never end a chain. Messages are gathered whole, and answered here. A packet is acknowledged
 * only while the terminal takes text and our answers leave, so a host cannot fill our memory.
 */
import { Timer, type Cancel, type Clock } from '../core/clock';
import { InputError, type Fault } from '../core/fault';
import { Reassembler } from '../core/reassembler';
import { concat, latin1Octets } from '../core/octets';
import { Queue } from '../core/queue';
import { callRequest, type CallOptions } from '../x25/call/call-options';
import {
  clearingWithoutPacket,
  type CallUser,
  type Clearing,
  type Reset,
} from '../x25/call/call-user';
import { isFromDte } from '../x25/wire/causes';
import { clearingFault } from '../x25/call/clearing-fault';
import type { CallSetup, DataUnit } from '../x25/wire/packet';
import { PAD_PROTOCOL } from '../x25/wire/protocols';
import type { VirtualCall } from '../x25/call/virtual-call';
import { decodePadMessage, encodePadMessage, PadError } from './messages';
import type { PadMessage, Setting } from './messages';
import { isRefused, OnBreak, parameterNumber, type PadParameters } from './parameters';

const LONGEST_CALL_DATA = 12;
const LONGEST_MESSAGE = 512;
const MOST_ANSWERS = 8;
const HIGH_WATER = 4096;
/** Milliseconds for which a host may hold up a clearing, by a shut window or by not confirming. */
const CLEARING_LIMIT = 5000;
const INTERRUPT_DATA = Uint8Array.of(0);

/** Gets a line and a channel. Cancelling gives up the line. `cleared` follows in every case. */
export type PlacePadCall = (request: CallSetup, user: PlacingUser) => Cancel;

export interface PlacingUser extends CallUser {
  placed(call: VirtualCall): void;
}

interface PadCallUser {
  connected(): void;
  text(octets: Uint8Array): void;
  /** All that was sent has left. */
  drained(): void;
  reset?(reset: Reset): void;
  /** `invited`: we cleared because the host asked us to. */
  cleared(clearing: Clearing, invited: boolean): void;
}

/** Throws InputError for what a call cannot carry. */
export function padRequest(options: CallOptions, callData = ''): CallSetup {
  if (callData.length > LONGEST_CALL_DATA || /[^ -~]/.test(callData)) {
    throw new InputError(`Call user data is at most ${LONGEST_CALL_DATA} ASCII characters.`);
  }
  return callRequest(options, concat([[PAD_PROTOCOL, 0, 0, 0], latin1Octets(callData)]));
}

/** Nothing if either end had simply finished. Hosts give all sorts of diagnostics for that. */
export function callFault(clearing: Clearing, connected: boolean): Fault | undefined {
  const byHost = connected && clearing.origin === 'peer' && isFromDte(clearing.cause);
  return byHost || clearing.origin === 'user' ? undefined : clearingFault(clearing);
}

interface Outgoing {
  octets: Uint8Array;
  readonly qualified: boolean;
}

export class PadCall implements PlacingUser {
  private call: VirtualCall | undefined;
  private readonly cancel: Cancel;
  private readonly outgoing = new Queue<Outgoing>();
  private waitingOctets = 0;
  private waitingAnswers = 0;
  private unacknowledged = 0;
  private paused = false;
  private invited = false;
  private clearing = false;
  private readonly flushLimit: Timer;
  private readonly confirmationLimit: Timer;
  private readonly message = new Reassembler(LONGEST_MESSAGE);
  /** The first octet of the message being gathered, and whether all of it has fitted. */
  private gathering: { readonly code: number | undefined; fits: boolean } | undefined;

  constructor(
    place: PlacePadCall,
    request: CallSetup,
    private readonly parameters: PadParameters,
    private readonly clock: Clock,
    private readonly user: PadCallUser,
  ) {
    this.flushLimit = new Timer(clock, () => this.clear());
    this.confirmationLimit = new Timer(clock, () => this.cancel());
    this.cancel = place(request, this);
  }

  get congested(): boolean {
    return this.waitingOctets > HIGH_WATER;
  }

  get idle(): boolean {
    return this.outgoing.length === 0;
  }

  send(text: Uint8Array): void {
    if (text.length > 0) this.enqueue(text, false);
  }

  pause(paused: boolean): void {
    this.paused = paused;
    this.acknowledge();
  }

  /** The terminal's break signal, as parameter 7 has it. */
  signalBreak(): void {
    const { values } = this.parameters;
    const discards = (values.onBreak & OnBreak.discard) !== 0;
    if (discards) values.discardOutput = 1;
    if (values.onBreak & OnBreak.interrupt) this.interrupt();
    if (values.onBreak & OnBreak.reset) this.requestReset();
    if (values.onBreak & OnBreak.indicate) {
      this.answer({
        type: 'break',
        settings: discards ? [[parameterNumber('discardOutput'), 1]] : [],
      });
    }
  }

  interrupt(): void {
    this.call?.interrupt(INTERRUPT_DATA);
  }

  requestReset(): void {
    this.forget();
    this.call?.reset();
  }

  /** What waits to be sent is lost. */
  clear(): void {
    if (this.clearing) return;
    this.clearing = true;
    this.call?.clear();
    this.confirmationLimit.start(this.call ? CLEARING_LIMIT : 0);
  }

  clearWhenSent(): void {
    if (!this.clearing) this.flushLimit.ensure(this.idle ? 0 : CLEARING_LIMIT);
  }

  // From the packet layer.

  placed(call: VirtualCall): void {
    this.call = call;
    if (this.clearing) call.clear();
  }

  connected(): void {
    this.user.connected();
  }

  next(size: number): DataUnit | undefined {
    const first = this.outgoing.at(0);
    if (!first) return undefined;
    const data = first.octets.subarray(0, size);
    const { qualified } = first;
    first.octets = first.octets.subarray(size);
    this.waitingOctets -= data.length;
    const more = first.octets.length > 0;
    if (!more) {
      this.outgoing.shift();
      if (qualified) this.waitingAnswers -= 1;
      // Later, so that a clear cannot overtake this packet.
      this.clock.after(0, () => this.sent());
    }
    return { data, more, qualified, deliveryConfirmation: false };
  }

  received(unit: DataUnit): void {
    this.unacknowledged += 1;
    if (unit.qualified) this.gather(unit);
    else if (!this.parameters.values.discardOutput) this.user.text(unit.data);
    this.acknowledge();
  }

  interrupted(): void {
    this.call?.confirmInterrupt();
  }

  reset(reset: Reset): void {
    this.forget();
    this.call?.confirmReset();
    this.user.reset?.(reset);
  }

  cleared(clearing: Clearing): void {
    // XOT peers may close the connection in place of a confirmation.
    const outcome =
      this.clearing && clearing.origin === 'link' ? clearingWithoutPacket('user') : clearing;
    this.clearing = true;
    this.flushLimit.stop();
    this.confirmationLimit.stop();
    this.user.cleared(outcome, this.invited);
  }

  private sent(): void {
    this.acknowledge();
    if (!this.idle || this.clearing) return;
    if (this.flushLimit.running) this.clear();
    else this.user.drained();
  }

  private forget(): void {
    this.unacknowledged = 0;
    this.gathering = undefined;
    this.message.take();
    this.parameters.values.discardOutput = 0;
  }

  private acknowledge(): void {
    if (this.paused || this.waitingAnswers > MOST_ANSWERS || this.unacknowledged === 0) return;
    this.call?.acknowledge(this.unacknowledged);
    this.unacknowledged = 0;
  }

  private gather({ data, more }: DataUnit): void {
    const gathering = (this.gathering ??= { code: data[0], fits: true });
    gathering.fits &&= this.message.add(data);
    if (more) return;
    this.gathering = undefined;
    const octets = this.message.take();
    const error = gathering.fits ? this.obey(octets) : PadError.tooLong;
    if (error !== undefined) this.answer({ type: 'error', error, code: gathering.code });
  }

  /** Gives the error to report, if any. */
  private obey(octets: Uint8Array): number | undefined {
    const message = decodePadMessage(octets);
    const { parameters } = this;
    const indicate = (settings: readonly Setting[]): void =>
      this.answer({ type: 'indication', settings });
    switch (message.type) {
      case 'read':
        indicate(parameters.read(message.settings.map(([number]) => number)));
        break;
      case 'set':
      case 'set-and-read': {
        const restores = message.settings.length === 0;
        if (restores) parameters.restore();
        const outcome = restores ? parameters.read() : parameters.set(message.settings);
        if (message.type === 'set-and-read') indicate(outcome);
        else if (outcome.some(isRefused)) indicate(outcome.filter(isRefused));
        break;
      }
      case 'invitation-to-clear':
        this.invited = true;
        this.clear();
        break;
      case 'indication':
        return PadError.unsolicitedIndication;
      case 'reselection':
        // A host may not make us call, and pay for, a number of its choosing.
        return PadError.reselectionNotAllowed;
      case 'malformed':
        return message.error;
      case 'break':
      case 'error':
        break;
    }
    return undefined;
  }

  private answer(message: PadMessage): void {
    this.waitingAnswers += 1;
    this.enqueue(encodePadMessage(message), true);
  }

  private enqueue(octets: Uint8Array, qualified: boolean): void {
    this.outgoing.push({ octets, qualified });
    this.waitingOctets += octets.length;
    this.call?.wake();
  }
}
