import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // Tests of real ports and processes wait on the system, which may be busy.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
