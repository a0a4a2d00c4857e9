import { closeSync, openSync, writeFileSync } from 'node:fs';
import { InputError } from '../../../protocol/core/fault';
import { concat } from '../../../protocol/core/octets';
import { CaptureEncoder } from '../../../protocol/monitor/capture-encoder';
import type { Observation } from '../../../protocol/monitor/observation';
import { whyFileFailed } from '../../system-error';

/**
 * Writes traffic to a pcapng file as it passes, so that a killed process leaves a readable capture.
 * If the disk fails, the capture stops with a warning and the call goes on.
 */
export class CaptureWriter {
  private readonly encoder = new CaptureEncoder();
  private file: number | undefined;
  private waiting: Uint8Array[] = [];

  constructor(
    private readonly path: string,
    private readonly warn: (message: string) => void = () => undefined,
  ) {
    try {
      this.file = openSync(path, 'w');
      writeFileSync(this.file, this.encoder.header());
    } catch (error) {
      this.close();
      throw new InputError(`The capture ${path} cannot be written: ${whyFileFailed(error)}.`);
    }
  }

  write(observation: Observation): void {
    if (this.file === undefined) return;
    if (this.waiting.push(this.encoder.encode(observation)) === 1) setImmediate(() => this.flush());
  }

  close(): void {
    this.flush();
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private flush(): void {
    const blocks = this.waiting;
    this.waiting = [];
    if (this.file === undefined || blocks.length === 0) return;
    try {
      writeFileSync(this.file, concat(blocks));
    } catch (error) {
      this.close();
      this.warn(`The capture ${this.path} ends early: ${whyFileFailed(error)}.`);
    }
  }
}
