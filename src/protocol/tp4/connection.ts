/** A class 4 connection: the conditions and actions that connection-table.ts names. */
import type { DatagramFlow, EndSystem, NetworkPath } from '../clnp/end-system';
import type { Neighbour } from '../clnp/neighbour';
import { Timer, type Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import { START_STOP_BITS } from '../core/line';
import { Reassembler } from '../core/reassembler';
import type { TransportConnection, TransportUser } from '../core/services';
import { StateMachine } from '../core/state-machine';
import { MAXIMUM_UNIT_OCTETS, Segmenter } from '../t70/segmenting';
import { BASIC_BLOCK_SIZE, DATA_HEADER_SIZE } from '../t70/wire/block';
import type { TransportOptions } from '../t70/wire/options';
import { CLASS_4_TABLE, CLASS_4_TIMES, MOST_TRANSMISSIONS } from './connection-table';
import type { Class4Actions, Class4Conditions, Class4Event, Class4State } from './connection-table';
import * as faults from './faults';
import { confirmParameters, requestParameters, termsOf, type Class4Terms } from './negotiation';
import { OUR_CREDIT, ReceivingWindow, SendingWindow } from './windows';
import { CLASS_4, DisconnectReason, DT_HEADER_SIZE, encodeTpdu } from './wire/tpdu';
import type { AcknowledgementTpdu, ConnectTpdu, DataTpdu, ReceivedTpdu, Tpdu } from './wire/tpdu';

/** However noisy the line, a DT carries at least this much, or it would be mostly headers. */
const LEAST_DATA = 32;
/** T.70's segmenter allows for its own header, which is this much shorter than ours. */
const LONGER_HEADER = DT_HEADER_SIZE - DATA_HEADER_SIZE;
/** The octets of headers and of the AK that T1 allows for, beside a TPDU's data. */
const OVERHEAD = 128;

interface Class4Start {
  readonly network: EndSystem;
  readonly path: NetworkPath;
  readonly reference: number;
  /** Absent at the caller. */
  readonly request?: ConnectTpdu | undefined;
  readonly options: TransportOptions;
  readonly bitsPerSecond: number;
  ended(): void;
}

export class Class4Connection implements TransportConnection {
  /** 0 until the other end has named one. */
  peerReference = 0;
  /** The address that its TPDUs come from. */
  peerAddress: Uint8Array;
  /** The way by which it was last heard. */
  neighbour: Neighbour;
  private user: TransportUser | undefined;
  private fault: Fault | undefined;
  private terms: Class4Terms = {
    size: BASIC_BLOCK_SIZE,
    acknowledgementTime: 0,
    checksumOptional: false,
  };
  /** The CR, CC or DR that awaits its answer. */
  private control: { readonly tpdu: Tpdu; due: boolean } | undefined;
  private acknowledgementDue = false;
  private sentAcknowledgement = false;
  private repeats = 0;
  /** Of the DTs in both directions, since an AK may have to wait behind one. */
  private longestData = 0;
  private readonly flow: DatagramFlow;
  private readonly sending = new SendingWindow();
  private readonly receiving = new ReceivingWindow();
  private readonly outgoing = new Segmenter(() => this.user?.next());
  private readonly incoming = new Reassembler(MAXIMUM_UNIT_OCTETS);
  private readonly timers: Readonly<Record<'T1' | 'W' | 'I', Timer>>;

  private readonly conditions: Class4Conditions = {
    isAcceptable: ({ classOptions, source }) => classOptions === CLASS_4 && source !== 0,
    mayRepeat: () => this.repeats + 1 < MOST_TRANSMISSIONS,
  };

  private readonly actions: Class4Actions = {
    request: () => this.connect('CR', requestParameters(this.start.options)),
    confirm: ({ request }) => {
      this.agree(request);
      this.connect('CC', confirmParameters(request, this.terms));
    },
    openAsCaller: (confirm) => {
      this.agree(confirm);
      this.acknowledge();
      this.open();
    },
    openAsCalled: (third) => {
      this.open();
      this.machine.handle(third);
    },
    repeat: () => {
      this.repeats += 1;
      this.sendAgain(1);
    },
    confirmAgain: () => this.sendAgain(0),
    takeData: (tpdu) => this.takeData(tpdu),
    takeAcknowledgement: (tpdu) => this.takeAcknowledgement(tpdu),
    acknowledge: () => this.acknowledge(),
    drain: () => this.flow.wake(),
    disconnect: () => this.disconnect(DisconnectReason.normal),
    refuseConfirm: ({ source }) => {
      this.peerReference = source;
      this.fault = faults.class4Error('a CC for another class or format');
      this.disconnect(DisconnectReason.negotiationFailed);
    },
    disconnectForError: (error) => {
      this.fault =
        error.kind === 'ER' ? faults.class4Error('an ER from the other end') : error.fault;
      this.disconnect(DisconnectReason.protocolError);
    },
    endSoon: () => {
      this.control = undefined;
      this.timers.T1.start(0);
    },
    endRefused: (request) => this.endBy(request, faults.disconnectedBy(request.reason)),
    endReleased: (request) => {
      const orderly = request.reason === DisconnectReason.normal || request.reason === 0;
      this.endBy(request, orderly ? undefined : faults.disconnectedBy(request.reason));
    },
    endUnanswered: () => {
      if (this.peerReference !== 0) this.sendOnce(this.disconnection(0));
      this.end(this.control ? faults.NOT_CONFIRMED : faults.PEER_GONE);
    },
    endUnreachable: ({ fault }) => this.end(fault),
    end: () => this.end(undefined),
  };

  private readonly machine = new StateMachine<
    Class4State,
    Class4Event,
    Class4Conditions,
    Class4Actions
  >(CLASS_4_TABLE, 'idle', this.conditions, this.actions);

  constructor(
    readonly start: Class4Start,
    clock: Clock,
  ) {
    const timer = (kind: 'T1' | 'W' | 'I'): Timer =>
      new Timer(clock, () => this.machine.handle({ kind }));
    this.timers = { T1: timer('T1'), W: timer('W'), I: timer('I') };
    this.neighbour = start.path.neighbour;
    this.peerAddress = start.path.remote;
    this.flow = start.network.open(start.path, {
      next: () => {
        const tpdu = this.next();
        return tpdu && encodeTpdu(tpdu);
      },
      // T1 would mend it too, but only one DT at a time.
      disturbed: () => {
        this.acknowledgementDue = this.transfers;
        this.sendAgain(Infinity);
      },
      unreachable: (fault) => this.lose(fault),
    });
  }

  get preferredSize(): number {
    const suits = Math.max(this.flow.preferredSize - DT_HEADER_SIZE, LEAST_DATA);
    return Math.min(suits, this.terms.size - DT_HEADER_SIZE);
  }

  attach(user: TransportUser): void {
    const { request } = this.start;
    this.user = user;
    this.timers.I.start(CLASS_4_TIMES.I);
    this.machine.handle(request ? { kind: 'user-accepts', request } : { kind: 'user-connects' });
  }

  wake(): void {
    if (this.transfers) this.flow.wake();
  }

  close(): void {
    this.machine.handle({ kind: 'user-closes' });
  }

  receive(tpdu: ReceivedTpdu, from: Neighbour): void {
    // Before the CC there are no terms, and a refusal may come from a system that knows no class 4.
    const excused = this.terms.checksumOptional || this.peerReference === 0;
    if (tpdu.checksum === 'none' && !excused) return;
    this.flow.follow((this.neighbour = from));
    // While draining, only progress counts: else a window that stays shut would hold us for ever.
    if (this.machine.state === 'open') this.timers.I.start(CLASS_4_TIMES.I);
    this.machine.handle(tpdu);
  }

  lose(fault: Fault): void {
    this.machine.handle({ kind: 'unreachable', fault });
  }

  private get transfers(): boolean {
    return this.machine.state === 'open' || this.machine.state === 'draining';
  }

  private next(): Tpdu | undefined {
    const tpdu = this.transfers ? this.nextInTransfer() : undefined;
    if (tpdu || !this.control?.due) return tpdu;
    this.control.due = false;
    this.timers.T1.start(this.t1);
    return this.control.tpdu;
  }

  /** AKs and DTs take turns: a stream of DTs coming in must not keep our own from leaving. */
  private nextInTransfer(): Tpdu | undefined {
    const tpdu = this.sentAcknowledgement
      ? (this.nextData() ?? this.nextAcknowledgement())
      : (this.nextAcknowledgement() ?? this.nextData());
    this.sentAcknowledgement = tpdu?.kind === 'AK';
    return tpdu;
  }

  private nextAcknowledgement(): Tpdu | undefined {
    if (!this.acknowledgementDue) return undefined;
    this.acknowledgementDue = false;
    this.timers.W.start(CLASS_4_TIMES.W);
    return {
      kind: 'AK',
      destination: this.peerReference,
      next: this.receiving.next,
      credit: OUR_CREDIT,
    };
  }

  private nextData(): Tpdu | undefined {
    const piece = this.sending.nextRepeat() ?? this.nextFresh();
    if (!piece) return undefined;
    // T1 runs from when the oldest DT left, or from the AK that made it the oldest.
    if (piece === this.sending.oldest) this.timers.T1.start(this.t1);
    return { kind: 'DT', destination: this.peerReference, ...piece };
  }

  private nextFresh(): ReturnType<SendingWindow['add']> | undefined {
    if (!this.sending.open) return undefined;
    const preferred = this.preferredSize + DATA_HEADER_SIZE;
    const block = this.outgoing.next(this.terms.size - LONGER_HEADER, preferred);
    if (!block) {
      if (!this.sending.oldest) this.machine.handle({ kind: 'all-acknowledged' });
      return undefined;
    }
    this.longestData = Math.max(this.longestData, block.data.length);
    this.user?.blockSent(block.data.length);
    return this.sending.add(block);
  }

  private get t1(): number {
    const octets = OVERHEAD + this.longestData;
    const onLine = (1000 * octets * START_STOP_BITS) / this.start.bitsPerSecond;
    const first = CLASS_4_TIMES.leastT1 + 2 * onLine + this.terms.acknowledgementTime;
    return Math.max(first, Math.min(first * 2 ** this.repeats, CLASS_4_TIMES.doubledT1));
  }

  private agree(theirs: ConnectTpdu): void {
    this.peerReference = theirs.source;
    this.terms = termsOf(theirs, this.start.options);
    this.sending.acknowledge(0, theirs.credit);
  }

  private connect(kind: ConnectTpdu['kind'], parameters: ConnectTpdu['parameters']): void {
    this.ask({ kind, ...this.references, credit: OUR_CREDIT, classOptions: CLASS_4, parameters });
  }

  private disconnect(reason: number): void {
    this.timers.W.stop();
    this.ask(this.disconnection(reason));
  }

  private disconnection(reason: number): Tpdu {
    return { kind: 'DR', ...this.references, reason };
  }

  private get references(): { destination: number; source: number } {
    return { destination: this.peerReference, source: this.start.reference };
  }

  private ask(tpdu: Tpdu): void {
    this.answered();
    this.control = { tpdu, due: true };
    this.flow.wake();
  }

  private answered(): void {
    this.control = undefined;
    this.repeats = 0;
    this.timers.T1.stop();
  }

  private sendAgain(dataTpdus: number): void {
    if (this.control) this.control.due = true;
    this.sending.repeat(dataTpdus);
    this.flow.wake();
  }

  private open(): void {
    this.answered();
    this.timers.W.start(CLASS_4_TIMES.W);
    this.timers.I.start(CLASS_4_TIMES.I);
    this.user?.opened();
    this.flow.wake();
  }

  private acknowledge(): void {
    this.acknowledgementDue = true;
    this.flow.wake();
  }

  private takeData(tpdu: DataTpdu): void {
    if (tpdu.data.length > this.terms.size) return this.violated('a TPDU longer than was agreed');
    this.longestData = Math.max(this.longestData, tpdu.data.length);
    this.acknowledge();
    for (const { data, end } of this.receiving.take(tpdu)) {
      if (!this.incoming.add(data)) return this.violated('a unit of more than 1 MiB');
      if (end) this.user?.received(this.incoming.take());
      else this.user?.blockReceived(this.incoming.length);
    }
  }

  private violated(problem: string): void {
    this.machine.handle({ kind: 'violation', fault: faults.class4Error(problem) });
  }

  private takeAcknowledgement({ next, credit }: AcknowledgementTpdu): void {
    if (this.sending.acknowledge(next, credit)) {
      this.answered();
      this.timers.I.start(CLASS_4_TIMES.I);
      if (this.sending.oldest) this.timers.T1.start(this.t1);
    }
    this.flow.wake();
  }

  private sendOnce(tpdu: Tpdu): void {
    this.start.network.reply({ ...this.start.path, neighbour: this.neighbour }, encodeTpdu(tpdu));
  }

  /** A DR that names no reference of its own is a refusal, and gets no DC. */
  private endBy({ source }: { readonly source: number }, fault: Fault | undefined): void {
    if (source !== 0) this.sendOnce({ kind: 'DC', ...this.references, destination: source });
    this.end(fault);
  }

  private end(fault: Fault | undefined): void {
    for (const timer of Object.values(this.timers)) timer.stop();
    this.flow.close();
    this.start.ended();
    this.user?.closed(this.fault ?? fault);
  }
}
