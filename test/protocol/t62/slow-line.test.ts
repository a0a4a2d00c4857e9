import { expect, test } from 'vitest';
import { pagesOf } from '../../support/pages';
import { twoStations } from '../../support/stations';

test.each([
  ['lapx', 300],
  ['lapb', 300],
  ['lapx', 9600],
])(
  'on %s at %i bit/s and an error rate of 1e-3, one call delivers a long page',
  (stack, bitsPerSecond) => {
    const world = twoStations({
      bitsPerSecond,
      bitErrorRate: 1e-3,
      seed: 1,
      turnRound: 100,
      line: { stack },
    });
    const pages = pagesOf(1, 20_000);
    world.b.listen();
    world.a.send(pages);
    expect(world.b.received()).toEqual([pages]);
    world.close();
  },
);
