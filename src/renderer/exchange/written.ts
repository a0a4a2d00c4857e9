/** The configuration as its file has it, once the main process has found nothing wrong with it. */
import type { InputOf } from '../../main/desktop/ipc/contract';
import { request } from '../bridge/request';

/** One item may stand for a list of one. */
export type Listed = string | readonly string[];

type Table = Readonly<Partial<Record<string, string>>>;

type ListKey = 'listen' | 'connect' | 'groups';

export type TextKey =
  | 'dial'
  | 'host'
  | 'x3'
  | 'number'
  | 'address'
  | 'directCall'
  | 'responseMode'
  | 'barred'
  | 'maximumCalls'
  | 'maximumQueuedOctets'
  | 'trunk'
  | 'incomingAccess'
  | 'outgoingAccess'
  | 'acceptReverseCharging'
  | 'acceptFastSelect'
  | 'chargingInformation';

export type WrittenPort = { readonly [Key in TextKey]?: string | undefined } & {
  readonly [Key in ListKey]?: Listed | undefined;
} & {
  readonly line?: Table | undefined;
  readonly redirect?: { readonly to: string; readonly when?: Listed | undefined } | undefined;
  readonly gateway?: Readonly<Record<string, Listed | Table>> | undefined;
};

export type WrittenCircuit = readonly { readonly [Key in 'port' | 'channel']: string }[];

export interface WrittenExchange {
  readonly network?: string;
  readonly ports: Readonly<Record<string, WrittenPort>>;
  readonly routes?: Readonly<Record<string, Listed>>;
  readonly huntGroups?: Readonly<Record<string, Listed>>;
  readonly circuits?: readonly WrittenCircuit[];
}

export type PortRole = 'subscriber' | 'network' | 'trunk' | 'host' | 'gateway';

export function roleOf({ gateway, host, trunk, address }: WrittenPort): PortRole {
  if (gateway !== undefined) return 'gateway';
  if (host !== undefined) return 'host';
  return isYes(trunk) ? 'trunk' : address === undefined ? 'network' : 'subscriber';
}

/** The words that the configuration takes for true. */
export function isYes(value: string | undefined): boolean {
  return /^(true|1|yes|on|y|enabled)$/i.test(value ?? '');
}

export function listOf(value: Listed | undefined): readonly string[] {
  return typeof value === 'string' ? [value] : (value ?? []);
}

/** The shortest way to write a list. */
export function listed(items: readonly string[]): Listed | undefined {
  return items.length > 1 ? items : items[0];
}

export function editExchange(edit: InputOf<'exchange.edit'>): Promise<void> {
  return request('exchange.edit', edit);
}
