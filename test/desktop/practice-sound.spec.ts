import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/app';
import { editor, liveCall, pagesOfText } from './support/letters';
import { checkLooks } from './support/looks';

/** What Chromium says of the loudspeaker's page, by the power of the samples that it plays. */
const loudspeaker = (app) =>
  app.inMain(({ webContents }) => {
    const page = webContents.getAllWebContents().find((each) => /loudspeaker/.test(each.getURL()));
    if (!page) return 'closed';
    return page.isCurrentlyAudible() ? 'audible' : 'silent';
  });

test('the practice line is heard when it is asked for, and its signal is shown', async ({
  launch,
  folder,
}) => {
  // The samples go to a stand-in for the sound card.
  const app = await launch({ words: ['--disable-audio-output'] });
  const { page } = app;
  const call = liveCall(app);
  const signal = call.getByRole('group', { name: 'Signal' });

  // It is still being sent when the test ends.
  const path = join(folder, 'long.txt');
  writeFileSync(path, pagesOfText(40, 50));
  await app.answerFileDialogs(path);
  await app.menu('open');
  await expect(editor(app)).toContainText('Page 1');
  await app.button('Send').click();
  await expect(call).toContainText(/Sending .* octets/);
  await expect(signal).toBeHidden();
  expect(await loudspeaker(app)).toBe('closed');

  await call.getByLabel('Modems').selectOption({ label: 'V.22 bis, with sound' });
  await expect(page.getByText('The modems change with the next call.')).toBeVisible();
  await app.button('Cut the line now').click();
  await expect.poll(() => loudspeaker(app)).toBe('audible');
  await expect(signal).toContainText(/Level −(18|19|20) dBm0Signal to noise [23]\d dB/);

  await app.go('Line monitor');
  const points = page.getByRole('img', { name: 'Constellation' }).locator('.scope-points');
  await expect(points).toHaveAttribute('d', /(M[^M]+){32}/);
  await expect(page.getByRole('img', { name: 'Spectrum' })).toBeVisible();
  await checkLooks(app, 'monitor-signal');
  await call.getByLabel('Noise').selectOption({ label: 'A little noise' });
  await expect(signal).toContainText(/Signal to noise 1[012] dB/);

  await app.button('Mute').click();
  await expect(call.getByRole('slider', { name: 'Volume' })).toHaveValue('0');
  await expect.poll(() => loudspeaker(app)).not.toBe('audible');
  await call.getByRole('slider', { name: 'Volume' }).press('End');
  await expect.poll(() => loudspeaker(app)).toBe('audible');

  await app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await expect.poll(() => loudspeaker(app)).toBe('closed');
});
