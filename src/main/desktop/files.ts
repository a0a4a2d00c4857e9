/** The only place where the app reads or writes the user's files. The window never names a path. */
import { existsSync } from 'node:fs';
import { readFile, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, extname, join, parse } from 'node:path';
import { app, dialog } from 'electron';
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { whyFileFailed } from '../system-error';
import { explain } from './explain';
import type { StoredPreferences } from './preferences';
import type { MainWindow } from './window';

export interface OpenedFile {
  /** Without its folder. */
  readonly name: string;
  readonly octets: Uint8Array;
}

/** As the system's dialogs want it: extensions have no dot. */
export interface FileKind {
  readonly name: string;
  readonly extensions: string[];
}

export interface FileToWrite {
  readonly name: string;
  readonly content: () => Uint8Array | Promise<Uint8Array>;
}

type Opener = (file: OpenedFile) => void | Promise<void>;

type Recogniser = (file: OpenedFile) => boolean;

/** Captures can be this large; each kind of document has a lower limit of its own. */
export const MAXIMUM_OPENED_OCTETS = 256 * 1024 * 1024;

export class UserFiles {
  /** Takes a folder from the command line or the system. */
  openFolder: ((path: string) => Promise<void>) | undefined;
  private readonly openers: { kind: FileKind; open: Opener; knows?: Recogniser }[] = [];

  constructor(
    private readonly window: MainWindow,
    private readonly preferences: StoredPreferences,
  ) {}

  /**
   * Takes the files of a kind, however they come: File ▸ Open, a drop, the command line or the
   * system. The extension `*` takes those that no other kind claims. A file that an opener `knows`
   * by its content goes to it whatever its ending.
   */
  onOpen(kind: FileKind, open: Opener, knows?: Recogniser): void {
    this.openers.push({ kind, open, knows });
  }

  /** Asks for files, by default of any kind, and gives each to `open` or else its own opener. */
  async choose(kinds = this.openers.map(({ kind }) => kind), open?: Opener): Promise<void> {
    const { filePaths } = await dialog.showOpenDialog(this.window.native, {
      properties: ['openFile'],
      defaultPath: this.startOf('openedFrom'),
      filters: kinds,
    });
    if (filePaths[0] !== undefined) this.preferences.change({ openedFrom: dirname(filePaths[0]) });
    await this.openPaths(filePaths, open);
  }

  /** The path must stay in this process. */
  async chooseFolder(): Promise<string | undefined> {
    const { filePaths } = await dialog.showOpenDialog(this.window.native, {
      properties: ['openDirectory'],
      defaultPath: this.startOf('openedFrom'),
    });
    return filePaths[0];
  }

  /** What goes wrong is told in the window, as nobody waits for an answer. */
  async openPaths(
    paths: readonly string[],
    open: Opener = (file) => this.open(file),
  ): Promise<void> {
    for (const path of paths) {
      try {
        const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
        if (isFolder && this.openFolder) await this.openFolder(path);
        else await open({ name: basename(path), octets: await read(path) });
      } catch (error) {
        this.window.send('notice', { message: explain(error), tone: 'problem' });
      }
    }
  }

  async open(file: OpenedFile): Promise<void> {
    const claiming = (extension: string): Opener | undefined =>
      this.openers.find(({ kind }) => kind.extensions.includes(extension))?.open;
    const known = this.openers.find(({ knows }) => knows?.(file))?.open;
    await (known ?? claiming(extname(file.name).slice(1).toLowerCase()) ?? claiming('*'))?.(file);
  }

  /** Asks where, and writes there. Gives the file's name, or nothing if the user thought again. */
  async save(
    suggestedName: string,
    kind: FileKind,
    content: FileToWrite['content'],
  ): Promise<string | undefined> {
    const path = await this.chooseTarget(suggestedName, kind);
    if (path === undefined) return undefined;
    await writeFile(path, await content()).catch(refuse(path, 'written'));
    return basename(path);
  }

  /** Asks for a folder, and writes them there beside whatever it holds. Gives the folder's name. */
  async saveAll(files: readonly FileToWrite[]): Promise<string | undefined> {
    const {
      filePaths: [folder],
    } = await dialog.showOpenDialog(this.window.native, {
      title: 'Export to a folder',
      buttonLabel: 'Export',
      properties: ['openDirectory', 'createDirectory'],
      defaultPath: this.startOf('savedTo'),
    });
    if (folder === undefined) return undefined;
    this.preferences.change({ savedTo: folder });
    for (const { name, content } of files) {
      const octets = await content();
      const path = freePath(folder, name);
      await writeFile(path, octets, { flag: 'wx' }).catch(refuse(path, 'written'));
    }
    return basename(folder) || folder;
  }

  /** For a file that is written bit by bit. The path must stay in this process. */
  async chooseTarget(suggestedName: string, kind: FileKind): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window.native, {
      defaultPath: join(this.startOf('savedTo'), suggestedName),
      filters: [kind],
    });
    if (canceled || !filePath) return undefined;
    this.preferences.change({ savedTo: dirname(filePath) });
    return filePath;
  }

  /** A dialog begins where the last of its kind ended, and the first among the user's documents. */
  private startOf(kind: 'openedFrom' | 'savedTo'): string {
    const folders = [this.preferences.current[kind], documentsFolder()];
    return (
      folders.find((folder) => folder !== undefined && existsSync(folder)) ?? app.getPath('home')
    );
  }
}

/** Windows may have none, as when it lies on a server that is out of reach. */
function documentsFolder(): string | undefined {
  try {
    return app.getPath('documents');
  } catch {
    return undefined;
  }
}

function freePath(folder: string, wanted: string): string {
  const { name, ext } = parse(wanted);
  let path = join(folder, wanted);
  for (let copy = 2; existsSync(path); copy++) path = join(folder, `${name} (${copy})${ext}`);
  return path;
}

async function read(path: string): Promise<Uint8Array> {
  const status = await stat(path).catch(refuse(path, 'read'));
  if (!status.isFile() || status.size > MAXIMUM_OPENED_OCTETS) {
    const fault = status.isFile() ? 'is too large to open' : 'is not a file';
    throw new InputError(`${printable(basename(path))} ${fault}: choose another.`);
  }
  return readFile(path).catch(refuse(path, 'read'));
}

function refuse(path: string, verb: string): (error: unknown) => never {
  return (error) => {
    throw new InputError(
      `${printable(basename(path))} cannot be ${verb}: ${whyFileFailed(error)}.`,
    );
  };
}
