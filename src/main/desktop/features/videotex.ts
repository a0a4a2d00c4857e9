import { clipboard, powerSaveBlocker } from 'electron';
import { z } from 'zod';
import { InputError } from '../../../protocol/core/fault';
import { draftFromView } from '../../../protocol/videotex/pages/draft';
import { KEYS } from '../../../protocol/videotex/terminal/keys';
import { readPage } from '../../../protocol/videotex/pages/page-file';
import { practiceIndex } from '../../../protocol/videotex/practice/practice-line';
import {
  VIDEOTEX_PROFILE_NAMES,
  VIDEOTEX_PROFILES,
} from '../../../protocol/videotex/profiles/profiles';
import { viewText } from '../../../protocol/videotex/screen/text';
import { isSurelyPage, OTHER_PAGE_ENDINGS, type PageFile } from '../../files/import/videotex-page';
import { ServiceDirectory } from '../../services/videotex/directory';
import { SlideShow } from '../../services/videotex/slide-show';
import { Viewer } from '../../services/videotex/viewer';
import type { Visit } from '../../services/videotex/visit';
import { ChangeNotice } from '../change-notice';
import { coalesce } from '../coalesce';
import type { FileKind } from '../files';
import { actionsFollowedBy, feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';

const profile = z.enum(VIDEOTEX_PROFILE_NAMES);

const route = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('tcp'), url: text, telnet: z.boolean() }),
  z.object({
    kind: z.literal('websocket'),
    url: text,
    subprotocol: text.optional(),
    pingSeconds: z.number().optional(),
  }),
  z.object({ kind: z.literal('modem'), line: text, number: text, v23: z.boolean() }),
  z.object({ kind: z.literal('x25'), line: text, number: text, dial: text.optional() }),
  z.object({ kind: z.literal('practice') }),
]);

const service = z.object({
  name: text,
  profile,
  route,
  parity: z.boolean(),
  identity: text.optional(),
  model: z.enum(['minitel-1b', 'minitel-2']).optional(),
  eightBitControls: z.boolean().optional(),
});

const look = z.object({ reveal: z.boolean(), grey: z.boolean() });

const PAGE_FILES: FileKind = {
  name: 'Videotex pages',
  extensions: [
    ...Object.values(VIDEOTEX_PROFILES).flatMap(({ extensions }) => extensions),
    ...OTHER_PAGE_ENDINGS,
  ],
};
const ALL_FILES: FileKind = { name: 'All files', extensions: ['*'] };
const USUAL_SLIDE_SECONDS = 10;
const LONGEST_ADDRESS = 65_536;
const FRAME_MILLISECONDS = 25;

