/** What a user does with letters, for the tests that need it done. */
import { expect } from './app';

export const editor = (app) => app.page.getByRole('textbox', { name: 'Letter' });
export const documentRows = (app) => app.page.getByRole('listbox').getByRole('option');
export const reader = (app) => app.page.getByRole('article', { name: 'Document' });
export const liveCall = (app) => app.page.getByRole('region', { name: 'Call in progress' });

/** Starts a letter and types it. With no number it goes to the practice correspondent. */
export async function write(app, text, number?) {
  await app.button('New letter').click();
  await expect(editor(app)).toHaveText('');
  if (number !== undefined) {
    await app.page.getByRole('combobox', { name: 'To' }).fill(number);
    await app.page.keyboard.press('Enter');
  }
  await editor(app).click();
  await app.page.keyboard.type(text);
}

export async function sendAndSeeDelivered(app) {
  await app.button('Send').click();
  await expect(reader(app)).toContainText('Delivered');
}

/** Opens the document of a folder whose row holds the text, once it is there. */
export async function read(app, folder, text) {
  await app.go(folder);
  await documentRows(app).filter({ hasText: text }).click();
  await expect(reader(app).getByRole('group', { name: 'Page 1' })).toBeVisible();
}

/** Text for so many pages, each of which says its number. */
export function pagesOfText(pages, linesEach) {
  const line = (page, at) =>
    `Page ${page + 1}, line ${at + 1}: the quick brown fox jumps over the lazy dog.`;
  return Array.from({ length: pages }, (_, page) =>
    Array.from({ length: linesEach }, (_, at) => line(page, at)).join('\n'),
  ).join('\n\f');
}
