/** A port that is a gateway to mail and telex. It runs in the exchange's process, on an inner line. */
import { resolve } from 'node:path';
import { InputError } from '../../protocol/core/fault';
import type { LineAccess } from '../../protocol/core/line';
import { checkLineSettings, defaultSettings } from '../lines/settings';
import type { LineChoice, LineSettings } from '../mailbox/records';
import { type GatewayPlan, planGateway } from '../services/gateway/plan';
import type { Described } from './schema';

/** A gateway is a station, which is above the exchange, so the front ends make it. */
export type MakeGateway = (order: GatewayOrder) => Promise<PortGateway>;

export interface GatewayOrder {
  readonly port: string;
  readonly plan: GatewayPlan;
  /** The gateway's end of the line. */
  readonly exchange: LineAccess;
  readonly log: (sentence: string) => void;
}

export interface PortGateway {
  start(interrupted: Promise<void>): Promise<void>;
  stop(): Promise<void>;
}

/** A network code that no country has, as in a terminal's made-up identifier. */
const NO_NETWORK = '9999';

/** Both ends of the line have these settings. */
export function gatewayLine(port: string): LineSettings {
  return defaultSettings(`gateway:${port}`);
}

/** Undefined for any other port. Its files are relative to `folder`. Throws InputError. */
export function planGatewayPort(
  name: string,
  { ports, network = NO_NETWORK }: Described,
  folder: string,
): GatewayPlan | undefined {
  const { gateway, address, listen, connect, dial, line, trunk } = ports[name] ?? {};
  if (gateway === undefined) return undefined;
  if ((listen ?? connect ?? dial ?? line ?? trunk) !== undefined) {
    throw new InputError(
      'A gateway is inside the exchange: leave out listen, connect, dial, line and trunk.',
    );
  }
  if (address === undefined) throw new InputError('Give the port of a gateway an address.');
  const { subscribers = [], mailboxes = [], smtpCertificate, mailAuthority } = gateway;
  const exchange = { name: 'the exchange', settings: { ...gatewayLine(name), address } };
  const telexLine = (url: string | undefined): LineChoice | undefined =>
    url === undefined ? undefined : { settings: checkLineSettings({ ...gateway.telexLine, url }) };
  const own = address.startsWith(network) ? address.slice(network.length) : '';
  const wishes = {
    ...gateway,
    id: gateway.id ?? `${network}-${own || address}=GATEWAY`,
    listen: [exchange],
    subscribers: [
      ...subscribers.map((number) => ({ number, line: exchange })),
      ...mailboxes.map((number) => ({ number, line: undefined })),
    ],
    telex: telexLine(gateway.telex),
    telexListen: telexLine(gateway.telexListen),
    smtpCertificate: smtpCertificate && resolve(folder, smtpCertificate),
    mailAuthority: mailAuthority && resolve(folder, mailAuthority),
  };
  return planGateway(wishes, (setting) => setting);
}
