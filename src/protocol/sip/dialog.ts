/** What the requests between two parties have in common (RFC 3261 §12). */
import {
  headerList,
  hostPort,
  isPort,
  reachableHost,
  readUri,
  type SipAddress,
  sipUri,
  uriIn,
} from './fields';
import type { SipFlow } from './flow';
import { header, type SipHeader, type SipMessage, type SipRequest } from './message';

export const ALLOWED_METHODS = ['INVITE', 'ACK', 'CANCEL', 'BYE', 'OPTIONS', 'UPDATE'];
export const ALLOW: SipHeader = ['Allow', ALLOWED_METHODS.join(', ')];

/** Every branch begins so (§8.1.1.7). */
const MAGIC_COOKIE = 'z9hG4bK';

export interface SipDialog {
  readonly flow: SipFlow;
  /** Ours, as the other end can reach it. */
  readonly address: SipAddress;
  readonly callId: string;
  /** The From and the To of our requests, with their tags. */
  readonly local: string;
  readonly remote: string;
  /** The URI that our requests are for, and the proxies on the way. */
  readonly target: string;
  readonly routes: readonly string[];
}

export function contactUri(user: string, address: SipAddress, { transport }: SipFlow): string {
  return `${sipUri(user, hostPort(address))}${transport === 'TCP' ? ';transport=tcp' : ''}`;
}

export function requestIn(
  { flow, address, callId, local, remote, target, routes }: SipDialog,
  { method, number, branch }: { method: string; number: number; branch: string },
  headers: readonly SipHeader[] = [],
  body = '',
): SipRequest {
  const sentBy = `SIP/2.0/${flow.transport} ${hostPort(address)}`;
  return {
    method,
    uri: target,
    headers: [
      ['Via', `${sentBy};branch=${MAGIC_COOKIE}${branch};rport`],
      ['Max-Forwards', '70'],
      ...routes.map((route): SipHeader => ['Route', route]),
      ['From', local],
      ['To', remote],
      ['Call-ID', callId],
      ['CSeq', `${number} ${method}`],
      ['User-Agent', 'Teletex'],
      ...headers,
    ],
    body,
  };
}

/** The dialog that an INVITE, or the 2xx to ours, sets up. */
export function dialogFrom(
  message: SipMessage,
  start: Omit<SipDialog, 'routes' | 'remote'>,
): SipDialog {
  const recorded = headerList(message, 'Record-Route');
  const [party, routes] = 'method' in message ? ['From', recorded] : ['To', recorded.reverse()];
  return retarget({ ...start, remote: header(message, party) ?? '', routes }, message);
}

/** Follows the other end's Contact (§12.2). */
export function retarget(dialog: SipDialog, message: SipMessage): SipDialog {
  const target = uriIn(headerList(message, 'Contact')[0]);
  return target === '' ? dialog : { ...dialog, target };
}

/** Later requests bypass a proxy that did not ask to stay in the path, if we can reach the far end. */
export function nextHop({ flow, routes, target }: SipDialog): SipFlow {
  const { host, port } = readUri(target);
  const direct = routes.length === 0 && reachableHost(host, flow.remote.host) === host;
  return direct && isPort(port) ? (flow.towards?.({ host, port }) ?? flow) : flow;
}
