/** Reads the CLNP of one line, and class 4 above it. A connection may outlast the X.25 call that it began on. */
import { PartialPdu, segmentKey } from '../clnp/segments';
import { decodeEsIs } from '../clnp/wire/es-is';
import { checkedHeader, NetworkProtocol } from '../clnp/wire/header';
import { decodeClnp, type ClnpPdu } from '../clnp/wire/pdu';
import { otherEnd, type Role } from '../core/services';
import { ReceivingWindow } from '../tp4/windows';
import { decodeTpdus, type ReceivedTpdu } from '../tp4/wire/tpdu';
import { class4Layer } from './class4-layer';
import { clnpLayer, esIsLayer, inactiveLayer } from './clnp-layer';
import { dataLayer, type Layer } from './layer';
import { type Reassembly, Recent } from './memory';
import { SessionReader } from './session-reader';

const MOST_PARTIAL_PDUS = 4;
const MOST_DIRECTIONS = 32;
/** Of one datagram, into which a peer can put 200,000. */
const MOST_TPDUS = 32;

/** For a call whose start was not seen. */
export function looksLikeDatagram(octets: Uint8Array): boolean {
  const named = octets[0] === NetworkProtocol.clnp || octets[0] === NetworkProtocol.esIs;
  return named && !('problem' in checkedHeader(octets));
}

export class DatagramReader {
  private readonly partial = new Recent<string, PartialPdu>(MOST_PARTIAL_PDUS);
  /** By who receives, and the reference that it gave. */
  private readonly windows = new Recent<string, ReceivingWindow>(MOST_DIRECTIONS);
  private readonly session = new SessionReader();

  constructor(private readonly reassembly: Reassembly) {}

  read(octets: Uint8Array, sender: Role): Layer[] {
    switch (octets[0]) {
      case NetworkProtocol.clnp: {
        const pdu = decodeClnp(octets);
        const data = pdu.type === 'data' && !pdu.incomplete ? this.wholeData(pdu) : undefined;
        return [clnpLayer(pdu, octets), ...(data?.length ? this.readTransport(data, sender) : [])];
      }
      case NetworkProtocol.esIs:
        return [esIsLayer(decodeEsIs(octets), octets)];
      case NetworkProtocol.inactive:
        return [inactiveLayer(octets), ...this.readTransport(octets.subarray(1), sender)];
      default:
        return [dataLayer(octets)];
    }
  }

  private wholeData(pdu: ClnpPdu): Uint8Array | undefined {
    const { segmentation, data } = pdu;
    const key = segmentKey(pdu);
    if (key === undefined || !segmentation) return data;
    const partial = this.partial.get(key, () => new PartialPdu(segmentation.dataLength));
    const fits = partial.add(segmentation, data);
    if (!fits || partial.whole) this.partial.forget(key);
    return fits ? partial.whole : undefined;
  }

  /** CLNP has other users than class 4, so what does not begin as a TPDU is just data. */
  private readTransport(datagram: Uint8Array, sender: Role): Layer[] {
    const tpdus = decodeTpdus(datagram).slice(0, MOST_TPDUS);
    return tpdus.flatMap((tpdu, index) => {
      if (!('problem' in tpdu)) return this.readTpdu(tpdu, sender);
      return index === 0 ? dataLayer(datagram) : class4Layer(tpdu, datagram);
    });
  }

  private readTpdu(tpdu: ReceivedTpdu, sender: Role): Layer[] {
    if (tpdu.kind === 'CR' || tpdu.kind === 'CC') {
      const key = `${sender} ${tpdu.source}`;
      this.windows.forget(key);
      this.windows.get(key, () => new ReceivingWindow());
    }
    if (tpdu.kind !== 'DT' || tpdu.checksum === 'bad') return [class4Layer(tpdu, tpdu.octets)];
    const key = `${otherEnd(sender)} ${tpdu.destination}`;
    const window = this.windows.get(key, () => new ReceivingWindow(tpdu.number));
    const layer = class4Layer(tpdu, tpdu.octets, !window.awaits(tpdu.number));
    const units = window
      .take(tpdu)
      .map(({ data, end }) => this.reassembly.join(window, data, !end));
    return [layer, ...units.flatMap((unit) => this.session.read(unit))];
  }
}
