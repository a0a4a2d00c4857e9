import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/desktop',
  testMatch: '**/*.spec.ts',
  outputDir: join(process.env.TELETEX_BUILD_DIR ?? '', 'test-results'),
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  // The tests wait much. But without a virtual display each, their windows would be in each other's way.
  workers: process.env.TELETEX_XVFB ? Math.min(availableParallelism() + 1, 6) : 1,
  // The tests wait for what they expect, never for a time; the limits allow for a busy machine.
  timeout: 300_000,
  expect: { timeout: 90_000 },
});
