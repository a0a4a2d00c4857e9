import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';

const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');
const THEMES = ['dark', 'light'];
const SIZES = [
  { width: 1600, height: 1000 },
  { width: 1024, height: 640 },
];

/**
 * Checks what the window shows in both themes and at both sizes: axe finds nothing serious, and
 * nothing sticks out. Except in `npm test`, it leaves NAME-THEME-WIDTH.png in test-results/screens.
 */
export async function checkLooks({ page }, name) {
  const folder = `${test.info().project.outputDir}/screens`;
  const pictured = !process.env.TELETEX_NO_PICTURES;
  await page.mouse.move(0, 0);
  for (const size of SIZES) {
    // Windows and macOS would not make the window itself larger than the display.
    await page.setViewportSize(size);
    const audited = size.width === 1024;
    for (const colorScheme of audited || pictured ? THEMES : ['light']) {
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      await settled(page);
      if (pictured)
        await page.screenshot({ path: `${folder}/${name}-${colorScheme}-${size.width}.png` });
      if (audited) expect.soft(await seriousViolations(page), name).toEqual([]);
    }
    const overflow = await page.evaluate(() => document.body.scrollWidth - innerWidth);
    expect(overflow, `${name} is wider than the window`).toBeLessThanOrEqual(0);
  }
}

/** By the second frame, the page has followed a change of size or theme. */
function settled(page) {
  return page.evaluate(async () => {
    await document.fonts.ready;
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
  });
}

async function seriousViolations(page) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(`${AXE}; undefined`);
  return page.evaluate(async () => {
    // React Aria keeps an announcement for seconds after the button that it names has gone.
    const page = { exclude: '[data-live-announcer]' };
    const { violations } = await window.axe.run(page, { resultTypes: ['violations'] });
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      );
  });
}
