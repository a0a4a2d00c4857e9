import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts'],
    // Tests of real ports and processes wait on the system, which may be busy.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // While they wait, one more worker than there are processors can work.
    maxWorkers: availableParallelism() + 1,
    projects: [
      {
        extends: true,
        // The protocols keep no state outside their objects, so a worker loads them only once.
        test: { name: 'pure', include: ['test/protocol/**/*.test.ts'], isolate: false },
      },
      {
        extends: true,
        test: { name: 'system', include: ['test/**/*.test.ts'], exclude: ['test/protocol/**'] },
      },
    ],
  },
});
