/**
 * The app reads files on a thread of their own. The largest take seconds, in which the main thread
 * must go on serving calls and the window. worker.ts is the other side.
 */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../../protocol/core/fault';
import type { NamedFile } from './import';
import type { ImportedDraft } from './imported-draft';
import type { Pasted } from './paste';

export type ImportOrder = { readonly file: NamedFile } | { readonly pasted: Pasted };
export type ImportReport = ImportedDraft | { readonly refusal: string };

/** The app's build makes this file from worker.ts, beside all its others. */
const WORKER_FILE = 'import-worker.js';

export function importOnThread(order: ImportOrder): Promise<ImportedDraft> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(join(__dirname, WORKER_FILE), { workerData: order });
    worker.once('error', reject);
    worker.once('message', (report: ImportReport) => {
      if ('refusal' in report) reject(new InputError(report.refusal));
      else resolve(report);
    });
  });
}
