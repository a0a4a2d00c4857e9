/** Reads the units of a transport connection as T.62, and their text as T.61. */
import { isTeletex } from '../t62/negotiation';
import { decodePdu } from '../t62/wire/decode';
import { dataLayer, type Layer } from './layer';
import { sessionLayer } from './session-layer';
import { textLayer } from './text-layer';

export class SessionReader {
  private session: 'teletex' | 'other' | 'unknown' = 'unknown';

  /** Nothing until a unit is whole. */
  read(octets: Uint8Array | undefined): Layer[] {
    if (!octets?.length) return [];
    const pdu = decodePdu(octets);
    if (pdu.kind === 'session-start') this.session = isTeletex(pdu) ? 'teletex' : 'other';
    if (pdu.kind === 'invalid' && this.session !== 'teletex') return [dataLayer(octets)];
    const layer = sessionLayer(pdu, octets);
    if (pdu.kind !== 'command' || pdu.command?.kind !== 'text') return [layer];
    return [layer, (this.session === 'other' ? dataLayer : textLayer)(pdu.command.text)];
  }
}
