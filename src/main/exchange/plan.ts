import type { LineAccess } from '../../protocol/core/line';
import type { ExchangePlan, LinePlan } from '../../protocol/exchange/plan';
import { isOneCircuit, isPermanent, routesByName } from '../lines/traits';
import type { LineSettings } from '../mailbox/records';
import type { Configuration } from './check';
import { isMultipoint, lineKey } from './ports';

/** Gives each line of a configuration its access. Nothing is opened until the exchange uses it. */
export function planFor(
  configuration: Configuration,
  identity: number,
  open: (line: LineSettings, port: string) => LineAccess,
): ExchangePlan {
  const shared = new Map<string, LinePlan>();
  const ports = configuration.ports.map((port) => {
    const plan = (line: LineSettings, listening: boolean): LinePlan => {
      const key = lineKey(line, listening);
      const planned = shared.get(key) ?? {
        url: line.url,
        permanent: isPermanent(line),
        byNumber: routesByName(line),
        access: open(line, port.name),
      };
      if (isOneCircuit(line) || isMultipoint(line)) shared.set(key, planned);
      return planned;
    };
    return {
      ...port,
      gateway: configuration.gateways.has(port.name),
      listen: port.listen.map((line) => plan(line, true)),
      connect: port.connect.map((line) => plan(line, false)),
      dial: port.dial && plan(port.dial, false),
    };
  });
  return { ...configuration, identity, ports };
}
