import type { Route } from '../../main/mailbox/videotex-records';
import {
  VIDEOTEX_PROFILE_NAMES,
  VIDEOTEX_PROFILES,
} from '../../protocol/videotex/profiles/profiles';

export const PROFILE_OPTIONS = VIDEOTEX_PROFILE_NAMES.map((value) => ({
  value,
  label: VIDEOTEX_PROFILES[value].title,
}));

export const ROUTE_TITLES = { tcp: 'TCP', websocket: 'WebSocket', modem: 'Modem', x25: 'X.25' };

export function describeRoute(route: Route): string {
  if (route.kind === 'practice') return 'Built in';
  if ('url' in route) return route.url;
  return `${ROUTE_TITLES[route.kind]} ${route.number} on ${route.line}`;
}
