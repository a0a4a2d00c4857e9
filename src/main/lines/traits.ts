/** What follows from a line's kind and settings together. */
import { MODEMS } from '../../protocol/modem/kinds';
import type { LineSettings } from '../mailbox/records';
import { kindOf } from './kinds';
import { routesByAddress } from './numbers';
import type { SettingsWith } from './parameter';
import type { STACK_PARAMETERS } from './stack-parameters';
import { isHostTemplate } from './tcp/host-template';
import { TCP, XOT_LINE } from './tcp/kinds';

type StackLine = SettingsWith<typeof STACK_PARAMETERS>;

export function isSimulated({ url }: LineSettings): boolean {
  return kindOf(url).simulated === true;
}

/** Whether a call begins with a number being dialled, or with ringing. */
export function dials({ modem }: LineSettings): boolean {
  return MODEMS[modem].dials;
}

/** Whether we take calls by connecting to the network, rather than by waiting for it to connect. */
export function staysConnected(settings: StackLine): boolean {
  return settings.leased === true || (settings.stack === 'multilink' && !dials(settings));
}

/** Whether the line carries one call at a time, as a port or a modem does and a TCP address does not. */
export function isOneCircuit(settings: LineSettings): boolean {
  return kindOf(settings.url).oneCircuit || dials(settings) || staysConnected(settings);
}

/** Whether the line is there all the time, so that having it says nothing of a call. */
export function isPermanent(settings: LineSettings): boolean {
  return !dials(settings) && isOneCircuit(settings);
}

/** Whether the number called chooses the host, so that the line only calls out. */
export function routesByName({ url }: LineSettings): boolean {
  return kindOf(url) === XOT_LINE && isHostTemplate(url);
}

/** Whether it is a TCP connection with nothing else at the far end: no modem, and no network. */
export function isBareTcp(settings: LineSettings): boolean {
  return kindOf(settings.url) === TCP && !dials(settings) && !routesByAddress({ settings });
}

/** The addresses of a multilink's lines besides the first. */
export function furtherLines({ moreLines }: StackLine): string[] {
  return moreLines?.split(/\s+/) ?? [];
}
