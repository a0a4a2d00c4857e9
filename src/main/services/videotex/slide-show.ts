import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type Clock, Timer } from '../../../protocol/core/clock';
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { isSurelyPage, type PageContent, type PageFile } from '../../files/import/videotex-page';
import { whyFileFailed } from '../../system-error';
import { LONGEST_RECORDING } from './recording';
import { contentOf, type Viewer } from './viewer';

/** Notes that lie among the pages, and are short enough to pass for one. */
const NOTES = /\.(txt|md|ini)$|^(readme|licen[cs]e)$/i;
/** In milliseconds. */
const LOOK_IF_DRAWN = 200;
/** A picture may move for ever, and a recording last for hours. */
const LONGEST_DRAWING = 120_000;
const BY_NUMBER = new Intl.Collator('en', { numeric: true });

interface Slide {
  readonly file: PageFile;
  readonly content: PageContent;
  /** Which of the file's pages. */
  readonly page: number;
}

/**
 * Shows the pages in a folder in the order of their names, round and round, with nobody there. The
 * folder is read afresh for each, so pages can be added and removed. What is no page is passed over.
 */
export class SlideShow {
  paused = false;
  private slide: Slide | undefined;
  private stopped = false;
  private shownAt = 0;
  private steps = Promise.resolve(false);
  private readonly drawing: Timer;
  private readonly standing: Timer;

  constructor(
    private readonly folder: string,
    /** For how long a page stands once it is drawn. */
    private readonly seconds: number,
    private readonly viewer: Viewer,
    private readonly clock: Clock,
  ) {
    this.drawing = new Timer(clock, () => this.awaitDrawn());
    this.standing = new Timer(clock, () => void this.step(1));
  }

  /** Throws InputError if there is nothing to show, or a call is going on. */
  async start(): Promise<void> {
    const name = printable(basename(this.folder));
    await readdir(this.folder).catch((error: unknown) => {
      throw new InputError(`${name} cannot be read: ${whyFileFailed(error)}.`);
    });
    if (await this.step(1)) return;
    this.stop();
    throw new InputError(`${name} holds no Videotex pages: choose another folder.`);
  }

  /** False if no page was found. The one on the screen then stays, and the show goes on looking. */
  step(way: 1 | -1): Promise<boolean> {
    return (this.steps = this.steps.then(async () => {
      const slide = await this.find(way);
      if (this.stopped) return false;
      if (slide) {
        const { file, content, page } = (this.slide = slide);
        this.shownAt = this.clock.now();
        this.viewer.show(file, { ...content, pages: content.pages.slice(page, page + 1) });
      }
      this.awaitDrawn();
      return slide !== undefined;
    }));
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.awaitDrawn();
  }

  stop(): void {
    this.stopped = true;
    this.awaitDrawn();
  }

  private awaitDrawn(): void {
    this.drawing.stop();
    this.standing.stop();
    if (this.paused || this.stopped) return;
    const waits = this.clock.now() - this.shownAt < LONGEST_DRAWING;
    if (waits && this.viewer.visit?.isDrawn === false) this.drawing.start(LOOK_IF_DRAWN);
    else this.standing.start(1000 * this.seconds);
  }

  private async find(way: 1 | -1): Promise<Slide | undefined> {
    const { slide } = this;
    if (slide?.content.pages[slide.page + way]) return { ...slide, page: slide.page + way };
    const listed = await readdir(this.folder).catch(() => []);
    const order = (a: string, b: string): number =>
      way * (BY_NUMBER.compare(a, b) || (a < b ? -1 : Number(a > b)));
    const names = listed.filter((name) => !name.startsWith('.')).sort(order);
    const ahead = names.filter((name) => !slide || order(name, slide.file.name) > 0);
    for (const name of new Set([...ahead, ...names])) {
      const found = this.stopped ? undefined : await this.read(name).catch(() => undefined);
      if (found) return { ...found, page: way > 0 ? 0 : found.content.pages.length - 1 };
    }
    return undefined;
  }

  private async read(name: string): Promise<Omit<Slide, 'page'> | undefined> {
    const path = join(this.folder, name);
    const status = await stat(path);
    if (!status.isFile() || status.size > LONGEST_RECORDING) return undefined;
    const file = { name, octets: await readFile(path) };
    return NOTES.test(name) && !isSurelyPage(file) ? undefined : { file, content: contentOf(file) };
  }
}
