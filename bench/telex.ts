/** Seconds that a telex takes, against a simulated teleprinter on the virtual clock. */
import { simulatedLine } from '../src/protocol/simulation/line';
import { SimulatedTeleprinter } from '../src/protocol/simulation/teleprinter';
import { VirtualClock } from '../src/protocol/simulation/virtual-clock';
import { TelexSender, typedText } from '../src/protocol/telex/call/sender';
import { printingSeconds } from '../src/protocol/telex/text/ita2';
import { atMost, type Figure } from './figure';

const MOST_PERCENT = 5;
const TELEX = {
  mode: 'baudot',
  extension: '',
  ownAnswerback: '19201005 BETA',
  lines: Array(55).fill('SHIP 12 BALES OF WOOL BY FRIDAY. PRICE: 3.50 (NET) + 7/8, AGREED?'),
} as const;

/** Of the text, and of all else. Infinity unless the machine prints it whole. */
function seconds(baud: number, delay: number): { text: number; setUp: number } {
  const clock = new VirtualClock();
  const line = simulatedLine(clock, { bitsPerSecond: 1e6, delay });
  const model = { answerback: '55501 MILL D', dateLine: '14.11.1988  09:30', baud };
  const machine = new SimulatedTeleprinter(line.b, model, clock);
  const at: Record<string, number> = {};
  const nothing = (): undefined => undefined;
  new TelexSender(line.a, TELEX, clock, {
    ...{ tap: nothing, identified: nothing, starting: nothing, printed: nothing, closed: nothing },
    reached: (state) => (at[state] = clock.now() / 1000),
    finished: (fault) => (at.end = fault ? Infinity : clock.now() / 1000),
  });
  clock.runUntil(() => 'end' in at);
  const text = machine.paper === typedText(TELEX) ? at['asking-again'] - at.typing : Infinity;
  return { text, setUp: at.end - text };
}

export function measure(): Figure[] {
  const cases = [
    [50, 40],
    [50, 1000],
    [100, 40],
  ];
  const figures = cases.map(([baud, roundTrip]): Figure => {
    const value = seconds(baud, roundTrip / 2).text / printingSeconds(typedText(TELEX), baud);
    return atMost(MOST_PERCENT, {
      work: `A full page at ${baud} baud, round trip ${roundTrip} ms, beyond its printing time`,
      value: 100 * (value - 1),
      unit: '%',
    });
  });
  const setUp = seconds(50, 20).setUp;
  return [
    ...figures,
    { work: 'Set-up at 50 baud: date line, two answerbacks', value: setUp, unit: 's' },
  ];
}
