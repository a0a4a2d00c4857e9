// For `npm run test:runtimes`, which names the Node to try in TELETEX_NODE.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/runtimes/*.check.ts'],
    reporters: 'verbose',
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