/** Videotex: the directory, the call or page file on the screen, and what is made of its pages. */
export const videotex = feature(({ station, window, files }) => {
  const notice = new ChangeNotice(() => window.send('videotex', undefined));
  const changed = coalesce(FRAME_MILLISECONDS, () => notice.changed());
  const warn = (message: string): void => window.send('notice', { message, tone: 'problem' });
  const viewer = new Viewer(station, { changed, warn });
  const directory = new ServiceDirectory(station.mailbox.services);
  let fullScreen = false;
  let slides: { readonly show: SlideShow; readonly awake: number } | undefined;

  const shown = (): Visit => {
    if (viewer.visit) return viewer.visit;
    throw new InputError('No page is shown: call a service, or open a page file.');
  };
  const action = actionsFollowedBy(changed);
  /** The page that it had reached stays on the screen. */
  const endSlides = (): void => {
    slides?.show.stop();
    if (slides) powerSaveBlocker.stop(slides.awake);
    slides = undefined;
  };
  const setFullScreen = (wanted: boolean): void => {
    fullScreen = wanted;
    if (!wanted) endSlides();
    window.native.setFullScreen(wanted);
    changed();
  };
  const open = (file: PageFile): void => {
    endSlides();
    viewer.open(file);
    window.show({ screen: 'videotex' });
  };
  const openFolder = async (folder: string, seconds = USUAL_SLIDE_SECONDS): Promise<void> => {
    const show = new SlideShow(folder, seconds, viewer, station.context.clock);
    await show.start();
    endSlides();
    slides = { show, awake: powerSaveBlocker.start('prevent-display-sleep') };
    window.show({ screen: 'videotex' });
    setFullScreen(true);
  };

  files.onOpen(PAGE_FILES, open, isSurelyPage);
  files.openFolder = openFolder;
  // A closed window only hides, but nobody would expect its call to go on.
  window.whenPutAway.push(() => {
    endSlides();
    viewer.visit?.hangUp();
  });
  window.native.on('closed', () => viewer.close());
  window.native.on('leave-full-screen', () => {
    fullScreen = false;
    endSlides();
    changed();
  });

  return {
    state: procedure(z.undefined(), () => {
      notice.fetched();
      return {
        visit: viewer.visit?.state,
        paced: viewer.paced,
        fullScreen,
        slideShow: slides && { paused: slides.show.paused },
      };
    }),
    directory: procedure(z.undefined(), () => directory.list()),
    preview: procedure(profile, (name) => readPage(practiceIndex(name), name)),
    saveService: procedure(z.object({ service, formerName: text.optional() }), (entry) =>
      directory.save(entry.service, entry.formerName),
    ),
    removeService: procedure(text, (name) => directory.remove(name)),

    call: action(text, (name) => viewer.call(directory.find(name))),
    chooseFile: procedure(z.undefined(), () => files.choose([PAGE_FILES, ALL_FILES], open)),
    openAddress: action(z.string().max(LONGEST_ADDRESS), (address) => {
      const file = { name: 'Editor’s page', octets: Buffer.from(address.trim()) };
      if (!/^(https?:|#)/.test(address.trim())) {
        throw new InputError('Paste the whole address, as the editor shows it in the browser.');
      }
      open(file);
    }),
    chooseFolder: procedure(z.int().min(1).max(3600), async (seconds) => {
      const folder = await files.chooseFolder();
      if (folder !== undefined) await openFolder(folder, seconds);
    }),
    slide: procedure(z.literal([1, -1]), async (way) => {
      await slides?.show.step(way);
    }),
    pauseSlides: action(z.boolean(), (paused) => slides?.show.setPaused(paused)),
    again: action(profile.optional(), (name) => viewer.again(name)),
    hangUp: action(z.undefined(), () => viewer.visit?.hangUp()),
    close: action(z.undefined(), () => viewer.close()),

    press: action(z.enum(KEYS), (key) => viewer.visit?.use((terminal) => terminal.press(key))),
    type: action(z.object({ text, pasted: z.boolean() }), (typed) =>
      viewer.visit?.use((terminal) => terminal.type(typed.text, typed.pasted)),
    ),
    choose: action(z.object({ text, key: z.enum(KEYS).optional() }), (keying) =>
      viewer.visit?.choose(keying),
    ),
    wide: action(z.boolean(), (wide) => viewer.visit?.setWide(wide)),
    echo: action(z.boolean(), (on) => viewer.visit?.use((terminal) => (terminal.localEcho = on))),
    turn: action(z.int(), (pages) => viewer.visit?.turn(pages)),
    skipWaits: action(z.undefined(), () => viewer.visit?.skipWaits()),
    pace: action(z.boolean(), (paced) => viewer.setPaced(paced)),
    fullScreen: action(z.boolean(), setFullScreen),

    record: procedure(z.undefined(), async () => {
      const visit = shown();
      const path = await files.chooseTarget(...target(visit, 'raw'));
      if (path !== undefined && visit === viewer.visit) visit.record(path);
      changed();
    }),
    stopRecording: action(z.undefined(), () => viewer.visit?.stopRecording()),
    /** Saves the page as it is now, whatever comes while the dialog is open. */
    save: procedure(look.extend({ format: z.enum(['raw', 'png', 'txt']) }), (wish) => {
      const visit = shown();
      const { view, octets } = visit;
      return files.save(...target(visit, wish.format), async () => {
        if (wish.format === 'raw') return octets;
        if (wish.format === 'txt') return Buffer.from(viewText(view, wish));
        return (await import('../../files/export/videotex-image')).videotexPng(view, {
          ...wish,
          border: true,
        });
      });
    }),
    copy: procedure(look, (wish) => clipboard.writeText(viewText(shown().view, wish))),
    draft: procedure(look, ({ reveal }) => draftFromView(shown().view, reveal)),
  };
});

/** A file name to suggest, and its kind. */
function target({ title, view }: Visit, format: 'raw' | 'png' | 'txt'): [string, FileKind] {
  const extension = format === 'raw' ? VIDEOTEX_PROFILES[view.profile].extensions[0] : format;
  const stem = title.replace(/\.\w+$/, '').replace(/[^\p{L}\p{N}]+/gu, ' ');
  const name = { raw: 'Videotex page', png: 'PNG image', txt: 'Text' }[format];
  return [`${stem.trim() || 'Page'}.${extension}`, { name, extensions: [extension] }];
}
