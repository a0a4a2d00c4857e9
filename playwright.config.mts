import { join } from 'node:path';
import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/desktop',
  testMatch: '**/*.spec.ts',
  outputDir: join(process.env.TELETEX_BUILD_DIR ?? '', 'test-results'),
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  // The tests wait for what they expect, never for a time; the limits allow for a busy machine.
  timeout: 300_000,
  expect: { timeout: 90_000 },
});
