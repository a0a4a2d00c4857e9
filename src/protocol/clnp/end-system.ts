/**
 * An end system of ISO 8473. It sends and takes datagrams, answers echo requests, and reports what
 * it discards. It forwards nothing, and needs no routes: a PDU goes to the neighbour that was called,
 * or from which the last one came. So ES-IS is neither sent nor heeded.
 */
import type { Clock } from '../core/clock';
import { Fault } from '../core/fault';
import { concat, NO_OCTETS, sameOctets } from '../core/octets';
import type { NetworkConnection } from '../core/services';
import { Diagnostic } from '../x25/wire/diagnostics';
import { describeNsap, titleOf } from './addresses';
import { LEAST_SUBNETWORK_SIZE, Neighbour, type NeighbourUser } from './neighbour';
import { complaintAbout, forbidsReport, reportOptions, type Complaint } from './screening';
import { encodeSegments, SegmentPool } from './segments';
import { NetworkProtocol, optionValue } from './wire/header';
import { clnpHeaderLength, ClnpOption, decodeClnp, encodeClnp } from './wire/pdu';
import type { ClnpPdu, ReceivedClnpPdu } from './wire/pdu';
import { describeDiscard, Discard } from './wire/reasons';

/** In half seconds. Segments get the most, since on a slow line the first must wait for the last. */
const LIFETIME = { whole: 30, segmented: 255 };
/** A PDU is segmented if it is this much longer than suits the line, or longer than 4096 octets. */
const STRETCH = 2;
const LONGEST_SEGMENT = 4096;
/** §5.4 */
const MOST_DATA = 64_512;
const UNIT_IDENTIFIERS = 2 ** 16;
const MOST_REPLIES_A_SECOND = 32;
const MOST_NEIGHBOURS = 32;

/** The two ends of an exchange of datagrams, and the way between them. */
export interface NetworkPath {
  readonly neighbour: Neighbour;
  /** Both are empty in the inactive subset (§5.2), which has no header. */
  readonly local: Uint8Array;
  readonly remote: Uint8Array;
}

/** What sends datagrams along a path. They are pulled, as everywhere. */
interface DatagramSource extends Omit<NeighbourUser, 'next'> {
  next(): Uint8Array | undefined;
}

export interface DatagramFlow {
  /** The most data for one datagram that suits the line at present. */
  readonly preferredSize: number;
  wake(): void;
  /** The other end has been heard by way of this neighbour. */
  follow(neighbour: Neighbour): void;
  close(): void;
}

interface EndSystemUser {
  /** Places a virtual call to this X.121 address. */
  call(address: string): NetworkConnection;
  received(data: Uint8Array, path: NetworkPath): void;
  /** The whole request, as an echo reply has brought it back. */
  echoed?(request: Uint8Array): void;
}

interface Sender extends NeighbourUser {
  readonly remote: Uint8Array;
}

export class EndSystem {
  private readonly neighbours = new Set<Neighbour>();
  private readonly senders = new Set<Sender>();
  private readonly pool: SegmentPool;
  private lastUnit = 0;
  private replies = { second: 0, count: 0 };

  constructor(
    /** With none, any destination is taken for ours. */
    private readonly own: Uint8Array | undefined,
    private readonly clock: Clock,
    private readonly user: EndSystemUser,
  ) {
    this.pool = new SegmentPool(clock);
  }

  /** No more calls should be taken. */
  get crowded(): boolean {
    return this.neighbours.size >= MOST_NEIGHBOURS;
  }

  neighbourAt(address: string): Neighbour {
    return new Neighbour(address, {
      clock: this.clock,
      call: () => this.user.call(address),
      received: (pdu, from) => this.receive(pdu, from),
      active: (neighbour, active) => this.neighbours[active ? 'add' : 'delete'](neighbour),
    });
  }

  open(
    path: NetworkPath,
    source: DatagramSource,
    type: 'data' | 'echo-request' = 'data',
  ): DatagramFlow {
    let { neighbour } = path;
    const sender: Sender = {
      remote: path.remote,
      next: () => {
        const data = source.next();
        return data && this.compose(type, data, { ...path, neighbour });
      },
      disturbed: () => source.disturbed(),
      unreachable: (fault) => source.unreachable(explained(fault)),
    };
    const header = clnpHeaderLength(headerOf(type, path));
    this.senders.add(sender);
    neighbour.users.add(sender);
    return {
      get preferredSize() {
        return neighbour.preferredSize - header;
      },
      wake: () => neighbour.wake(),
      follow: (another) => {
        if (another === neighbour) return;
        neighbour.leave(sender);
        neighbour = another;
        neighbour.users.add(sender);
        neighbour.wake();
      },
      close: () => {
        this.senders.delete(sender);
        neighbour.leave(sender);
      },
    };
  }

