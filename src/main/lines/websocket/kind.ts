import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import type { LineKind } from '../kind';
import { lazyAccess } from '../simple-access';

/** The way to most Minitel services. It is named in the Videotex directory, and never saved as a line. */
export const WEB_SOCKET: LineKind = {
  schemes: ['ws', 'wss'],
  attachments: [],
  parameters: {},
  modems: ['none'],
  profile: 'lapb',
  oneCircuit: false,
  service: 'videotex',
  locate: checkWebSocketUrl,
  open: (settings, { clock }) =>
    lazyAccess(import('./line').then(({ webSocketAccess }) => webSocketAccess(settings, clock))),
};

export function checkWebSocketUrl(url: string): string {
  try {
    if (/^wss?:\/\/[^\s#]+$/i.test(url)) return new URL(url).href;
  } catch {
    // The sentence below says what is wanted.
  }
  throw new InputError(
    `"${printable(url)}" is not a WebSocket address: write ws://HOST:PORT/PATH, or wss://.`,
  );
}
