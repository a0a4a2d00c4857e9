import type { Clock } from '../../../protocol/core/clock';
import { START_STOP_BITS, type LineAccess } from '../../../protocol/core/line';
import type { Emit } from '../../../protocol/modem/events';
import { MODEMS } from '../../../protocol/modem/kinds';
import { isHalfDuplex } from '../../../protocol/stack/profiles';
import { simulatedKeyedModems } from '../../../protocol/simulation/modem-keyed';
import { SimulatedModemPair, type PairConditions } from '../../../protocol/simulation/modem-pair';
import { portAccess } from '../modem-access';
import type { LineSettings } from '../../mailbox/records';

export interface SimulatedModems {
  /** The real driver, on one of the two. */
  access(end: 'a' | 'b', settings: LineSettings, emit: Emit): LineAccess;
  cut(): void;
}

/** Modems of the kind that the settings ask for. Those that dial follow changes in `conditions`. */
export function simulatedModems(
  settings: LineSettings,
  conditions: PairConditions,
  clock: Clock,
): SimulatedModems {
  conditions.halfDuplex = isHalfDuplex(settings.stack);
  conditions.bitsPerOctet = settings.framing === 'sync' ? 8 : START_STOP_BITS;
  if (!MODEMS[settings.modem].dials) {
    const keyed = simulatedKeyedModems(clock, conditions);
    return {
      access: (end, own, emit) => portAccess(keyed[end].open, own, clock, emit),
      cut: () => keyed.line.cut(),
    };
  }
  const pair = new SimulatedModemPair(clock, conditions);
  return {
    access: (end, own, emit) => portAccess(pair[end].socket.open, own, clock, emit),
    cut: () => pair.cut(),
  };
}
