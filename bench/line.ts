/**
 * Seconds on the line: two whole stations and their modems on the virtual clock, so the figures are
 * the same on every machine. Also draws docs/images/efficiency.svg.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { pagesOf } from '../test/support/pages';
import { twoStations } from '../test/support/stations';
import { drawEfficiency } from './efficiency-chart';
import { median } from './measuring';
import { atLeast, atMost, type Figure } from './figure';

const HALF_DUPLEX = { bitsPerSecond: 2400, turnRound: 100 };
const FULL_DUPLEX = { bitsPerSecond: 9600, line: { stack: 'lapb' } };
const DOCUMENT = pagesOf(5, 3000);
const SEEDS = 21;
const ERROR_RATES = [1e-6, 3e-6, 1e-5, 3e-5, 1e-4, 3e-4, 1e-3];
const CHART = join('docs', 'images', 'efficiency.svg');

/** From CONNECT to the last octet of the release. Infinity unless the one call delivers it intact. */
function secondsOnLine(pages: Uint8Array[], conditions: object): number {
  const world = twoStations(conditions);
  let [first, last] = [Infinity, 0];
  for (const { station } of [world.a, world.b]) {
    station.watch(({ kind }) => {
      if (kind !== 'traffic') return;
      last = world.clock.now();
      first = Math.min(first, last);
    });
  }
  world.b.listen();
  world.a.send(pages);
  const received = world.b.received();
  world.close();
  const intact = isDeepStrictEqual(received, [pages]);
  return intact ? (last - first) / 1000 : Infinity;
}

function overSeeds(conditions: object, bitErrorRate: number): number[] {
  return Array.from({ length: SEEDS }, (_, seed) =>
    secondsOnLine(DOCUMENT, { ...conditions, bitErrorRate, seed }),
  );
}

/** As a percentage of the line's character rate. */
const efficiency = (octets: number, bitsPerSecond: number, seconds: number): number =>
  (100 * octets * 10) / bitsPerSecond / seconds;

const within = (work: string, value: number, limit: number): Figure =>
  atMost(limit, { work, value, unit: 's' });

export async function measure(): Promise<Figure[]> {
  const curves = [
    { name: '9600 bit/s, full duplex', conditions: FULL_DUPLEX },
    { name: '2400 bit/s, half duplex', conditions: HALF_DUPLEX },
  ].map(({ name, conditions }) => {
    const seconds = new Map(ERROR_RATES.map((rate) => [rate, overSeeds(conditions, rate)]));
    const points = [...seconds].map(([rate, times]) => ({
      rate,
      percent: efficiency(15_000, conditions.bitsPerSecond, median(times)),
    }));
    return { name, seconds, points };
  });
  mkdirSync(dirname(CHART), { recursive: true });
  writeFileSync(
    CHART,
    drawEfficiency(curves, `15,000 octets on a simulated line, median of ${SEEDS} calls`),
  );

  const long = efficiency(30_000, 2400, secondsOnLine(pagesOf(10, 3000), HALF_DUPLEX));
  const [noisy, veryNoisy] = [1e-4, 1e-3].map((rate) => curves[0].seconds.get(rate));
  const delivered = veryNoisy.filter(Number.isFinite).length;
  return [
    within(
      'A 1,500-character page, 2400 bit/s half duplex, 100 ms turn-round',
      secondsOnLine(pagesOf(1, 1500), HALF_DUPLEX),
      10.5,
    ),
    atLeast(94, {
      work: '30,000 octets on that line',
      value: long,
      unit: '% of the character rate',
    }),
    within(
      '15,000 octets, 9600 bit/s full duplex, clean',
      secondsOnLine(DOCUMENT, FULL_DUPLEX),
      16.7, // 1.05 of ZMODEM’s 15.9
    ),
    within(
      `The same at a bit error rate of 1e-4, median of ${SEEDS}`,
      median(noisy),
      35.5, // half of ZMODEM’s best, 71
    ),
    { work: 'The slowest of those calls', value: Math.max(...noisy), unit: 's' },
    { work: `The same at 1e-3, median of ${SEEDS}`, value: median(veryNoisy), unit: 's' },
    {
      work: 'Of those calls, delivered intact',
      value: delivered,
      unit: 'calls',
      target: `all ${SEEDS}`,
      met: delivered === SEEDS,
    },
  ];
}
