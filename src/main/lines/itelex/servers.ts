/** The subscriber servers and the relay that a line names, and our account with them. */
import type { Clock } from '../../../protocol/core/clock';
import { Fault, InputError } from '../../../protocol/core/fault';
import { CENTRALEX_PORT } from '../../../protocol/telex/centralex';
import { SubscriberDirectory, type TelexServer } from '../../../protocol/telex/directory';
import { DIRECTORY_PORT, type TelexAccount } from '../../../protocol/telex/wire/entry';
import { TELEX_PORT } from '../../../protocol/telex/wire/packet';
import type { SecretName, Secrets } from '../../secrets';
import { describeEndpoint, type Endpoint, parseEndpoint, splitUrl } from '../address';
import { connectLine } from '../tcp/socket';
import type { ItelexSettings } from './parameters';

const HIGHEST_PIN = 65_535;

/** The one machine that `itelex://HOST` leads to. The bare `itelex:` is the network, and has none. */
export function stationAt(url: string): Endpoint | undefined {
  return splitUrl(url).rest === '' ? undefined : parseEndpoint(url, TELEX_PORT);
}

/** Where calls come in, unless it is through a relay. */
export function listeningAt({ url, listen }: ItelexSettings): Endpoint | undefined {
  return stationAt(url) ?? (listen === undefined ? undefined : endpointIn(listen, TELEX_PORT));
}

export function directoryEndpoints({ directory }: ItelexSettings): Endpoint[] {
  return directory?.split(/[ ,]+/).map((each) => endpointIn(each, DIRECTORY_PORT)) ?? [];
}

export function relayEndpoint({ centralex }: ItelexSettings): Endpoint | undefined {
  return centralex === undefined ? undefined : endpointIn(centralex, CENTRALEX_PORT);
}

/** Throws InputError if the line names none. */
export function directoryOf(settings: ItelexSettings, clock: Clock): SubscriberDirectory {
  const servers = directoryEndpoints(settings).map((endpoint) => serverAt(endpoint, clock));
  if (servers.length > 0) return new SubscriberDirectory(servers, clock);
  throw new InputError(
    'Name a subscriber server in which to look numbers up, as with --set directory=HOST.',
  );
}

export function serverAt(endpoint: Endpoint, clock: Clock): TelexServer {
  return {
    name: describeEndpoint(endpoint),
    connect: (user) => connectLine(endpoint, clock, user),
  };
}

/** The PIN is kept as a password is. It goes to the relay if there is one, else to the directory. */
export function pinName(settings: ItelexSettings): SecretName | undefined {
  const server = relayEndpoint(settings) ?? directoryEndpoints(settings)[0];
  if (settings.number === undefined || server === undefined) return undefined;
  return { purpose: 'telex', account: `${settings.number}@${server.host}` };
}

export function accountOf(settings: ItelexSettings, secrets: Secrets): TelexAccount | Fault {
  const [{ number }, name] = [settings, pinName(settings)];
  const unusable = (message: string): Fault =>
    new Fault('station', 'no-password', message, { retry: 'never' });
  if (number === undefined || name === undefined) {
    return unusable('Give our own telex number too, as with --set number=55502.');
  }
  const pin = secrets.password(name);
  if (pin instanceof Fault) return pin;
  if (/^\d{1,5}$/.test(pin) && Number(pin) <= HIGHEST_PIN) return { number, pin: Number(pin) };
  return unusable(`The PIN of ${number} must be a number up to ${HIGHEST_PIN}.`);
}

function endpointIn(text: string, usualPort: number): Endpoint {
  return parseEndpoint(`itelex://${text}`, usualPort);
}
