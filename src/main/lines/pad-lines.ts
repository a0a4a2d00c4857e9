/** The lines that a PAD and its host can use. */
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { checkPadProfile } from '../../protocol/stack/pad';
import type { LineSettings } from '../mailbox/records';
import { findKind, kindOf } from './kinds';
import { SIMULATED_WIRE } from './practice/wires';
import { checkLineSettings } from './settings';
import { TCP } from './tcp/kinds';

/** Throws InputError unless the line can carry X.29 calls. */
export function checkPadLine(settings: LineSettings): void {
  const { service } = kindOf(settings.url);
  if (service === undefined) return checkPadProfile(settings);
  throw new InputError(`A PAD needs X.25, which a ${service} line lacks: use pspdn or xot://.`);
}

/** The line to the TCP service that a PAD host joins its calls to. Throws InputError. */
export function serviceLine(url: string): LineSettings {
  const kind = findKind(url);
  if (kind === TCP || kind === SIMULATED_WIRE) return checkLineSettings({ url });
  throw new InputError(`A host's service is tcp://HOST:PORT, not "${printable(url)}".`);
}
