/** Checks a whole exchange: its shape, each port, and what refers to what. */
import type { ExchangePlan } from '../../protocol/exchange/plan';
import type { RouteView } from '../../protocol/exchange/views';
import { isOneCircuit } from '../lines/traits';
import type { LineSettings } from '../mailbox/records';
import type { GatewayPlan } from '../services/gateway/plan';
import { planGatewayPort } from './gateway-port';
import { checkPort, isMultipoint, lineKey, type PortConfiguration } from './ports';
import type { Path, Problems } from './problems';
import { DEFAULT_ROUTE, SCHEMA, type Described } from './schema';

export interface Configuration extends Omit<ExchangePlan, 'ports' | 'identity'> {
  readonly ports: readonly PortConfiguration[];
  /** By the name of the port. */
  readonly gateways: ReadonlyMap<string, GatewayPlan>;
  /** The files for the call log and the capture. */
  readonly log: string | undefined;
  readonly capture: string | undefined;
}

/** What the stations of a multipoint line must agree on. */
const SHARED_SETTINGS = [
  'modem',
  'framing',
  'baud',
  'fcs',
  'transparency',
  'modulo',
  'window',
] as const;

/** The result holds only if no problem was added. A gateway's files are read, from `folder`. */
export function checkConfiguration(
  given: unknown,
  problems: Problems,
  folder = '.',
): Configuration | undefined {
  const parsed = SCHEMA.safeParse(given);
  if (!parsed.success) {
    for (const issue of parsed.error.issues) {
      const keys = issue.code === 'unrecognized_keys' ? issue.keys.map((key) => [key]) : [[]];
      for (const path of keys.map((key) => [...issue.path, ...key])) {
        const subject = path.filter((step) => typeof step === 'string').at(-1);
        problems.add(path, `${subject ?? 'The configuration'} ${issue.message}.`);
      }
    }
    return undefined;
  }
  const described = parsed.data;
  const { network, log, capture, circuits = [] } = described;
  const ports = Object.entries(described.ports).flatMap(([name, port]) => {
    const ends = circuits.flat().filter((end) => end.port === name);
    const channels = ends.map(({ channel }) => channel);
    return checkPort(name, port, channels, problems) ?? [];
  });
  if (Object.keys(described.ports).length === 0)
    problems.add(['ports'], 'An exchange needs a port.');
  const trunk = ports.find((port) => port.trunk);
  if (trunk && network === undefined) {
    problems.add(
      ['ports', trunk.name, 'trunk'],
      'An exchange with a trunk needs a network code of its own: add a line such as "network: 2342".',
    );
  }
  checkSharing(ports, problems);
  checkCircuits(described, problems);
  const routes = checkRoutes(described, problems);
  const gateways = checkGateways(described, routes, folder, problems);
  return { network, log, capture, circuits, ports, routes, gateways };
}

function checkGateways(
  described: Described,
  routes: readonly RouteView[],
  folder: string,
  problems: Problems,
): Configuration['gateways'] {
  const gateways = new Map<string, GatewayPlan>();
  for (const name of Object.keys(described.ports)) {
    const path = ['ports', name, 'gateway'];
    const plan = problems.attempt(path, () => planGatewayPort(name, described, folder));
    if (plan === undefined) continue;
    gateways.set(name, plan);
    for (const { number, line } of plan.subscribers) {
      const leadsTo = ({ prefix, ports }: RouteView): boolean =>
        number.startsWith(prefix) && !ports.includes(name);
      if (line === undefined || routes.some(leadsTo)) continue;
      const message = `No other port or route has the number ${number}, so it cannot be called back: give it one, or a mailbox.`;
      problems.add([...path, 'subscribers'], message);
    }
  }
  return gateways;
}

function checkName(name: string, path: Path, { ports }: Described, problems: Problems): void {
  if (Object.hasOwn(ports, name)) return;
  problems.add(path, `There is no port ${name}: the ports are ${Object.keys(ports).join(', ')}.`);
}

