import { InputError } from '../../../protocol/core/fault';
import { VIDEOTEX_PROFILES } from '../../../protocol/videotex/profiles/profiles';
import { checkAddress } from '../../../protocol/x25/wire/x121';
import { parseEndpoint } from '../../lines/address';
import { checkTelephoneNumber } from '../../lines/telephone-numbers';
import { checkWebSocketUrl } from '../../lines/websocket/kind';
import type { Route, VideotexService } from '../../mailbox/videotex-records';

const LONGEST_PING = 3600;
/** A token of RFC 7230 §3.2.6. */
const SUBPROTOCOL = /^[\w!#$%&'*+.^`|~-]*$/;

/** The entry as it is stored and called. Throws InputError. */
export function checkService({ profile, parity, ...given }: VideotexService): VideotexService {
  const name = given.name.trim();
  const identity = given.identity?.trim() || undefined;
  if (!/^\P{C}{1,60}$/u.test(name)) {
    throw new InputError('A service needs a name of 1 to 60 characters.');
  }
  if (parity && VIDEOTEX_PROFILES[profile].parity === 'none') {
    throw new InputError(
      `${VIDEOTEX_PROFILES[profile].title} needs all eight bits: switch parity off.`,
    );
  }
  if (identity !== undefined && !/^\d{1,16}$/.test(identity)) {
    throw new InputError('An identity is up to 16 digits: leave it empty if you have none.');
  }
  return { ...given, name, profile, parity, identity, route: checkRoute(given.route) };
}

function checkRoute(route: Route): Route {
  if ('line' in route && route.line.trim() === '') {
    throw new InputError('This service needs a line: name a saved one, or give an address.');
  }
  switch (route.kind) {
    case 'tcp': {
      const written = route.url.trim();
      const url = written.includes('://')
        ? written.replace(/^telnet:/i, 'tcp:')
        : `tcp://${written}`;
      if (!/^tcp:\/\/[^:]/i.test(url)) {
        throw new InputError('Write the address as HOST:PORT, such as localhost:20000.');
      }
      parseEndpoint(url);
      return { ...route, url };
    }
    case 'websocket': {
      const { pingSeconds = 1, subprotocol = '' } = route;
      if (!SUBPROTOCOL.test(subprotocol)) {
        throw new InputError('A subprotocol is one word, such as tty.');
      }
      if (!(pingSeconds >= 1 && pingSeconds <= LONGEST_PING)) {
        throw new InputError(`The time between pings must be from 1 to ${LONGEST_PING} seconds.`);
      }
      return { ...route, url: checkWebSocketUrl(route.url.trim()) };
    }
    case 'modem':
      return { ...route, number: route.number && checkTelephoneNumber(route.number) };
    case 'x25':
      return {
        ...route,
        number: checkAddress(route.number),
        dial: route.dial ? checkTelephoneNumber(route.dial) : undefined,
      };
    case 'practice':
      return route;
  }
}
