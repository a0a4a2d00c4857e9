/** The pieces of a line's address that several kinds of line share. */
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

/** With no host named, a listener must not be open to the network. */
export const LOOPBACK = '127.0.0.1';
const HIGHEST_PORT = 65535;
const HOST_AND_PORT = /^\/\/(?:\[([0-9a-f:.]+(?:%\w+)?)\]|([\w.-]*))(?::(\d+))?\/?$/i;
const PORT_NAME = /^(?:(?:\\\\\.\\)?(com\d+):?|\/dev\/\S+)$/i;

/** The name of a serial port is an address too: `com3` is `serial:COM3`. */
export function withScheme(written: string): string {
  const [path, windowsPort] = PORT_NAME.exec(written.trim()) ?? [];
  return path === undefined ? written : `serial:${windowsPort?.toUpperCase() ?? path}`;
}

/** The scheme in lower case, and all that follows its colon. Both are empty if it has none. */
export function splitUrl(url: string): { scheme: string; rest: string } {
  const [, scheme = '', rest = ''] = /^(\w+):(\P{Cc}*)$/u.exec(withScheme(url).trim()) ?? [];
  return { scheme: scheme.toLowerCase(), rest };
}

export function notALine(url: string, advice: string): InputError {
  const withoutPassword = url.replace(/^(\w+:[^:@]*:)[^]*@/, '$1…@');
  return new InputError(`"${printable(withoutPassword)}" is not a line: ${advice}.`);
}

/** Reads `SCHEME://HOST:PORT`. Throws InputError. */
export function parseEndpoint(url: string, usualPort?: number): Endpoint {
  const { scheme, rest } = splitUrl(url);
  const address = HOST_AND_PORT.exec(rest);
  if (!address) {
    throw notALine(url, `write ${scheme}://HOST:PORT, with an IPv6 address in brackets`);
  }
  const [, bracketed, named, digits] = address;
  const port = digits === undefined ? usualPort : Number(digits);
  if (port === undefined) throw notALine(url, `add the port, as in ${scheme}://localhost:2000`);
  if (port < 1 || port > HIGHEST_PORT) {
    throw notALine(url, `the port must be from 1 to ${HIGHEST_PORT}`);
  }
  const host = bracketed ?? named?.toLowerCase() ?? '';
  return { host: host === '' ? LOOPBACK : host, port };
}

export function describeEndpoint({ host, port }: Endpoint): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
