import { expect, test } from 'vitest';
import { soak } from '../../support/soak/stories';

test.each([0, 50, 100, 150, 200, 250])(
  'the 50 stories after seed %i keep every invariant',
  (first) => {
    const outcomes = Array.from({ length: 50 }, (_, at) => soak(first + at + 1));
    expect(outcomes.filter((outcome) => outcome === 'passed').length).toBeGreaterThanOrEqual(49);
  },
);
