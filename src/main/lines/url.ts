import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

type TcpScheme = 'tcp' | 'rfc2217' | 'xot' | 'rfc1006';

type LineUrl =
  | { readonly scheme: 'serial'; readonly path: string }
  | ({ readonly scheme: TcpScheme } & Endpoint);

const DEFAULT_PORTS: Readonly<Record<TcpScheme, number | undefined>> = {
  tcp: undefined,
  rfc2217: undefined,
  xot: 1998,
  rfc1006: 102,
};

/** With no host named, a listener must not be open to the network. */
export const LOOPBACK = '127.0.0.1';
const HIGHEST_PORT = 65535;
const ADDRESS = /^\/\/(?:\[([0-9a-f:.]+(?:%\w+)?)\]|([\w.-]*))(?::(\d+))?\/?$/i;
const FORMS = 'serial:PATH, tcp://HOST:PORT, rfc2217://HOST:PORT, xot://HOST or rfc1006://HOST';

const isTcpScheme = (scheme: string): scheme is TcpScheme => Object.hasOwn(DEFAULT_PORTS, scheme);

export function parseLineUrl(url: string): LineUrl {
  const refuse = (advice: string): InputError =>
    new InputError(`"${printable(url)}" is not a line: ${advice}.`);
  const [, written = '', rest = ''] = /^(\w+):(\P{Cc}*)$/u.exec(url.trim()) ?? [];
  const scheme = written.toLowerCase();

  if (scheme === 'serial') {
    // serialport adds Windows' \\.\ itself.
    const path = rest.replace(/^\/\//, '').replace(/^\\\\\.\\/, '');
    if (path === '') throw refuse('name the port, as in serial:/dev/ttyUSB0 or serial:COM3');
    return { scheme, path };
  }
  if (!isTcpScheme(scheme)) {
    const isPort = /^(\/dev\/\S+|COM\d+)$/i.test(url);
    throw refuse(isPort ? `write serial:${printable(url)}` : `write ${FORMS}`);
  }

  const address = ADDRESS.exec(rest);
  if (!address) throw refuse(`write ${scheme}://HOST:PORT, with an IPv6 address in brackets`);
  const [, bracketed, named, digits] = address;
  const port = digits === undefined ? DEFAULT_PORTS[scheme] : Number(digits);
  if (port === undefined) throw refuse(`add the port, as in ${scheme}://localhost:2000`);
  if (port < 1 || port > HIGHEST_PORT) throw refuse(`the port must be from 1 to ${HIGHEST_PORT}`);
  const host = bracketed ?? named ?? '';
  return { scheme, host: host === '' ? LOOPBACK : host, port };
}

export function describeEndpoint({ host, port }: Endpoint): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

/** Whether it is a serial port, here or behind a terminal server, and so carries one call at a time. */
export function isSerial(url: LineUrl): url is LineUrl & { readonly scheme: 'serial' | 'rfc2217' } {
  return url.scheme === 'serial' || url.scheme === 'rfc2217';
}

/** The profile that an address brings with it, if any: these two have no modem and no HDLC. */
export function ownStack({ scheme }: LineUrl): 'xot' | 'rfc1006' | undefined {
  return scheme === 'xot' || scheme === 'rfc1006' ? scheme : undefined;
}
