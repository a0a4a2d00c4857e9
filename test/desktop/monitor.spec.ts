import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { captureOf, observe } from '../protocol/monitor/traffic';
import { expect, test } from './support/app';
import { sendAndSeeDelivered, write } from './support/letters';
import { checkLooks } from './support/looks';

const NOISY_TURNS = observe([
  ...[
    'turn >',
    '> 01 3F',
    'turn <',
    '< 01 73',
    'turn >',
    'turn <',
    'turn >',
    '> 01 00 10 00 FB 00 00',
  ],
  ...['turn <', 'damaged 03 20 10 04 FF', '< 03 22 10 01 01', '< 03 20 10 00 FF'],
  ...['turn >', 'again 01 20 10 00 FB 00 00'],
  // Two polls that are answered, and three that are not.
  ...['> 01 51', '< 01 31', '> 01 51', '< 01 31', '> 01 51', '> 01 51', '> 01 51'],
]);

const frames = (app) => app.page.getByRole('listbox', { name: 'Frames' }).getByRole('option');
const filter = (app) => app.page.getByRole('searchbox', { name: 'Filter frames' });
const field = (app, name) =>
  app.page.getByRole('listbox', { name: 'Fields' }).getByRole('option', { name });
const marked = (app) => app.page.locator('.octets-hex mark');

test('a call is shown layer by layer, saved, and opened again', async ({ app, folder }) => {
  const { page } = app;
  await app.go('Line monitor');
  await expect(page.getByText('Nothing on the line yet')).toBeVisible();
  await checkLooks(app, 'monitor-empty');

  await app.button('Pause').click();
  await write(app, 'Grüße aus Köln');
  await sendAndSeeDelivered(app);
  await app.go('Line monitor');
  await expect(page.getByText('Nothing on the line yet')).toBeVisible();
  await app.button('Resume').click();

  await filter(app).fill('#1 T.62 -rssp');
  await expect(frames(app)).toContainText(['CSS', 'CDS', 'Grüße aus Köln', 'CDE', 'RDEP']);
  await expect(frames(app).filter({ hasText: 'RSSP' })).toHaveCount(0);

  await frames(app).first().click();
  await field(app, 'Service identifier').click();
  await expect(marked(app)).toHaveText(['08', '01', '01']);
  await field(app, 'Calling terminal').click();
  await expect(marked(app).first()).toHaveText('0A');
  await filter(app).fill('');
  await expect(frames(app).filter({ hasText: 'CSS' })).toBeInViewport();
  await page.getByRole('listbox', { name: 'Frames' }).evaluate((list) => list.scrollTo(0, 0));
  await checkLooks(app, 'monitor');

  await filter(app).fill('#1 at');
  await expect(frames(app).filter({ hasText: 'ATD' })).toContainText('2400');
  await filter(app).fill('lapb');
  await page.getByRole('listbox', { name: 'Frames' }).press('Home');
  await expect(field(app, 'Control')).toContainText('SABM');
  await expect(page.locator('.frame-lesson')).toContainText('X.25 §2.3.4.5');
  await field(app, 'Poll').click();
  await expect(page.getByRole('img', { name: 'Bits ···1····' })).toBeVisible();
  await checkLooks(app, 'monitor-bits');

  const height = async () => (await frames(app).first().boundingBox()).height;
  const usual = await height();
  for (const expected of [1.25, 1.5]) {
    await app.menu('zoom-in');
    await expect.poll(height).toBe(expected * usual);
  }
  await checkLooks(app, 'monitor-zoomed');
  await app.menu('zoom-fit');

  await app.answerFileDialogs(join(folder, 'ladder.svg'));
  await app.button('Save the ladder as SVG').click();
  await expect(page.getByText('Saved as ladder.svg.')).toBeVisible();
  const drawing = readFileSync(join(folder, 'ladder.svg'), 'utf8');
  expect(drawing).toContain('SABM');
  expect(drawing).not.toContain('ATD');

  await field(app, 'LAPB').click();
  await marked(app).first().click();
  await expect(field(app, 'Address')).toHaveAttribute('aria-selected', 'true');

  await app.answerFileDialogs(join(folder, 'call.pcapng'));
  await app.button('Save as pcapng').click();
  await expect(page.getByText('Saved as call.pcapng.')).toBeVisible();
  await app.button('Open a capture').click();
  await expect(page.getByText('This is the capture call.pcapng.')).toBeVisible();
  await filter(app).fill('Köln');
  await expect(frames(app).first()).toContainText('CDUI');
  await app.button('Back to the lines').click();
  await expect(app.button('Pause')).toBeVisible();
});

test('a noisy capture shows its damaged frames, and its idle turns on request', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const path = join(folder, 'noisy.pcapng');
  writeFileSync(path, 'no capture');
  await app.answerFileDialogs(path);
  await app.go('Line monitor');
  await app.button('Open a capture…').click();
  await expect(page.getByText('This is not a capture')).toBeVisible();

  writeFileSync(path, captureOf(NOISY_TURNS));
  await app.button('Open a capture…').click();
  await expect(frames(app)).toContainText([
    'SABM',
    'UA',
    'Damaged',
    'Out of sequence',
    'Restart conf',
    'Sent again',
  ]);
  await expect(frames(app).filter({ hasText: 'Idle turn' })).toHaveCount(0);
  await expect(frames(app).filter({ hasText: /RR .* [PF]/ })).toHaveCount(3);
  await page.getByRole('switch', { name: 'Hide idle frames' }).uncheck();
  await expect(frames(app).filter({ hasText: 'Idle turn' })).toHaveCount(2);
  await frames(app).filter({ hasText: 'Damaged' }).click();
  await checkLooks(app, 'monitor-capture');
});
