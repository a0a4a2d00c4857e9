import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import type { LineSettings } from '../mailbox/records';
import { findKind } from './kinds';
import { checkLineSettings } from './settings';
import { TCP } from './tcp/kinds';

/** The line to the TCP service that a PAD host joins its calls to. Throws InputError. */
export function serviceLine(url: string): LineSettings {
  if (findKind(url) === TCP) return checkLineSettings({ url });
  throw new InputError(`A host's service is tcp://HOST:PORT, not "${printable(url)}".`);
}