  /** Sends one datagram that belongs to no flow, unless too many have been asked for. */
  reply(path: NetworkPath, data: Uint8Array, type: 'data' | 'echo-reply' = 'data'): void {
    if (this.mayReply()) path.neighbour.send(this.compose(type, data, path));
  }

  /** The line has gone. Whoever has a flow closes it first. */
  stop(): void {
    this.pool.clear();
    for (const neighbour of this.neighbours) neighbour.stop();
  }

  private compose(type: ClnpPdu['type'], data: Uint8Array, path: NetworkPath): Uint8Array[] {
    if (path.remote.length === 0) return [concat([[NetworkProtocol.inactive], data])];
    const pdu = { ...headerOf(type, path), data };
    // The shorter header serves for what no subnetwork will need to segment.
    if (clnpHeaderLength(pdu) + data.length <= LEAST_SUBNETWORK_SIZE) return [encodeClnp(pdu)];
    this.lastUnit = (this.lastUnit + 1) % UNIT_IDENTIFIERS;
    const segmentation = { unit: this.lastUnit, offset: 0, dataLength: data.length, more: false };
    const size = Math.max(LEAST_SUBNETWORK_SIZE, STRETCH * path.neighbour.preferredSize);
    return encodeSegments(
      { ...pdu, lifetime: LIFETIME.segmented, segmentation },
      Math.min(size, LONGEST_SEGMENT),
    );
  }

  private receive(octets: Uint8Array, neighbour: Neighbour): void {
    if (octets[0] === NetworkProtocol.inactive) {
      const path = { neighbour, local: NO_OCTETS, remote: NO_OCTETS };
      return this.user.received(octets.subarray(1), path);
    }
    const segment = decodeClnp(octets);
    // §6.10.2: a header that cannot be trusted names nobody to report to.
    if (segment.type === 'unreadable' || segment.type === 'multicast') return;
    if (forbidsReport(segment)) return;
    const complaint = complaintAbout(segment, this.own);
    if (complaint) return this.report(segment, complaint, neighbour);
    const pdu = this.pool.add(segment, (reason) => this.report(segment, [reason, 0], neighbour));
    if (pdu) this.deliver(pdu, { neighbour, local: pdu.destination, remote: pdu.source });
  }

  private deliver(pdu: ReceivedClnpPdu, path: NetworkPath): void {
    if (pdu.type === 'data') this.user.received(pdu.data, path);
    else if (pdu.type === 'echo-reply') this.user.echoed?.(pdu.data);
    else if (pdu.type === 'error-report') this.heed(pdu);
    else if (pdu.octets.length <= MOST_DATA) this.reply(path, pdu.octets, 'echo-reply');
  }

  /** Of the reasons, only a wrong address will not pass. The others are a loss like any other. */
  private heed({ options, data }: ClnpPdu): void {
    const [reason] = optionValue(options, ClnpOption.reason) ?? [];
    const discarded = decodeClnp(data);
    if (reason !== Discard.unreachable && reason !== Discard.unknownAddress) return;
    if (discarded.type === 'unreadable') return;
    const message = `CLNP could not deliver to ${describeNsap(discarded.destination)} (${describeDiscard(reason)}): set calledNsap to the other end's NSAP address.`;
    const retry = reason === Discard.unreachable ? 'later' : 'never';
    const fault = new Fault('network', 'unknown-address', message, { retry, causeCode: reason });
    for (const sender of [...this.senders]) {
      if (sameOctets(sender.remote, discarded.destination)) sender.unreachable(fault);
    }
  }

  private report(pdu: ReceivedClnpPdu, complaint: Complaint, neighbour: Neighbour): void {
    if (!pdu.reportErrors || pdu.type === 'error-report' || !this.mayReply()) return;
    const ends = { local: titleOf(this.own ?? pdu.destination), remote: pdu.source };
    const header = { ...headerOf('error-report', ends), options: reportOptions(pdu, complaint) };
    const data = pdu.octets.subarray(0, LEAST_SUBNETWORK_SIZE - clnpHeaderLength(header));
    neighbour.send([encodeClnp({ ...header, data })]);
  }

  private mayReply(): boolean {
    const second = Math.floor(this.clock.now() / 1000);
    if (second !== this.replies.second) this.replies = { second, count: 0 };
    return (this.replies.count += 1) <= MOST_REPLIES_A_SECOND;
  }
}

function headerOf(
  type: ClnpPdu['type'],
  { local, remote }: Omit<NetworkPath, 'neighbour'>,
): Omit<ClnpPdu, 'data'> {
  const reportErrors = type !== 'error-report';
  return {
    type,
    lifetime: LIFETIME.whole,
    reportErrors,
    destination: remote,
    source: local,
    options: [],
  };
}

function explained(fault: Fault): Fault {
  if (fault.diagnostic !== Diagnostic.unknownProtocol) return fault;
  const message =
    'The other end takes no calls for CLNP: check that both ends use the same profile.';
  return new Fault('network', fault.code, message, fault);
}
