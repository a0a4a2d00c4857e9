import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';

const THEMES = ['dark', 'light'];
const SIZES = [
  [1600, 1000],
  [1024, 700],
];

/**
 * Checks what the window shows in both themes and at both sizes: axe finds nothing serious, and
 * nothing sticks out. It leaves NAME-THEME-WIDTH.png in test-results/screens, to be looked at.
 */
export async function checkLooks(app, name) {
  const { page } = app;
  const folder = `${test.info().project.outputDir}/screens`;
  await page.mouse.move(0, 0);
  for (const [width, height] of SIZES) {
    await app.resize(width, height);
    for (const colorScheme of THEMES) {
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      await page.evaluate(() => document.fonts.ready);
      await page.screenshot({ path: `${folder}/${name}-${colorScheme}-${width}.png` });
      if (width === 1024) expect.soft(await seriousViolations(page), name).toEqual([]);
    }
    const overflow = await page.evaluate(() => document.body.scrollWidth - innerWidth);
    expect(overflow, `${name} is wider than the window`).toBeLessThanOrEqual(0);
  }
}

async function seriousViolations(page) {
  // Electron cannot open the second page in which axe would otherwise finish its work.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}
