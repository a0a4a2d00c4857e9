/**
 * A circuit of i-Telex packets.
 *
 *     caller: versions --Version, or 2 s--> selecting --Acknowledge--> running
 *     called: selecting --Direct Dial, or data; then `accept`--> running
 */
import { type Clock, Timer } from '../../core/clock';
import { latin1Octets } from '../../core/octets';
import type { Role } from '../../core/services';
import { rejection, type ServiceSignal, telexFault } from '../faults';
import { TypeBasket } from '../text/ita2';
import {
  extensionIn,
  extensionOctet,
  isPacketType,
  reasonIn,
  TELEX_PACKET,
  type TelexPacket,
  telexPacket,
  TelexPacketReader,
} from '../wire/packet';
import type { TelexCircuit, TelexCircuitUser, TelexTap, TelexWriter } from './circuit';
import { Replies } from './replies';
import { Tape } from './tape';

type State = 'versions' | 'selecting' | 'running' | 'released';

// Times in milliseconds.
/** A station behind our own router may take our first segment for its self test, and not answer. */
const VERSION_WAIT = 2000;
/** Not more often: one kind of station starts its answerback only after 2 s without Acknowledge. */
const KEEP_ALIVE = 5000;
/** For silence, for the machine to start, and for its count to move. */
const PATIENCE = 30_000;
/** A count that starts below zero and stands for so long is the machine's zero. */
const SETTLING = 3000;

const OUR_VERSION = latin1Octets('\x01ttx\0');

export class BaudotCircuit implements TelexCircuit {
  private state: State = 'selecting';
  private readonly reader = new TelexPacketReader();
  private readonly basket = new TypeBasket();
  private readonly tape = new Tape();
  private extension = '';
  private versionSent = false;
  private typed = false;
  private theirCount: number | undefined;
  /** Codes received, which is what we acknowledge. */
  private ourCount = 0;
  private heard: string | undefined;
  private readonly replies: Replies;
  private readonly keepAlive: Timer;
  private readonly silence: Timer;
  /** Runs while we wait for the other machine: for its Version, to start, or to print. */
  private readonly progress: Timer;

  constructor(
    private readonly role: Role,
    private readonly write: TelexWriter,
    private readonly tap: TelexTap,
    clock: Clock,
    private readonly user: TelexCircuitUser,
  ) {
    this.replies = new Replies(clock);
    this.keepAlive = new Timer(clock, () => this.showLife());
    this.silence = new Timer(clock, () => this.giveUp('silent'));
    this.progress = new Timer(clock, () =>
      this.state === 'versions' ? this.dial() : this.giveUp('stalled'),
    );
    this.keepAlive.start(KEEP_ALIVE);
    this.silence.start(PATIENCE);
  }

  get idle(): boolean {
    return this.tape.idle;
  }

  select(extension: string): void {
    this.extension = extension;
    this.state = 'versions';
    this.sendVersion();
    this.progress.start(VERSION_WAIT);
  }

  accept(greeting: string): void {
    this.state = 'running';
    this.send(TELEX_PACKET.baudotData, this.replies.greeting(greeting));
    this.user.printed(greeting);
    this.showLife();
  }

  type(text: string): void {
    this.typed = true;
    this.tape.add(text);
    this.feed();
  }

  answer(answerback: string): void {
    if (this.role === 'caller') {
      this.typed = true;
      this.tape.interject(`\n${answerback}`);
      this.feed();
    } else if (!this.replies.drumTurning) {
      this.send(TELEX_PACKET.baudotData, this.replies.answerback(`\n${answerback}`));
      this.user.printed(`\n${answerback}`);
    }
  }

  release(refusal?: ServiceSignal): void {
    if (this.state === 'released') return;
    if (refusal) this.send(TELEX_PACKET.reject, latin1Octets(refusal));
    else this.send(TELEX_PACKET.end);
    this.stop();
  }

  received(octets: Uint8Array): void {
    this.reader.add(octets);
    while (this.state !== 'released') {
      const packet = isPacketType(this.reader.rest[0] ?? 0) ? this.reader.take() : undefined;
      if (packet?.type !== TELEX_PACKET.baudotData) this.passOnText();
      if (packet === undefined) break;
      this.tap('baudot', 'received', packet.octets);
      this.handle(packet);
    }
    if (this.state === 'released' || isPacketType(this.reader.rest[0] ?? 0)) return;
    const neverSpoke = this.role === 'caller' && this.state !== 'running';
    this.user.ended(telexFault(neverSpoke ? 'plain-text' : 'garbled'));
  }

