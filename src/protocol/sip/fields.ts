/** The values of headers (RFC 3261 §20), read leniently: an odd part never loses the whole. */
import { header, headerLines, type SipMessage } from './message';

export interface SipAddress {
  /** An IPv6 address has no brackets here. */
  readonly host: string;
  readonly port: number;
}

export const SIP_PORT = 5060;

export function hostPort({ host, port }: { host: string; port?: number | undefined }): string {
  return `${host.includes(':') ? `[${host}]` : host}${port === undefined ? '' : `:${port}`}`;
}

export function sameSipAddress(a: SipAddress, b: SipAddress): boolean {
  return a.host === b.host && a.port === b.port;
}

/** To bind, it means every address of this computer; in SDP, none at all. */
export function isUnspecified(host: string): boolean {
  return host === '0.0.0.0' || host === '::';
}

export function isNumericHost(host: string): boolean {
  return /^(\d{1,3}(\.\d{1,3}){3}|[\da-f]{0,4}:[\da-f:.]{1,40})$/i.test(host);
}

/** More than the 70 hops that a request may make. */
const MOST_PARTS = 80;

/** Cuts at each separator that is outside quotes and angle brackets. The last part has any surplus. */
export function splitField(value: string, separator: ',' | ';'): string[] {
  const parts: string[] = [];
  let start = 0;
  let closer: string | undefined;
  for (let at = 0; at < value.length && parts.length < MOST_PARTS; at += 1) {
    const character = value[at];
    if (closer === '"' && character === '\\') at += 1;
    else if (closer !== undefined) closer = character === closer ? undefined : closer;
    else if (character === '"') closer = '"';
    else if (character === '<') closer = '>';
    else if (character === separator) {
      parts.push(value.slice(start, at).trim());
      start = at + 1;
    }
  }
  return [...parts, value.slice(start).trim()];
}

/** All values of a header that is a list, whether on one line or on several. */
export function headerList(message: SipMessage, name: string): string[] {
  return headerLines(message, name).flatMap((line) => splitField(line, ','));
}

/** From items of the form `name`, `name=value` or `name="value"`. */
export function readPairs(items: readonly string[]): Map<string, string> {
  return new Map(
    items.map((item) => {
      const [name = ''] = item.split('=', 1);
      const value = item.slice(name.length + 1).trim();
      const bare = value.startsWith('"') ? value.slice(1, -1).replace(/\\(.)/g, '$1') : value;
      return [name.trim().toLowerCase(), bare];
    }),
  );
}

/** A parameter of a Via, From, To or Contact; not one of the URI inside it. */
export function fieldParameter(value: string | undefined, name: string): string | undefined {
  return readPairs(splitField(value ?? '', ';').slice(1)).get(name);
}

export function tagOf(message: SipMessage, name: 'From' | 'To'): string | undefined {
  return fieldParameter(header(message, name), 'tag');
}

export function topVia(message: SipMessage): string {
  return headerList(message, 'Via')[0] ?? '';
}

/** The URI in `"Name" <URI>;parameters` or in `URI;parameters`. */
export function uriIn(value: string | undefined): string {
  const [address = ''] = splitField(value ?? '', ';');
  const uri = address.endsWith('>') ? address.slice(address.lastIndexOf('<') + 1, -1) : address;
  return uri.replace(/\s/g, '');
}

export function readUri(uri: string): SipAddress & { readonly user: string } {
  const rest = uri.slice(uri.indexOf(':') + 1);
  const sign = /^tel:/i.test(uri) ? rest.length : rest.indexOf('@');
  const [user = ''] = rest.slice(0, Math.max(0, sign)).split(/[;:]/, 1);
  const [, bracketed, plain, port] =
    /^(?:\[([^\]]*)\]|([^:;?]*))(?::(\d{1,5}))?/.exec(rest.slice(sign + 1)) ?? [];
  return {
    user: user.replace(/%([\da-f]{2})/gi, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    ),
    host: bracketed ?? plain ?? '',
    port: port === undefined ? SIP_PORT : Number(port),
  };
}

/** Whatever the user part holds stays inside it (§19.1.2). */
export function sipUri(user: string, place: string): string {
  const escaped = encodeURIComponent(user).replaceAll('%2B', '+');
  return user === '' ? `sip:${place}` : `sip:${escaped}@${place}`;
}

/** Where the other end saw our request come from (RFC 3581): our address outside any NAT. */
export function seenFrom(response: SipMessage, own: SipAddress): SipAddress {
  const via = topVia(response);
  const host = fieldParameter(via, 'received')?.replace(/[[\]]/g, '') ?? '';
  const port = Number(fieldParameter(via, 'rport'));
  return {
    host: isNumericHost(host) ? host.replace(/^::ffff:(?=\d+\.)/i, '') : own.host,
    port: isPort(port) ? port : own.port,
  };
}

export function isPort(port: number): boolean {
  return Number.isInteger(port) && port > 0 && port <= 0xffff;
}

/** How far an address reaches: 0 this computer, 1 a private network (RFC 1918, 6598, 4193), 2 anywhere. */
function reachOf(host: string): number {
  if (/^(127\.|::1$)/.test(host)) return 0;
  const inside = /^(10\.|192\.168\.|169\.254\.|172\.(1[6-9]|2\d|3[01])\.|f[cde][\da-f]{2}:)/i;
  return inside.test(host) || /^100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7])\./.test(host) ? 1 : 2;
}

/**
 * Where to send, when a peer at `source` names `named`. A private address from outside is the peer's
 * own behind its NAT: here it would lead nowhere, or to a machine of ours that never asked for it.
 */
export function reachableHost(named: string, source: string): string {
  const usable = isNumericHost(named) && named.includes(':') === source.includes(':');
  return usable && reachOf(named) >= reachOf(source) ? named : source;
}
