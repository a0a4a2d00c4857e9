/** The two cases where lines and links are not one to one: multilink and multipoint. */
import { Timer } from '../core/clock';
import type { DataLink } from '../core/services';
import type { Tap } from '../core/traffic';
import { Multilink } from '../link/multilink/multilink';
import { openLink } from '../link/open-link';
import { Primary } from '../link/unbalanced/primary';
import { wireOf } from '../stack/data-link';
import { PROFILES } from '../stack/profiles';
import { linkSettings, packetSettings, type Side } from '../stack/settings';
import { PortLink, sideOf, type LineTaker } from './port-link';
import type { ExchangePort } from './port';

/** Between the end of one link with a station and the first poll for the next. */
const REPOLL_PAUSE = 100;

function stand(port: ExchangePort, link: DataLink, side: Side, closed: () => void): void {
  const { settings } = port.plan;
  const profile = PROFILES[settings.stack];
  const packets = packetSettings(settings, profile, side);
  new PortLink(port, 'standing', side, { closed }).start({ link, profile, packets });
}

function tapFor({ host, plan }: ExchangePort, side: Side): Tap {
  const wire = wireOf(PROFILES[plan.settings.stack], side);
  const tap = host.newTap(plan.name);
  return (traffic) => tap(wire, traffic);
}

/** Every line that connects joins the port's one multilink. */
export function multilinkOf(port: ExchangePort): LineTaker {
  const { settings } = port.plan;
  const { clock } = port.host;
  /** The lines of one multilink share a tap, so that a capture can put their packets in order. */
  let current: { multilink: Multilink; tap: Tap } | undefined;
  return (line, end, closed) => {
    const side = sideOf(port, end);
    const chosen = linkSettings(settings, PROFILES[settings.stack], side);
    const { multilink, tap } = current ?? {
      multilink: new Multilink(clock),
      tap: tapFor(port, side),
    };
    multilink.add(openLink(line, chosen, clock, tap), (fault) => {
      if (fault && current && !port.host.closing) port.troubled(fault, false);
      closed();
    });
    if (current) return;
    current = { multilink, tap };
    stand(port, multilink, side, () => (current = undefined));
  };
}

/** The exchange is the primary, and each port a secondary station that it polls. */
export function multipointOf(ports: readonly [ExchangePort, ...ExchangePort[]]): LineTaker {
  const [first] = ports;
  const { settings } = first.plan;
  const { host } = first;
  return (line, end, closed) => {
    const side = sideOf(first, end);
    const chosen = linkSettings(settings, PROFILES[settings.stack], side);
    const primary = new Primary(line, chosen, host.clock, tapFor(first, side), () => {
      for (const timer of timers) timer.stop();
      closed();
    });
    const timers = ports.map((port) => {
      const { station } = port.plan.settings;
      const poll = (): void => {
        if (host.closing || station === undefined) return;
        stand(port, primary.link(station, port.plan.responseMode), side, () =>
          pause.start(REPOLL_PAUSE),
        );
      };
      const pause = new Timer(host.clock, poll);
      poll();
      return pause;
    });
  };
}
