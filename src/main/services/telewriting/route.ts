/** How telewriting goes on each kind of line. */
import type { Clock } from '../../../protocol/core/clock';
import type { LineAccess } from '../../../protocol/core/line';
import { MODEMS } from '../../../protocol/modem/kinds';
import { TelephoneChannel } from '../../../protocol/simulation/telephone-channel';
import { PROFILES } from '../../../protocol/stack/profiles';
import { PenCorrespondent } from '../../../protocol/t150/correspondent';
import { Subchannel } from '../../../protocol/t150/procedure/subchannel';
import type { AudioSettings } from '../../lines/audio/parameters';
import { kindOf } from '../../lines/kinds';
import { defaultSettings } from '../../lines/settings';
import { callingAccess } from '../../lines/simple-access';
import { forTelewriting } from '../../lines/sound/settings';
import { isBareTcp, isSimulated, routesByName } from '../../lines/traits';
import type { LineChoice } from '../../mailbox/records';
import type { ServiceContext } from '../service';
import { TELEWRITING } from './telewriting';

export interface WritingWay {
  /** `sound` is T.150's own. The other two are our convention: the same octets, with no modem. */
  readonly by: 'sound' | 'tcp' | 'x25';
  readonly needsNumber: boolean;
  readonly takesCalls: boolean;
  /** The computer's microphone and loudspeaker can be joined to it. */
  readonly speech: boolean;
}

export interface WritingRoute extends WritingWay {
  readonly line: LineChoice;
}

/** Nothing for a line that cannot carry it. */
export function writingWayOn({ settings }: LineChoice): WritingWay | undefined {
  const kind = kindOf(settings.url);
  const plain = { needsNumber: false, takesCalls: true, speech: false };
  if (isSimulated(settings)) return { ...plain, by: 'sound', takesCalls: false };
  if (kind.service !== undefined) return undefined;
  if (kind.sound) {
    // Nothing rings on a sound card, and the usual one cannot be the line and the handset too.
    const speech = kind.locate(settings.url) !== '';
    const { coupler = false }: AudioSettings = settings;
    return { by: 'sound', needsNumber: coupler, takesCalls: false, speech };
  }
  if (MODEMS[settings.modem].sounds)
    return { ...plain, by: 'sound', needsNumber: true, speech: true };
  if (isBareTcp(settings)) return { ...plain, by: 'tcp' };
  if (PROFILES[settings.stack].network !== 'x25') return undefined;
  return { ...plain, by: 'x25', needsNumber: true, takesCalls: !routesByName(settings) };
}

export function writingRouteOn(
  { practice, clock }: ServiceContext,
  line: LineChoice,
): WritingRoute | undefined {
  const way = writingWayOn(line);
  const { name, settings } = line;
  if (way === undefined) return undefined;
  if (isSimulated(settings)) {
    const url = practice.provide(TELEWRITING.name, correspondentAccess(clock));
    return { ...way, line: { name, settings: defaultSettings(url) } };
  }
  return {
    ...way,
    line: { name, settings: way.by === 'sound' ? forTelewriting(settings) : settings },
  };
}

/** The whole procedure runs, on a simulated telephone line. */
function correspondentAccess(clock: Clock): LineAccess {
  return callingAccess(
    (user) =>
      clock.after(0, () => {
        const { a, b } = new TelephoneChannel(clock, { delay: 20, loss: 6, law: 'a-law' });
        new PenCorrespondent(new Subchannel(b, { role: 'called' }, clock), clock);
        user.connected(new Subchannel(a, { role: 'caller' }, clock));
      }),
    clock,
  );
}
