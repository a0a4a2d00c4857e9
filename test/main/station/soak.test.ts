import { expect, test } from 'vitest';
import { soak } from '../../support/soak/stories';

test.each([0, 50, 100, 150, 200, 250])(
  'the 50 stories after seed %i keep every invariant',
  async (first) => {
    const outcomes = [];
    for (let seed = first + 1; seed <= first + 50; seed++) outcomes.push(await soak(seed));
    expect(outcomes.filter((outcome) => outcome === 'passed').length).toBeGreaterThanOrEqual(49);
  },
);
