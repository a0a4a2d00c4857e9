/** The offices and their letters are made up. Every call is a real one, on the practice line. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../../test/desktop/support/app';
import { editor, liveCall, read, reader } from '../../test/desktop/support/letters';
import { withMailbox } from '../../test/desktop/support/mailbox';

const HOUR = 3_600_000;

const LETTER = `Order 214: confirmation

Thank you for your order of 14 March. The three typewriters leave our works in Köln on Friday, and should reach you in Besançon by the middle of next week.

    2  daisy-wheel machines, French keyboard        1 840,00
    1  the same, with Polish letters (ą ę ł ż)        965,00
    6  ribbons, ½ inch, black                          48,60

This letter travels by Teletex, so you see it exactly as it was typed: the same lines, the same columns, and every accent in its place.

Büromaschinenwerk Köln, Versand`;

const INBOX = [
  {
    name: 'Librairie, Besançon',
    from: '2080-381250=LIVRES',
    hours: 0.4,
    text: `Commande n° 214 : trois machines à écrire

Nous avons bien reçu votre catalogue, et nous vous en remercions. Veuillez nous faire parvenir, dès que possible :

    2  machines à marguerite, clavier français
    1  machine semblable, avec les lettres polonaises
    6  rubans noirs de ½ pouce

La troisième est destinée à notre bureau de Łódź, qui l'attend pour la fin du mois.

Avec nos remerciements.

Librairie, Besançon`,
  },
  {
    name: 'Mässkontoret, Göteborg',
    from: '2403-81740=NORDEN',
    hours: 2,
    text: 'Mässan i Göteborg: monter och tider',
  },
  {
    name: 'Harbour office, Leith',
    from: '2342-315540=LEITH',
    hours: 26,
    text: 'Sailings for the week\n\fTuesday',
    whole: false,
  },
  {
    name: 'Tiskárna, Plzeň',
    from: '2301-422119=PLZEN',
    hours: 50,
    text: 'Děkujeme za rychlé dodání',
  },
  {
    name: 'Papelería, Logroño',
    from: '2145-933012=PAPEL',
    hours: 120,
    text: '¿Podrían enviarnos el catálogo?',
  },
];

test('the pictures of the README', async ({ launch, folder }) => {
  withMailbox(folder, 'home', ({ mailbox, receive }) => {
    for (const [index, { name, hours, ...letter }] of INBOX.entries()) {
      const id = receive({ ...letter, time: Date.now() - hours * HOUR });
      mailbox.documents.markUnread([id], index < 2);
      mailbox.directory.save({ name, number: letter.from.replace(/\D/g, '') });
    }
  });
  const app = await launch({ home: 'home' });
  const { page } = app;
  const take = async (name, colorScheme = 'light') => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await page.mouse.move(0, 0);
    await expect(page.getByRole('tooltip')).toBeHidden();
    await page.screenshot({ path: `docs/images/${name}.png` });
  };
  await app.resize(1280, 800);
  await app.setPracticeRate(2400);

  await read(app, 'Inbox', 'Commande');
  await expect(app.entry('Inbox')).toContainText('1 unread');
  await take('inbox');

  const path = join(folder, 'letter.txt');
  writeFileSync(path, Array(6).fill(LETTER).join('\n\f'));
  await app.answerFileDialogs(path);
  await app.menu('open');
  await expect(editor(app)).toContainText('Versand');
  await expect(page.getByText(/on the line at/)).toBeVisible();
  await take('composer');

  await app.button('Send').click();
  await expect(reader(app)).toContainText(/[1-4] of 6 pages/);
  await expect(liveCall(app)).toContainText(/Sending .* octets/);
  await take('call', 'dark');

  await app.go('Line monitor');
  const frames = page.getByRole('listbox', { name: 'Frames' }).getByRole('option');
  await expect(app.entry('Inbox')).toContainText('2 unread');
  await expect(liveCall(app)).toBeHidden();
  await expect(app.button('Dismiss')).toBeHidden();
  await page.getByRole('listbox', { name: 'Frames' }).press('Home');
  await frames.filter({ hasText: 'CSS' }).first().click();
  await take('monitor');

  await app.go('Videotex');
  await page.getByRole('region', { name: 'Practice' }).getByRole('button').first().click();
  const screen = page.getByRole('region', { name: 'Videotex screen' }).locator('pre');
  await expect(screen).toContainText(/\w/);
  // The page comes at the speed of the line: wait until it stands still.
  await expect(async () => {
    const before = await screen.textContent();
    await page.waitForTimeout(3000);
    expect(await screen.textContent()).toBe(before);
  }).toPass();
  await take('videotex', 'dark');
});
