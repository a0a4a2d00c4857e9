import { closeSync, openSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { whyFileFailed } from '../../system-error';

/** Nineteen hours at 1200 bit/s. */
export const LONGEST_RECORDING = 8 << 20;

/** Writes what a service sends to a page file as it comes, so that a crash loses none of it. */
export class Recording {
  readonly name: string;
  private readonly file: number;
  private length = 0;

  constructor(path: string) {
    this.name = printable(basename(path));
    this.file = this.attempt(() => openSync(path, 'w'));
  }

  /** Throws InputError when the recording cannot go on. */
  write(octets: Uint8Array): void {
    this.length += octets.length;
    if (this.length > LONGEST_RECORDING) {
      throw new InputError(`${this.name} is full, so the recording ends here: begin another.`);
    }
    this.attempt(() => writeFileSync(this.file, octets));
  }

  close(): void {
    closeSync(this.file);
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw new InputError(`The call cannot be recorded in ${this.name}: ${whyFileFailed(error)}.`);
    }
  }
}
