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

/** Takes calls on both, and places each on the one that is `chosen` then. */
export function eitherModems(
  first: SimulatedModems,
  second: SimulatedModems,
  chosen: () => 'first' | 'second',
): SimulatedModems {
  const access: SimulatedModems['access'] = (...given) => {
    const both = { first: first.access(...given), second: second.access(...given) };
    return {
      dial: (number, user) => both[chosen()].dial(number, user),
      answer: (user) => {
        const cancels = [
          both.first.answer(user),
          // The first speaks for the state of the line.
          both.second.answer({
            ready: () => undefined,
            unavailable: () => undefined,
            connected: (line) => user.connected(line),
          }),
        ];
        return () => cancels.forEach((cancel) => cancel());
      },
      close: (done) => both.second.close(() => both.first.close(done)),
    };
  };
  return { access, cut: () => [first, second].forEach((modems) => modems.cut()) };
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
