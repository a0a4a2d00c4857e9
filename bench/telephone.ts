/** Whole stations with V.26 bis in software, in the simulator: the figures are the same on any machine. */
import { isDeepStrictEqual } from 'node:util';
import { pagesOf } from '../test/support/pages';
import { POOR_LINE, stationsByTelephone } from '../test/support/telephones';
import { atMost, type Figure } from './figure';
import { median } from './measuring';

const SEEDS = 20;

/** Seconds from the SABM to the last frame of one call, or `undefined` if it did not deliver. */
function secondsToSend(pages, conditions): number | undefined {
  const { a, b, clock, close } = stationsByTelephone({ modulation: 'v26bis', ...conditions });
  const times: number[] = [];
  a.onEvent = ({ traffic }) => traffic?.kind === 'unit' && times.push(clock.now());
  b.listen();
  const intact = a.send(pages).folder === 'sent' && isDeepStrictEqual(b.received(), [pages]);
  close();
  return intact ? (times.at(-1) - times[0]) / 1000 : undefined;
}

export function measure(): Figure[] {
  const page = secondsToSend(pagesOf(1, 1500), { delay: 40, law: 'a-law' }) ?? Infinity;
  const calls = Array.from({ length: SEEDS }, (_, seed) =>
    secondsToSend(pagesOf(10, 1500, seed), { ...POOR_LINE, packetLoss: 0.01, noise: -50, seed }),
  ).filter((seconds) => seconds !== undefined);
  return [
    atMost(9.5, {
      work: 'A 1,500-character page by V.26 bis, SABM to release, 40 ms each way',
      value: page,
      unit: 's',
    }),
    {
      work: '10 pages with 1% packet loss, echo at -15 dB, 7 Hz and 100 ppm: intact in one call',
      value: calls.length,
      unit: `of ${SEEDS} seeds`,
      target: `All ${SEEDS}`,
      met: calls.length === SEEDS,
    },
    { work: 'The median time of those calls', value: median(calls), unit: 's' },
  ];
}
