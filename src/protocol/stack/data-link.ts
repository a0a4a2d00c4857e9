/** The lower half of every profile: from a connected line to a data link. */
import type { Clock } from '../core/clock';
import type { Fault } from '../core/fault';
import type { OctetLine } from '../core/line';
import type { DataLink } from '../core/services';
import { SharedLine } from '../core/shared-line';
import type { Tap, Traffic, Wire, WireTap } from '../core/traffic';
import { Multilink } from '../link/multilink/multilink';
import { type Link, openLink } from '../link/open-link';
import { openSecondary } from '../link/unbalanced/secondary';
import { rfc1006Network, TPKT } from '../t70/rfc1006';
import type { PacketSettings } from '../x25/call/settings';
import { xotLink } from '../x25/xot/xot';
import { ApsDataLink } from '../x445/data-link';
import { awaitSelection, proposeSelection, type ApsSelection } from '../x445/selection';
import { type LinkKind, type Profile, PROFILES } from './profiles';
import { linkRole, linkSettings, packetSettings, type Side, type StackSettings } from './settings';

export interface StartedLink {
  /** It starts when a user attaches, which must be done at once. */
  readonly link: DataLink | Link;
  /** The one that was set, unless an X.445 caller has selected another mode. */
  readonly profile: Profile;
  /** For a PacketLayer on this link, if the profile's network is X.25. */
  readonly packets: PacketSettings;
  /** Adds a line to a multilink. `left` tells when that line has closed. */
  readonly join?: ((line: OctetLine, tap: WireTap, left: () => void) => void) | undefined;
}

interface LinkStarter {
  started(link: StartedLink): void;
  /** The line closed before there was a link. */
  failed(fault: Fault | undefined): void;
  traffic(wire: Wire, traffic: Traffic): void;
}

/** `started` comes before this returns, except in X.445, where a selection string goes first. */
export function startLink(
  line: OctetLine,
  settings: StackSettings,
  end: Side,
  clock: Clock,
  user: LinkStarter,
): void {
  const side: Side = settings.role === 'dce' ? { exchange: 'dce', ...end } : end;
  const start = (on: OctetLine, chosen: StackSettings): void => {
    const profile = PROFILES[chosen.stack];
    const wire = wireOf(profile, side);
    const link = createLink(on, chosen, side, clock, (traffic) => user.traffic(wire, traffic));
    const join: StartedLink['join'] =
      link instanceof Multilink
        ? (further, tap, left) => {
            const member = linkSettings(chosen, profile, side);
            link.add(
              openLink(further, member, clock, (traffic) => tap(wire, traffic)),
              left,
            );
          }
        : undefined;
    user.started({ link, profile, packets: packetSettings(chosen, profile, side), join });
  };
  const mode = PROFILES[settings.stack].selection;
  if (mode === undefined) return start(line, settings);

  const shared = new SharedLine(line, clock, () => undefined);
  const outcome = {
    selected: ({ mode, transparency }: ApsSelection) =>
      start(shared, { ...settings, stack: SELECTED_PROFILES[mode], transparency }),
    failed: (fault: Fault | undefined) => user.failed(fault),
  };
  const { transparency = 'basic' } = settings;
  if (side.role === 'caller') proposeSelection(shared, { mode, transparency }, clock, outcome);
  else awaitSelection(shared, outcome);
}

const SELECTED_PROFILES = { A: 'aps-v42', H: 'aps-lapb', X: 'aps-x25' } as const;

function createLink(
  line: OctetLine,
  settings: StackSettings,
  side: Side,
  clock: Clock,
  tap: Tap,
): DataLink {
  const profile = PROFILES[settings.stack];
  switch (profile.link) {
    case 'tcp-records':
      return profile.network === 'x25'
        ? xotLink(line, clock, tap, packetSettings(settings, profile, side))
        : { ...rfc1006Network(line, clock, tap), maximumSize: TPKT.maximumSize };
    case 'aps-frames': {
      const { transparency = 'basic' } = settings;
      return new ApsDataLink(line, { role: side.role, transparency }, clock, tap);
    }
    case 'multilink': {
      const multilink = new Multilink(clock);
      multilink.add(openLink(line, linkSettings(settings, profile, side), clock, tap));
      return multilink;
    }
    case 'multipoint': {
      const secondary = {
        ...linkSettings(settings, profile, side),
        address: settings.station ?? 0,
      };
      return openSecondary(line, secondary, clock, tap);
    }
    case 'lapb':
    case 'lapx':
      return openLink(line, linkSettings(settings, profile, side), clock, tap);
  }
}

const UNITS: Readonly<Record<LinkKind, Wire['units']>> = {
  lapb: 'lapb',
  lapx: 'lapb',
  multilink: 'multilink',
  multipoint: 'unbalanced',
  'aps-frames': 'aps-frame',
  'tcp-records': 'xot',
};

export function wireOf(profile: Profile, side: Side): Wire {
  const role = linkRole(profile, side);
  if (profile.network === 'rfc1006') return { units: 'rfc1006', network: 'none', role };
  const network = side.exchange === 'ste' ? 'x75' : profile.network;
  return { units: UNITS[profile.link], network, role };
}
