import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SlideShow } from '../../../src/main/services/videotex/slide-show';
import { VirtualClock } from '../../../src/protocol/simulation/virtual-clock';
import { temporaryFolder } from '../../support/folders';
import { until } from '../lines/support';
import { TestViewer } from './support';

function museum(files) {
  const [folder, clock] = [temporaryFolder(), new VirtualClock()];
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const viewer = new TestViewer(clock);
  const show = new SlideShow(folder, 10, viewer, clock);
  onTestFinished(() => show.stop());
  const after = async (way) => (await show.step(way), viewer.text.trim());
  return { folder, clock, viewer, show, after };
}

test('pages follow by number and go round, and what is no page is passed over', async () => {
  const { folder, viewer, show, after } = museum({
    '10.vdt': 'ten',
    '2.tti': 'PN,10001\nOL,1,two a\nPN,10002\nOL,1,two b\n',
    '1.cept': 'one',
    '3.png': Buffer.from('89504e47', 'hex'),
    'README.txt': 'Notes',
    '.hidden.vdt': 'hidden',
  });
  mkdirSync(join(folder, '4.vdt'));
  await show.start();
  const seen = [viewer.text.trim()];
  for (const way of [1, 1, 1, 1, -1, -1]) seen.push(await after(way));
  expect(seen).toEqual(['one', 'two a', 'two b', 'ten', 'one', 'ten', 'two b']);
});

test('a page stands for its time once it is drawn, unless the show is paused', async () => {
  const { clock, viewer, show, after } = museum({
    'a.vdt': 'a'.repeat(600),
    'b.vdt': 'b',
    'c.vdt': 'c',
  });
  viewer.setPaced(true);
  await show.start();
  // Each step waits for those before it, so the page after one shows whether the timer took another.
  clock.advance(14_000);
  await after(1);
  expect(viewer.visit.title).toBe('b.vdt');
  show.setPaused(true);
  clock.advance(60_000);
  await after(1);
  expect(viewer.visit.title).toBe('c.vdt');
  show.setPaused(false);
  clock.advance(10_500);
  await until(() => viewer.visit.title === 'a.vdt');
});

test('the last page stays while the folder is away, and new pages are taken up', async () => {
  const { folder, show, after } = museum({ 'a.vdt': 'a' });
  await show.start();
  rmSync(folder, { recursive: true });
  expect(await after(1)).toBe('a');
  mkdirSync(folder);
  writeFileSync(join(folder, 'b.vdt'), 'b');
  expect(await after(1)).toBe('b');
});

test('a folder with no pages is refused', async () => {
  await expect(museum({ 'a.pdf': '%PDF-1.4' }).show.start()).rejects.toThrow(
    /holds no Videotex pages/,
  );
});
