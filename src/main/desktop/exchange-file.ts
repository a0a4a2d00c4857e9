/** A configuration that the app keeps in the home folder. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../protocol/core/fault';
import { unifyLineEnds } from '../../protocol/t61/text';
import type { Configuration } from '../exchange/check';
import { decodeUnicode } from '../files/import/decode-text';
import { whyFileFailed } from '../system-error';
import { replaceFile } from './replace-file';

export class ExchangeFile {
  readonly path: string;

  constructor(
    private readonly home: string,
    private readonly name: string,
    /** What it holds until it is first saved. */
    readonly original: string,
  ) {
    this.path = join(home, name);
  }

  read(): string {
    if (!existsSync(this.path)) return this.original;
    return unifyLineEnds(decodeUnicode(this.use(() => readFileSync(this.path))));
  }

  /** Throws InputError, and then the file is as it was. */
  async save(text: string): Promise<void> {
    await this.check(text);
    this.use(() => replaceFile(this.path, text));
  }

  async check(text: string): Promise<Configuration> {
    const { parseConfiguration } = await import('../exchange/configuration');
    const configuration = parseConfiguration(text, { name: this.name, folder: this.home });
    // The window may not name a file to be written.
    if (configuration.log === undefined && configuration.capture === undefined)
      return configuration;
    throw new InputError(
      'The app writes no log or capture file: leave those out, or run “teletex exchange --config”.',
    );
  }

  private use<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw new InputError(`${this.path} cannot be used: ${whyFileFailed(error)}.`);
    }
  }
}
