/** Keeps a port's lines in service: answers on those it listens on, and reconnects the others. */
import { attendLine } from '../core/attend';
import type { Cancel } from '../core/clock';
import type { Fault } from '../core/fault';
import { PROFILES } from '../stack/profiles';
import { PortLink, sideOf, type LineTaker } from './port-link';
import type { LinePlan } from './plan';
import type { ExchangePort } from './port';
import { multilinkOf, multipointOf } from './shared-links';

const RECONNECT_PAUSE = 5000;

/** A line, and the ports on it: one, or the stations of a multipoint line. */
interface ServedLine {
  readonly line: LinePlan;
  readonly listens: boolean;
  readonly ports: readonly [ExchangePort, ...ExchangePort[]];
  readonly take: LineTaker;
}

export function servedLines(all: readonly ExchangePort[]): ServedLine[] {
  const served = new Map<LinePlan, ServedLine>();
  for (const port of all) {
    const { listen, connect, settings } = port.plan;
    const multilink = PROFILES[settings.stack].link === 'multilink';
    const own = multilink ? multilinkOf(port) : linkPerLine(port);
    for (const line of [...listen, ...connect]) {
      const earlier = served.get(line);
      const ports: ServedLine['ports'] = earlier ? [...earlier.ports, port] : [port];
      const take = settings.station === undefined ? own : multipointOf(ports);
      served.set(line, { line, listens: listen.includes(line), ports, take });
    }
  }
  return [...served.values()];
}

/** The usual case: each connected line carries one link. */
function linkPerLine(port: ExchangePort): LineTaker {
  const { trunk, settings } = port.plan;
  const { facing, link } = PROFILES[settings.stack];
  const holdsCircuit = port.channels.permanent !== undefined;
  const stands = holdsCircuit || (link !== 'tcp-records' && (trunk || facing === 'network'));
  return (line, end, closed) => {
    const use = stands || end.role === 'caller' ? 'standing' : 'answered';
    new PortLink(port, use, sideOf(port, end), { closed }).over(line);
  };
}

/** `settled` is told each time a line that listens becomes able, or unable, to take calls. */
export function keepInService(
  { line, listens, ports, take }: ServedLine,
  settled: (fault?: Fault) => void,
): Cancel {
  const { access, permanent } = line;
  const [{ plan, host }] = ports;
  const role = listens ? 'called' : 'caller';
  const attendance = listens ? 'answer' : { dial: plan.number ?? '', pause: RECONNECT_PAUSE };
  return attendLine(access, attendance, host.clock, {
    ready: () => {
      for (const port of ports) port.working();
      settled();
    },
    connected: (connected, closed) => take(connected, { role, permanent }, closed),
    unavailable: (fault) => {
      for (const port of ports) port.troubled(fault, true);
      if (listens) settled(fault);
    },
  });
}
