import type { Clock } from '../../protocol/core/clock';
import { InputError } from '../../protocol/core/fault';
import type { Emit } from '../../protocol/modem/events';
import { probe } from '../../protocol/modem/probe';
import type { LineSettings } from '../mailbox/records';
import { kindOf } from './kinds';

/** The name of the modem on a line. Rejects with a Fault if the port or the modem is not there. */
export function probeModem(settings: LineSettings, clock: Clock, emit: Emit): Promise<string> {
  return new Promise((resolve, reject) => {
    const port = kindOf(settings.url).port?.(settings, clock);
    if (port === undefined) throw new InputError(`There is no modem on ${settings.url}.`);
    probe(port, clock, emit, (outcome) => {
      if (typeof outcome === 'string') resolve(outcome);
      else reject(outcome);
    });
  });
}
