/** The manual is the project's own pages, built into the app. Each is loaded when it is opened. */
import { capital } from '../../protocol/core/capital';

const PAGES = import.meta.glob<string>('../../../docs/*.md', { query: '?raw', import: 'default' });
const PICTURES = import.meta.glob<string>('../../../docs/images/*', {
  query: '?url',
  import: 'default',
  eager: true,
});
const FOLDER = '../../../docs/';

export const FIRST_PAGE = 'app.md';

/** Those that a user of the app needs most come first. Any other page is listed under its file's name. */
const TITLES: Readonly<Record<string, string>> = {
  'app.md': 'The app',
  'connecting.md': 'Connecting',
  'voip.md': 'Internet telephone and sound card',
  'modems.md': 'The software modems',
  'formats.md': 'Pages, files and limits',
  'mailbox.md': 'The mailbox',
  'videotex.md': 'Videotex',
  'videotex-pages.md': 'Videotex page files',
  'naplps.md': 'NAPLPS',
  'telex.md': 'Telex',
  'mail.md': 'Mail',
  'monitor.md': 'The line monitor',
  'exchange.md': 'The exchange',
  'gateway.md': 'The gateway',
  'pad.md': 'The PAD',
  'command.md': 'The command',
};

export const CONTENTS = [
  ...new Set([
    ...Object.keys(TITLES),
    ...Object.keys(PAGES).map((path) => path.slice(FOLDER.length)),
  ]),
].map((page) => ({
  value: page,
  label: TITLES[page] ?? capital(page.slice(0, -'.md'.length)),
}));

export function hasPage(page: string): boolean {
  return FOLDER + page in PAGES;
}

export async function readManualPage(page: string): Promise<string> {
  return (await PAGES[FOLDER + page]?.()) ?? '';
}

export function pictureAt(path: string): string | undefined {
  return PICTURES[FOLDER + path];
}

/** The name by which a link finds a heading, as GitHub makes it. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}
