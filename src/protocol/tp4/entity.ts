/** The class 4 connections of one end system: it finds each TPDU's, and answers for those that have none (§6.9). */
import type { EndSystem, NetworkPath } from '../clnp/end-system';
import type { Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import { sameOctets } from '../core/octets';
import type { TransportConnection } from '../core/services';
import { decodeOptions, type TransportOptions } from '../t70/wire/options';
import { Class4Connection } from './connection';
import { LINE_GONE } from './faults';
import { CLASS_4, decodeTpdus, DisconnectReason, encodeTpdu } from './wire/tpdu';
import type { ConnectTpdu, ReceivedTpdu, Tpdu } from './wire/tpdu';

const HIGHEST_REFERENCE = 0xffff;

/** To be accepted, and attached to, or refused at once. */
export interface Class4Offer {
  readonly path: NetworkPath;
  accept(): TransportConnection;
  refuse(): void;
}

interface EntitySettings {
  readonly calling: TransportOptions;
  /** Our own selector is `calledExtension`. */
  readonly called: TransportOptions;
  readonly bitsPerSecond: number;
}

export class Class4Entity {
  private readonly connections = new Map<number, Class4Connection>();
  /** They are given in turn, so none comes again while TPDUs of its last use may live (§6.18). */
  private lastReference: number;

  constructor(
    private readonly network: EndSystem,
    private readonly settings: EntitySettings,
    private readonly clock: Clock,
    private readonly offered: (offer: Class4Offer) => void,
  ) {
    this.lastReference = Math.floor(clock.now()) % HIGHEST_REFERENCE;
  }

  connect(path: NetworkPath): TransportConnection {
    return this.create(path, undefined);
  }

  receive(datagram: Uint8Array, path: NetworkPath): void {
    for (const tpdu of decodeTpdus(datagram)) {
      if ('problem' in tpdu || tpdu.checksum === 'bad') continue;
      const connection = this.connectionFor(tpdu, path);
      if (connection) connection.receive(tpdu, path.neighbour);
      else this.answerStray(tpdu, path);
    }
  }

  /** The line has gone. */
  stop(fault: Fault | undefined): void {
    for (const connection of [...this.connections.values()]) connection.lose(fault ?? LINE_GONE);
  }

  private connectionFor(tpdu: Tpdu, path: NetworkPath): Class4Connection | undefined {
    const { remote } = path;
    // In the inactive subset only the X.121 address tells one system from another.
    const fits = ({ peerAddress, peerReference, neighbour }: Class4Connection): boolean =>
      sameOctets(peerAddress, remote) &&
      (remote.length > 0 || neighbour.address === path.neighbour.address) &&
      (!('source' in tpdu) || peerReference === 0 || peerReference === tpdu.source);
    if (tpdu.kind === 'CR') {
      return [...this.connections.values()].find((each) => each.start.request && fits(each));
    }
    const named = this.connections.get(tpdu.destination);
    // A system may answer a CR from another address than the one that was called, such as its own.
    const answers = named?.peerReference === 0 && (tpdu.kind === 'CC' || tpdu.kind === 'DR');
    if (answers) named.peerAddress = remote;
    return named && fits(named) ? named : undefined;
  }

  private answerStray(tpdu: ReceivedTpdu, path: NetworkPath): void {
    if (!('source' in tpdu) || tpdu.source === 0) return;
    const references = { destination: tpdu.source, source: tpdu.destination };
    const answer = (reply: Tpdu): void => this.network.reply(path, encodeTpdu(reply));
    const refuse = (reason: number): void => answer({ kind: 'DR', ...references, reason });
    if (tpdu.kind === 'DR') answer({ kind: 'DC', ...references });
    else if (tpdu.kind === 'CC') refuse(DisconnectReason.mismatchedReferences);
    else if (tpdu.kind === 'CR') this.consider(tpdu, path, refuse);
  }

  private consider(
    request: ConnectTpdu & ReceivedTpdu,
    path: NetworkPath,
    refuse: (reason: number) => void,
  ): void {
    if ((request.classOptions & 0xf0) !== CLASS_4)
      return refuse(DisconnectReason.negotiationFailed);
    if (request.checksum === 'none') return;
    const [wanted, ours] = [decodeOptions(request), this.settings.called].map(
      ({ calledExtension }) => calledExtension,
    );
    if (wanted && ours && wanted !== ours) return refuse(DisconnectReason.addressUnknown);
    this.offered({
      path,
      accept: () => this.create(path, request),
      refuse: () => refuse(DisconnectReason.congestion),
    });
  }

  private create(path: NetworkPath, request: ConnectTpdu | undefined): Class4Connection {
    do this.lastReference = (this.lastReference % HIGHEST_REFERENCE) + 1;
    while (this.connections.has(this.lastReference));
    const { network, lastReference: reference } = this;
    const { calling, called, bitsPerSecond } = this.settings;
    const options = request ? called : calling;
    const ended = (): void => void this.connections.delete(reference);
    const start = { network, path, reference, request, options, bitsPerSecond, ended };
    const connection = new Class4Connection(start, this.clock);
    this.connections.set(reference, connection);
    return connection;
  }
}
