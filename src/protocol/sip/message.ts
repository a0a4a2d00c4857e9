/** SIP messages (RFC 3261 §7). Text here has one character for each octet, so nothing is lost. */
import { latin1Octets, latin1Text } from '../core/octets';

export type SipHeader = readonly [name: string, value: string];

interface Content {
  readonly headers: readonly SipHeader[];
  readonly body: string;
}

export interface SipRequest extends Content {
  readonly method: string;
  readonly uri: string;
}

export interface SipResponse extends Content {
  readonly status: number;
  readonly reason: string;
}

export type SipMessage = SipRequest | SipResponse;

/** An INVITE with video and every codec there is takes about 6,000 octets. */
export const LONGEST_SIP_MESSAGE = 16_384;
const MOST_HEADERS = 128;

/** §7.3.3. */
const COMPACT_NAMES = new Map([
  ['c', 'content-type'],
  ['f', 'from'],
  ['i', 'call-id'],
  ['l', 'content-length'],
  ['m', 'contact'],
  ['t', 'to'],
  ['v', 'via'],
]);

/** Without these no response can be made or matched (§8.1.1). */
const ESSENTIAL = ['Via', 'From', 'To', 'Call-ID', 'CSeq'];

const REASONS = {
  100: 'Trying',
  180: 'Ringing',
  200: 'OK',
  405: 'Method Not Allowed',
  420: 'Bad Extension',
  480: 'Temporarily Unavailable',
  481: 'Call/Transaction Does Not Exist',
  482: 'Loop Detected',
  486: 'Busy Here',
  487: 'Request Terminated',
  488: 'Not Acceptable Here',
  491: 'Request Pending',
  500: 'Server Internal Error',
} as const;

export type OwnStatus = keyof typeof REASONS;

export const END_OF_HEADERS = /\r?\n\r?\n/;

/** Nothing for what is not a whole message, such as a keep-alive. The work is linear in its length. */
export function decodeSip(octets: Uint8Array): SipMessage | undefined {
  if (octets.length > LONGEST_SIP_MESSAGE) return undefined;
  const text = latin1Text(octets).trimStart();
  const end = END_OF_HEADERS.exec(text);
  if (!end) return undefined;
  const { startLine, headers } = readHead(text.slice(0, end.index)) ?? {};
  if (startLine === undefined || headers === undefined) return undefined;

  const rest = text.slice(end.index + end[0].length);
  const length = contentLength(headers) ?? rest.length;
  const content = { headers, body: rest.slice(0, length) };
  if (!(length <= rest.length) || ESSENTIAL.some((name) => !header(content, name)))
    return undefined;
  const { number, method: counted } = sequenceOf(content);
  if (Number.isNaN(number)) return undefined;

  const [, status, reason = ''] = /^SIP\/2\.0 ([1-6]\d\d)(?: (.*))?$/i.exec(startLine) ?? [];
  if (status !== undefined) return { status: Number(status), reason, ...content };
  const [, method, uri = ''] = /^([A-Z]+) (\S+) SIP\/2\.0$/i.exec(startLine) ?? [];
  return method === counted ? { method, uri, ...content } : undefined;
}

export function readHead(head: string): { startLine: string; headers: SipHeader[] } | undefined {
  const [startLine = '', ...lines] = head.replace(/\r?\n[ \t]+/g, ' ').split(/\r?\n/);
  // Values are echoed in responses, where a bare CR might begin a header of the peer's making.
  if (lines.length > MOST_HEADERS || lines.some((line) => /[\r\0]/.test(line))) return undefined;
  const headers = lines.flatMap((line): SipHeader[] => {
    const colon = line.indexOf(':');
    const name = line.slice(0, colon).trim().toLowerCase();
    return colon < 0 ? [] : [[COMPACT_NAMES.get(name) ?? name, line.slice(colon + 1).trim()]];
  });
  return { startLine, headers };
}

/** NaN if it is there but is no number. */
export function contentLength(headers: readonly SipHeader[]): number | undefined {
  const written = header({ headers }, 'Content-Length');
  if (written === undefined) return undefined;
  return /^\d+$/.test(written) ? Number(written) : NaN;
}

export function encodeSip(message: SipMessage): Uint8Array {
  const { headers, body } = message;
  const lines = [
    'method' in message
      ? `${message.method} ${message.uri} SIP/2.0`
      : `SIP/2.0 ${message.status} ${message.reason}`,
    ...headers.map(([name, value]) => `${name}: ${value}`),
    ...(body === '' ? [] : ['Content-Type: application/sdp']),
    `Content-Length: ${body.length}`,
  ];
  return latin1Octets(`${lines.join('\r\n')}\r\n\r\n${body}`);
}

export function headerLines({ headers }: Pick<Content, 'headers'>, name: string): string[] {
  const wanted = name.toLowerCase();
  return headers.filter(([other]) => other.toLowerCase() === wanted).map(([, value]) => value);
}

export function header(message: Pick<Content, 'headers'>, name: string): string | undefined {
  return headerLines(message, name)[0];
}

/** The headers of these names, to put in another message. */
export function copyHeaders(message: Content, ...names: string[]): SipHeader[] {
  return names.flatMap((name) =>
    headerLines(message, name).map((value): SipHeader => [name, value]),
  );
}

export function sequenceOf(message: Content): { number: number; method: string } {
  const [, digits, method = ''] = /^(\d{1,10})\s+(\S+)$/.exec(header(message, 'CSeq') ?? '') ?? [];
  return { number: Number(digits), method };
}

export function statusLine(status: OwnStatus): Pick<SipResponse, 'status' | 'reason'> {
  return { status, reason: REASONS[status] };
}
