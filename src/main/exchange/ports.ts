/** From a port as the user described it to its checked settings. */
import { linesOf, type PortPlan } from '../../protocol/exchange/plan';
import { InputError } from '../../protocol/core/fault';
import { PROFILES } from '../../protocol/stack/profiles';
import { checkChannels } from '../../protocol/x25/call/channels';
import { HIGHEST_CHANNEL } from '../../protocol/x25/wire/packet';
import { packetSettings } from '../../protocol/stack/settings';
import type { Setting } from '../../protocol/x29/messages';
import { checkX3 } from '../../protocol/x29/x28';
import { findKind, kindOf, placeOf } from '../lines/kinds';
import { PRACTICE } from '../lines/practice/kind';
import { serviceLine } from '../lines/pad-lines';
import { isOneCircuit, routesByName } from '../lines/traits';
import { checkLineSettings, checkParameter, defaultSettings } from '../lines/settings';
import { numberToDial } from '../lines/telephone-numbers';
import type { LineSettings } from '../mailbox/records';
import { gatewayLine } from './gateway-port';
import type { Path, Problems } from './problems';
import type { DescribedPort } from './schema';

export interface PortConfiguration extends Omit<PortPlan, 'listen' | 'connect' | 'dial'> {
  readonly settings: LineSettings;
  readonly listen: readonly LineSettings[];
  readonly connect: readonly LineSettings[];
  readonly dial: LineSettings | undefined;
}

/** Enough for every channel to hold a window of seven packets of 2048 octets, and one more. */
const USUAL_QUEUE = 64 * 2 ** 20;
/** Callers beyond the limit on calls can still connect, and be told why they are refused. */
const SPARE_CONNECTIONS = 16;

/** Line parameters that say what a terminal puts in its own calls. */
export const TERMINAL_PARAMETERS = new Set([
  ...['address', 'leased', 'permanentChannel', 'throughput', 'minimumThroughput'],
  ...['closedUserGroup', 'outgoingAccess', 'reverseCharging', 'acceptReverseCharging'],
  ...['chargingInformation', 'networkUser', 'blockSize', 'extension', 'calledExtension'],
  ...['pageWindow', 'role', 'cons', 'transitDelay', 'maximumTransitDelay'],
]);

/** The exchange reaches a host of its own by XOT's procedures, within the program. */
const HOST_SETTINGS = defaultSettings('xot://');
const NOT_FOR_A_HOST = ['listen', 'connect', 'dial', 'number', 'line', 'trunk', 'gateway'] as const;

/** `channels` are those of the port's permanent circuits. Nothing if its lines are unusable. */
export function checkPort(
  name: string,
  port: DescribedPort,
  channels: readonly number[],
  problems: Problems,
): PortConfiguration | undefined {
  const path = ['ports', name];
  const { trunk = false, address, maximumCalls = HIGHEST_CHANNEL, number } = port;
  const known = problems.found.length;
  const kind = findKind(port.listen?.[0] ?? port.connect?.[0] ?? port.dial ?? '');
  for (const [key, value] of Object.entries(port.line ?? {})) {
    const at = [...path, 'line', key];
    if (!TERMINAL_PARAMETERS.has(key)) problems.attempt(at, () => checkParameter(key, value, kind));
    else
      problems.add(at, `${key} is a setting of a terminal, not of an exchange's line: remove it.`);
  }
  if (problems.found.length > known) return undefined;

  const lines = (key: string, urls: readonly string[] = []): LineSettings[] =>
    urls.flatMap((url, at) => {
      const settings = problems.attempt([...path, key, at], () => lineSettings(url, port));
      if (!settings) return [];
      const limits = { idleSeconds: 0, maximumConnections: maximumCalls + SPARE_CONNECTIONS };
      // RFC 1613 names the circuit when the connection opens.
      const permanentChannel = settings.stack === 'xot' ? channels[0] : undefined;
      return [{ ...limits, ...settings, permanentChannel }];
    });
  const inner = port.gateway && [gatewayLine(name)];
  const listen = inner ?? lines('listen', port.listen);
  const connect = lines('connect', port.connect);
  const [dialled] = lines('dial', port.dial === undefined ? [] : [port.dial]);
  const { service, x3 } = checkHost(port, path, problems);
  const dial = service ?? inner?.[0] ?? dialled;
  if (problems.found.length > known) return undefined;
  const settings = service ? HOST_SETTINGS : (listen[0] ?? connect[0] ?? dial);
  if (!settings) {
    problems.add(
      path,
      `The port ${name} has no line: give it listen, connect, dial, host or gateway.`,
    );
    return undefined;
  }

  const checked: PortConfiguration = {
    name,
    settings,
    listen,
    connect,
    dial,
    trunk,
    address,
    maximumCalls,
    host: service && { x3 },
    number: number && problems.attempt([...path, 'number'], () => numberToDial(number, settings)),
    responseMode: port.responseMode ?? 'normal',
    directCall: port.directCall,
    maximumQueuedOctets: port.maximumQueuedOctets ?? USUAL_QUEUE,
    barred: port.barred,
    groups: port.groups ?? [],
    incomingAccess: port.incomingAccess ?? false,
    outgoingAccess: port.outgoingAccess ?? false,
    // Another network answers for its own subscribers.
    acceptReverseCharging: port.acceptReverseCharging ?? address === undefined,
    acceptFastSelect: port.acceptFastSelect ?? true,
    chargingInformation: port.chargingInformation ?? false,
    redirect: port.redirect,
  };
  const conflict = findConflict(checked, channels);
  if (conflict) problems.add([...path, ...conflict[0]], conflict[1]);
  if (channels.length > 0) {
    const permanent = [Math.min(...channels), Math.max(...channels)] as const;
    const ranges = packetSettings(settings, PROFILES[settings.stack], { role: 'called' }).channels;
    problems.attempt([...path, 'line'], () => checkChannels({ ...ranges, permanent }));
  }
  return checked;
}

