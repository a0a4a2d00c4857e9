/**
 * Typing in a letter of 200 pages while it is saved, in the built app. A key passes through the main
 * process and then the page, so the longest task of either is the longest that it can be held up.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { App } from '../test/desktop/support/app';
import { openVirtualDisplay } from '../test/desktop/support/display';
import { hasCommand } from '../test/support/system-tools';
import { atMost, type Figure } from './figure';
import { median, scratchFolder } from './measuring';

const PAGES = 200;
const SAVES = 7;
const LONGEST_STALL = 50;
/** For the search index, which follows a save. */
const AFTERMATH_MILLISECONDS = 2500;
const THREADS = ['CrBrowserMain', 'CrRendererMain'];

export async function measure(): Promise<Figure[]> {
  const closeDisplay = hasCommand('Xvfb') ? await openVirtualDisplay() : undefined;
  const folder = scratchFolder();
  const line = (_: unknown, at: number): string =>
    `Line ${at}: Grüße from the quick brown fox, who jumps over dog ${at * 7}.`;
  writeFileSync(join(folder, 'long.txt'), Array.from({ length: PAGES * 55 }, line).join('\n'));
  const app = await App.launch(join(folder, 'home'), [join(folder, 'long.txt')]);
  try {
    await app.request('settings.change', { identifier: '2627-30100=WERK' });
    await app.page.getByText(`of ${PAGES}`).waitFor();
    const rounds: Task[][] = [];
    for (let save = 0; save < SAVES; save++)
      rounds.push(await traceSave(app, join(folder, 'trace.json')));
    const longest = (isKey: boolean, time: 'elapsed' | 'worked'): number[] =>
      rounds.map((tasks) =>
        Math.max(...tasks.filter((task) => task.isKey === isKey).map((task) => task[time])),
      );
    const worst = Math.max(...longest(false, 'elapsed'));
    return [
      atMost(LONGEST_STALL, {
        work: `The longest stall in ${SAVES} saves of ${PAGES} pages`,
        value: worst,
        unit: 'ms',
      }),
      {
        work: 'The same in processor time',
        value: Math.max(...longest(false, 'worked')),
        unit: 'ms',
      },
      {
        work: 'Enter on the first of those pages, in processor time, median',
        value: median(longest(true, 'worked')),
        unit: 'ms',
      },
    ];
  } finally {
    await app.exit();
    await closeDisplay?.();
  }
}

interface Task {
  /** It is the work of a key itself, and none of the saving. */
  readonly isKey: boolean;
  /** Both in milliseconds. */
  readonly elapsed: number;
  readonly worked: number;
}

/** Types a new first line, which changes every page, and follows all that comes of it. */
async function traceSave(app: App, path: string): Promise<Task[]> {
  await app.inMain(({ contentTracing }) =>
    contentTracing.startRecording({
      included_categories: ['toplevel', 'devtools.timeline'],
      excluded_categories: ['*'],
    }),
  );
  await app.page.keyboard.press('x');
  await app.page.keyboard.press('Enter');
  // Playwright's own ways of waiting would search the whole page, and be counted.
  const isSaved = (): boolean =>
    document.querySelector('.screen > header').textContent.includes('Saved');
  while (!(await app.page.evaluate(isSaved))) await sleep(200);
  await sleep(AFTERMATH_MILLISECONDS);
  await app.electron.evaluate(
    ({ contentTracing }, file) => contentTracing.stopRecording(file),
    path,
  );

  const { traceEvents } = JSON.parse(readFileSync(path, 'utf8'));
  const names = new Map<string, string>(
    traceEvents
      .filter(({ name }) => name === 'thread_name')
      .map(({ pid, tid, args }) => [`${pid} ${tid}`, args.name]),
  );
  const timed = traceEvents.filter(
    ({ ph, pid, tid }) => ph === 'X' && THREADS.includes(names.get(`${pid} ${tid}`)),
  );
  const keys = timed.filter(
    ({ name, args }) => name === 'EventDispatch' && args.data.type.startsWith('key'),
  );
  return timed
    .filter(({ cat }) => cat === 'toplevel')
    .map(({ pid, ts, dur = 0, tdur = 0 }) => ({
      isKey: keys.some((key) => key.pid === pid && key.ts < ts + dur && ts < key.ts + key.dur),
      elapsed: dur / 1000,
      worked: tdur / 1000,
    }));
}