function checkRoutes(described: Described, problems: Problems): RouteView[] {
  const routes = new Map<string, RouteView>();
  const add = (route: RouteView, path: Path): void => {
    const { prefix, ports } = route;
    const taken = routes.get(prefix);
    if (taken)
      problems.add(path, `${prefix} already leads to ${taken.ports.join(', ')}: choose another.`);
    else routes.set(prefix, route);
    ports.forEach((name, at) => checkName(name, [...path, at], described, problems));
  };
  const ports = Object.entries(described.ports);
  for (const [name, { address }] of ports) {
    if (address)
      add({ prefix: address, kind: 'subscriber', ports: [name] }, ['ports', name, 'address']);
  }
  for (const [prefix, members] of Object.entries(described.huntGroups ?? {})) {
    add({ prefix, kind: 'hunt group', ports: members }, ['huntGroups', prefix]);
  }
  for (const [key, ways] of Object.entries(described.routes ?? {})) {
    add({ prefix: key === DEFAULT_ROUTE ? '' : key, kind: 'route', ports: ways }, ['routes', key]);
  }

  const all = [...routes.values()].sort((a, b) => (a.prefix < b.prefix ? -1 : 1));
  for (const [name, { address, directCall, redirect }] of ports) {
    // A subscriber may add digits to its address, and could then pose as the longer one.
    const shorter = all.find(
      ({ kind, prefix }) =>
        kind === 'subscriber' && address !== prefix && address?.startsWith(prefix),
    );
    if (shorter) {
      const message = `${address ?? ''} is a subaddress of ${shorter.prefix}, which ${shorter.ports.join()} has: choose another.`;
      problems.add(['ports', name, 'address'], message);
    }
    for (const [number, ...keys] of [
      [directCall, 'directCall'],
      [redirect?.to, 'redirect', 'to'],
    ]) {
      if (number === undefined || all.some(({ prefix }) => number.startsWith(prefix))) continue;
      problems.add(
        ['ports', name, ...keys.map(String)],
        `No port or route has the number ${number}.`,
      );
    }
  }
  return all;
}

function checkCircuits(described: Described, problems: Problems): void {
  const used = new Set<string>();
  described.circuits?.forEach((ends, at) => {
    ends.forEach(({ port, channel }, side) => {
      const path = ['circuits', at, side];
      const place = `Channel ${channel} of ${port}`;
      checkName(port, [...path, 'port'], described, problems);
      if (used.has(place)) problems.add([...path, 'channel'], `${place} is in a circuit already.`);
      used.add(place);
    });
  });
}

/** A device or a listening address serves one port, unless the ports are stations on one line. */
function checkSharing(ports: readonly PortConfiguration[], problems: Problems): void {
  const users = new Map<string, PortConfiguration[]>();
  for (const port of ports) {
    const claim = (line: LineSettings, key: string): void => {
      const multipoint = isMultipoint(line);
      if (key !== 'listen' && !multipoint && !isOneCircuit(line)) return;
      const id = lineKey(line, key === 'listen');
      const others = (users.get(id) ?? []).filter((other) => other !== port || key !== 'dial');
      users.set(id, [...others, port]);
      const clash = others.map((other) => clashOf(port, other, line)).find((message) => message);
      if (clash) problems.add(['ports', port.name, key], clash);
    };
    for (const line of port.listen) claim(line, 'listen');
    for (const line of port.connect) claim(line, 'connect');
    if (port.dial) claim(port.dial, 'dial');
  }
}

function clashOf(
  port: PortConfiguration,
  other: PortConfiguration,
  line: LineSettings,
): string | undefined {
  const [ours, theirs] = [port.settings, other.settings];
  if (!isMultipoint(ours) || !isMultipoint(theirs)) {
    return `${line.url} is used by the port ${other.name} already.`;
  }
  if (ours.station === theirs.station) {
    return `The port ${other.name} has the same station address on this line: choose another.`;
  }
  if (port.responseMode === 'asynchronous' && other.responseMode === 'asynchronous') {
    return `Only one station on a line may be in asynchronous response mode, and ${other.name} is.`;
  }
  const shared = (settings: LineSettings): string =>
    JSON.stringify(SHARED_SETTINGS.map((name) => settings[name]));
  return shared(ours) === shared(theirs) && port.listen.length === other.listen.length
    ? undefined
    : `The port ${other.name} uses this line with other settings: make them the same.`;
}
