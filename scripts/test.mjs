// npm test: builds, runs Vitest and then Playwright, and adds up what they report.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { APP, buildIfStale, COMMAND, install } from './support/prepare.mjs';
import { readJson, run, tool } from './support/run.mjs';

install();
buildIfStale(COMMAND);
buildIfStale(APP);

const reports = mkdtempSync(join(tmpdir(), 'teletex-reports-'));
const unitReport = join(reports, 'vitest.json');
const desktopReport = join(reports, 'playwright.json');

const results = [
  tally(
    run(tool('vitest', 'run', '--reporter=default', '--reporter=json', '--outputFile', unitReport)),
    unitReport,
    (report) => ({
      passed: report.numPassedTests,
      failed: report.numFailedTests,
      skipped: report.numPendingTests,
    }),
  ),
  tally(
    run([process.execPath, 'scripts/test-desktop.mjs', '--reporter=list,json'], {
      env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: desktopReport, TELETEX_NO_PICTURES: '1' },
    }),
    desktopReport,
    ({ stats }) => ({ passed: stats.expected, failed: stats.unexpected, skipped: stats.skipped }),
  ),
];
rmSync(reports, { recursive: true });

const total = (name) => results.reduce((sum, result) => sum + result[name], 0);
if (total('skipped') > 0) console.log(`\n${total('skipped')} skipped, for the reasons given above`);
console.log(`\n${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') === 0 ? 0 : 1;

/** A runner that fails outside any test, as when a file does not load, counts as one failure. */
function tally(status, path, count) {
  const counts = existsSync(path) ? count(readJson(path)) : { passed: 0, failed: 0, skipped: 0 };
  return status !== 0 && counts.failed === 0 ? { ...counts, failed: 1 } : counts;
}
