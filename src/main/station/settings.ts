import { InputError } from '../../protocol/core/fault';
import { checkIdentifier } from '../../protocol/t61/identifier';
import type { Settings } from '../mailbox/records';

const MAXIMUM_REDIALS = 100;
const MAXIMUM_QUOTA_MIB = 1_000_000;

/** The changes as they are to be stored. */
export function checkSettings(changes: Partial<Settings>): Partial<Settings> {
  const { identifier, redialLimit, quotaMiB } = changes;
  checkCount('The number of redials', redialLimit, MAXIMUM_REDIALS);
  checkCount('The quota in MiB', quotaMiB, MAXIMUM_QUOTA_MIB);
  return identifier === undefined
    ? changes
    : { ...changes, identifier: checkIdentifier(identifier), identifierChosen: true };
}

function checkCount(name: string, value: number | undefined, maximum: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= 0 && value <= maximum)) return;
  throw new InputError(`${name} must be a whole number from 0 to ${maximum}.`);
}
