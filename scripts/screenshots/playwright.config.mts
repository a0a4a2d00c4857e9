// npm run screenshots: drives the app, and puts the pictures of the README in docs/images.
import { resolve } from 'node:path';
import tests from '../../playwright.config.mts';

export default {
  ...tests,
  testDir: '.',
  testMatch: 'scenes.ts',
  outputDir: resolve('.cache/screenshots'),
};
