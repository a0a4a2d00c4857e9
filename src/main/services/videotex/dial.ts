/** The ways to a service. Each gives a connected line of octets. */
import type { Cancel, Clock } from '../../../protocol/core/clock';
import { InputError } from '../../../protocol/core/fault';
import type { DiallingUser } from '../../../protocol/core/line';
import { checkPadProfile, padLine } from '../../../protocol/stack/pad';
import { PROFILES } from '../../../protocol/stack/profiles';
import { PracticeServiceLine } from '../../../protocol/videotex/practice/practice-line';
import type { AccessEvent } from '../../lines/access';
import { connectLine } from '../../lines/socket';
import { parseLineUrl } from '../../lines/url';
import { connectWebSocket } from '../../lines/websocket';
import { lineName, type LineChoice } from '../../mailbox/records';
import { checkLineSettings, isSimulated } from '../../lines/settings';
import type { Station } from '../../station/station';
import type { Route, VideotexService } from '../../mailbox/videotex-records';

export interface Network {
  readonly clock: Clock;
  /** It lends its lines, so a modem that waits for Teletex calls can place ours. */
  readonly station: Pick<Station, 'dial' | 'lines' | 'watch'>;
}

interface Caller extends DiallingUser {
  progressed(event: AccessEvent): void;
}

/** The result stops the dialling or, once the line has closed, gives it back. Throws InputError. */
export function dialService(
  { route, profile }: VideotexService,
  { clock, station }: Network,
  user: Caller,
): Cancel {
  switch (route.kind) {
    case 'practice':
      return clock.after(0, () => user.connected(new PracticeServiceLine(profile, clock)));
    case 'websocket':
      return connectWebSocket(route, clock, user);
    case 'tcp': {
      const url = parseLineUrl(route.url);
      if (url.scheme !== 'tcp') throw new InputError('Write the address as HOST:PORT.');
      return connectLine(url, clock, user);
    }
    case 'modem':
      return borrow(station, modemLine(route, findLine(route.line, station)), route.number, user);
    case 'x25':
      return dialHost(route, { clock, station }, user);
  }
}

/** A virtual call to an X.29 host, with this end as the PAD. */
function dialHost(
  route: Route & { kind: 'x25' },
  { clock, station }: Network,
  user: Caller,
): Cancel {
  const choice = findLine(route.line, station);
  checkPadProfile(choice.settings);
  let cancelCall: Cancel | undefined;
  const giveBack = borrow(station, choice, route.dial ?? route.number, {
    ...user,
    connected: (line) => (cancelCall = padLine(line, choice.settings, route.number, clock, user)),
  });
  return () => {
    cancelCall?.();
    giveBack();
  };
}

function borrow(
  station: Network['station'],
  choice: LineChoice,
  number: string,
  user: Caller,
): Cancel {
  const giveBack = station.dial(choice, number, user);
  const stopWatching = station.watch((event) => {
    if (event.kind === 'access' && event.line === lineName(choice)) user.progressed(event.event);
  });
  return () => {
    stopWatching();
    giveBack();
  };
}

function findLine(written: string, { lines }: Network['station']): LineChoice {
  const line = written.includes(':')
    ? { settings: checkLineSettings({ url: written.trim() }) }
    : lines.find(written.trim());
  if (!isSimulated(line.settings)) return line;
  throw new InputError('The practice line leads to a Teletex terminal: choose another line.');
}

/** The line's port and modem, as a plain full-duplex stream of eight bits. */
function modemLine({ v23 }: Route & { kind: 'modem' }, { name, settings }: LineChoice): LineChoice {
  const { url, modem, baud, flowControl, setup, stack } = settings;
  if (PROFILES[stack].link === 'tcp-records') {
    throw new InputError(`There is no modem on ${name ?? url}: choose a serial line.`);
  }
  return {
    name,
    settings: checkLineSettings({
      ...{ url, baud, flowControl, setup, stack: 'lapb' },
      modem: modem === 'v80' ? 'hayes' : modem,
      modulation: v23 ? 'v23' : undefined,
    }),
  };
}