function checkHost(
  port: DescribedPort,
  path: Path,
  problems: Problems,
): { service: LineSettings | undefined; x3: readonly Setting[] } {
  const { host, x3 } = port;
  if (host === undefined) {
    if (x3 !== undefined)
      problems.add([...path, 'x3'], "Only a host sets its callers' PADs: add host, or remove x3.");
    return { service: undefined, x3: [] };
  }
  for (const key of NOT_FOR_A_HOST.filter((name) => port[name])) {
    problems.add([...path, key], `A host has no line but that to its service: remove ${key}.`);
  }
  return {
    service: problems.attempt([...path, 'host'], () => serviceLine(host)),
    x3: problems.attempt([...path, 'x3'], () => (x3 === undefined ? [] : checkX3(x3, 'x3'))) ?? [],
  };
}

/** A trunk has no use for half duplex unless it is asked for. */
function lineSettings(url: string, { trunk, line }: DescribedPort): LineSettings {
  const kind = kindOf(url);
  if (kind === PRACTICE || kind.service)
    throw new InputError(`${url} carries no X.25 calls for an exchange: choose another line.`);
  const stack = trunk && !kind.bringsProfile ? 'lapb' : undefined;
  return checkLineSettings({ stack, ...line, url });
}

export function isMultipoint({ station }: LineSettings): boolean {
  return station !== undefined;
}

/** Lines with the same key are one device, or one address to bind. */
export function lineKey(line: LineSettings, listening: boolean): string {
  return JSON.stringify([placeOf(line.url), listening || isOneCircuit(line)]);
}

/** Settings that are each allowed, but not together. */
function findConflict(
  port: PortConfiguration,
  channels: readonly number[],
): [Path, string] | undefined {
  const { settings, listen, connect, dial, trunk, address } = port;
  const { link, network } = PROFILES[settings.stack];
  const multilink = link === 'multilink';
  const rules: [broken: boolean, key: string, message: string][] = [
    [
      [...listen, ...connect].some(routesByName),
      listen.length > 0 ? 'listen' : 'connect',
      'A host that follows from the number is connected to for each call: use dial.',
    ],
    [
      !port.host && linesOf(port).some((line) => line.stack !== settings.stack),
      'dial',
      'The lines of one port must be of one kind: make two ports.',
    ],
    [
      listen.length > 0 && connect.length > 0,
      'connect',
      'A port either listens or connects: remove one.',
    ],
    [
      listen.length + connect.length > 1 && !multilink,
      listen.length > 0 ? 'listen' : 'connect',
      'Only a multilink has several lines: set its stack to multilink, or make more ports.',
    ],
    [
      dial !== undefined && (multilink || isMultipoint(settings) || connect.length > 0),
      'dial',
      'This port keeps its link up, so it does not dial for a call: use listen or connect alone.',
    ],
    [
      connect.length > 0 &&
        (network !== 'x25' || (link === 'tcp-records' && channels.length === 0)),
      'connect',
      `A connection of the ${settings.stack} stack carries one call: use dial in place of connect.`,
    ],
    [
      network !== 'x25' && listen.length > 0 && port.directCall === undefined,
      'listen',
      `A caller on the ${settings.stack} stack cannot name a number: give the port a directCall.`,
    ],
    [
      network !== 'x25' && (trunk || channels.length > 0),
      'line',
      `The ${settings.stack} stack has no X.25, so it carries no trunk or permanent circuit.`,
    ],
    [
      channels.length > 0 && listen.length + connect.length === 0,
      'dial',
      'A permanent circuit needs a link that stays up: use listen or connect.',
    ],
    [
      link === 'tcp-records' && channels.length > 1,
      'line',
      'An XOT port carries one permanent circuit: make a port for each.',
    ],
    [
      trunk && address !== undefined,
      'address',
      'A trunk has no address: lead a route to it instead.',
    ],
    [
      port.redirect !== undefined && address === undefined,
      'redirect',
      "Only a subscriber's calls can be redirected: give the port an address.",
    ],
  ];
  const [, key, message] = rules.find(([broken]) => broken) ?? [];
  return key === undefined || message === undefined ? undefined : [[key], message];
}
