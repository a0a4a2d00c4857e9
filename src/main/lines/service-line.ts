import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import type { LineSettings } from '../mailbox/records';
import { findKind } from './kinds';
import { SIMULATED_WIRE } from './practice/wires';
import { checkLineSettings } from './settings';
import { TCP } from './tcp/kinds';

/** The line to the TCP service that a PAD host joins its calls to. Throws InputError. */
export function serviceLine(url: string): LineSettings {
  const kind = findKind(url);
  if (kind === TCP || kind === SIMULATED_WIRE) return checkLineSettings({ url });
  throw new InputError(`A host's service is tcp://HOST:PORT, not "${printable(url)}".`);
}