  /** Heartbeat, Self Test, Remote Config and types that we do not know are only signs of life. */
  private handle({ type, value }: TelexPacket): void {
    if (this.state === 'released') return;
    this.silence.start(PATIENCE);
    const awaitsSelection = this.role === 'called' && this.state === 'selecting';
    switch (type) {
      case TELEX_PACKET.version:
        if (!this.versionSent) this.sendVersion();
        if (this.state === 'versions') this.dial();
        break;
      case TELEX_PACKET.directDial:
        if (awaitsSelection) this.user.selected(extensionIn(value[0] ?? 0));
        break;
      case TELEX_PACKET.baudotData:
        if (awaitsSelection) this.user.selected('');
        if (value.length > 0) this.read(value);
        break;
      case TELEX_PACKET.acknowledge:
        if (value[0] !== undefined) this.acknowledged(value[0]);
        break;
      case TELEX_PACKET.end:
        this.stop();
        this.user.ended(undefined, reasonIn(value));
        break;
      case TELEX_PACKET.reject:
        this.stop();
        this.user.ended(rejection(reasonIn(value)));
    }
  }

  private read(codes: Uint8Array): void {
    this.basket.shift = this.replies.shiftBefore(codes) ?? this.basket.shift;
    this.heard = (this.heard ?? '') + this.basket.decode(codes);
    this.ourCount = (this.ourCount + codes.length) & 0xff;
  }

  /** All the data of one read goes up together, and is acknowledged once the user has it. */
  private passOnText(): void {
    const { heard } = this;
    this.heard = undefined;
    if (heard === undefined || this.state === 'released') return;
    this.tape.disturb(/[\r -~]/.test(heard));
    this.user.heard(heard);
    this.acknowledgeText();
  }

  private acknowledgeText(): void {
    if (this.state === 'running') this.showLife();
  }

  private acknowledged(count: number): void {
    const moved = count !== this.theirCount;
    this.theirCount = count;
    this.replies.acknowledge(count);
    if (this.role === 'called' || this.state === 'versions') return;
    if (!this.typed || this.state === 'selecting') {
      this.state = 'running';
      this.progress.stop();
      this.tape.startAt(count);
      if (moved) this.user.running(count === 0 ? 0 : SETTLING);
      this.feed();
      return;
    }
    const printed = this.tape.acknowledge(count);
    if (printed !== undefined) this.progress.stop();
    this.feed();
    if (printed !== undefined) this.user.printed(printed);
  }

  private feed(): void {
    if (this.state !== 'running' || this.tape.idle) return;
    const codes = this.tape.take();
    if (codes.length > 0) this.sendCodes(codes);
    this.progress.ensure(PATIENCE);
  }

  private dial(): void {
    this.state = 'selecting';
    this.theirCount = undefined;
    this.send(TELEX_PACKET.directDial, [extensionOctet(this.extension)]);
    this.progress.start(PATIENCE);
  }

  private sendVersion(): void {
    this.versionSent = true;
    this.send(TELEX_PACKET.version, OUR_VERSION);
  }

  /** The machine's answer comes in the shift that we leave it in, unless it says otherwise. */
  private sendCodes(codes: readonly number[]): void {
    this.basket.decode(codes);
    this.send(TELEX_PACKET.baudotData, codes);
  }

  private showLife(): void {
    if (this.state === 'running') this.send(TELEX_PACKET.acknowledge, [this.ourCount]);
    else this.send(TELEX_PACKET.heartbeat);
    this.keepAlive.start(KEEP_ALIVE);
  }

  private send(type: number, value?: ArrayLike<number>): void {
    const packet = telexPacket(type, value);
    this.tap('baudot', 'sent', packet);
    this.write(packet);
  }

  private giveUp(cause: 'silent' | 'stalled'): void {
    const neverStarted = this.role === 'caller' && this.state !== 'running';
    this.user.ended(telexFault(neverStarted ? 'no-acknowledge' : cause));
  }

  private stop(): void {
    this.state = 'released';
    for (const timer of [this.keepAlive, this.silence, this.progress]) timer.stop();
  }
}
