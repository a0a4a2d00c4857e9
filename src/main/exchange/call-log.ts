import { createWriteStream, openSync, type WriteStream } from 'node:fs';
import { InputError } from '../../protocol/core/fault';
import type { SwitchedCallRecord } from '../../protocol/exchange/views';
import { whyFileFailed } from '../system-error';
import { isoTime } from '../words';

/** If the disk falls this far behind, lines are dropped rather than calls held up. */
const MOST_UNWRITTEN = 16 * 2 ** 20;

/** One line of JSON, with the time at which the call ended. */
export function logLine(record: SwitchedCallRecord): string {
  return JSON.stringify({ time: isoTime(Date.now()), ...record });
}

/** Adds a line to a file for each call. If the disk fails, the log stops and the calls go on. */
export class CallLog {
  private readonly stream: WriteStream;
  private dropping = false;

  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void,
  ) {
    const cannot = (error: unknown): string =>
      `The call log ${path} cannot be written: ${whyFileFailed(error)}.`;
    try {
      this.stream = createWriteStream(path, { fd: openSync(path, 'a') });
    } catch (error) {
      throw new InputError(cannot(error));
    }
    this.stream.on('error', (error) => warn(cannot(error)));
  }

  write(record: SwitchedCallRecord): void {
    const behind = this.stream.writableLength > MOST_UNWRITTEN;
    if (behind && !this.dropping)
      this.warn(`The disk is too slow for ${this.path}, so calls are left out.`);
    this.dropping = behind;
    if (!behind && this.stream.writable) this.stream.write(`${logLine(record)}\n`);
  }

  close(): Promise<void> {
    return new Promise((closed) => this.stream.close(() => closed()));
  }
}
