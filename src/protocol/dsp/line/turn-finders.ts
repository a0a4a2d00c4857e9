/**
 * A turn on a half-duplex line runs from a flag to the idle state (T.71 Table 2). What lies outside
 * is the synchronizing signal, the carrier's tail or noise, and is of no use to the link.
 */
import { FLAG, MARK } from '../../hdlc/delimiting';
import type { Bit, BitSink, OctetSink } from '../signal';

export interface TurnSink {
  began(): void;
  /** The first is the flag. */
  octet(octet: number): void;
  /** Not `whole` if the carrier ended before the idle state. */
  ended(whole: boolean): void;
}

const ONES_IN_IDLE = 15;

/** The octets are counted from the first flag, so they are the very ones that the sender was given. */
export class SynchronousTurns implements BitSink {
  private inTurn = false;
  /** The last eight bits. */
  private bits = MARK;
  private count = 0;
  private ones = 0;

  constructor(private readonly sink: TurnSink) {}

  bit(bit: Bit): void {
    this.bits = (this.bits >> 1) | (bit << 7);
    this.ones = bit ? this.ones + 1 : 0;
    if (this.inTurn) this.count = (this.count + 1) % 8;
    else if (this.bits === FLAG) this.begin();
    else return;
    if (this.count === 0) this.sink.octet(this.bits);
    if (this.ones === ONES_IN_IDLE) this.end(true);
  }

  carrierChanged(): void {
    if (this.inTurn) this.end(false);
    this.bits = MARK;
  }

  private begin(): void {
    this.inTurn = true;
    this.count = 0;
    this.sink.began();
  }

  private end(whole: boolean): void {
    const { bits, count } = this;
    this.inTurn = false;
    if (count > 0) this.sink.octet(((bits | (MARK << 8)) >> (8 - count)) & MARK);
    this.sink.ended(whole);
  }
}

/** With start/stop framing, two marks after a flag stand for the idle state. */
const IDLE_AFTER_FLAG = (FLAG << 16) | (MARK << 8) | MARK;

export class StartStopTurns implements OctetSink {
  private inTurn = false;
  private lastThree = 0;

  constructor(private readonly sink: TurnSink) {}

  octet(octet: number): void {
    this.lastThree = ((this.lastThree << 8) | octet) & 0xffffff;
    if (!this.inTurn && octet !== FLAG) return;
    if (!this.inTurn) this.sink.began();
    this.inTurn = true;
    this.sink.octet(octet);
    if (this.lastThree === IDLE_AFTER_FLAG) this.end(true);
  }

  carrierChanged(): void {
    if (this.inTurn) this.end(false);
  }

  private end(whole: boolean): void {
    this.inTurn = false;
    this.sink.ended(whole);
  }
}
