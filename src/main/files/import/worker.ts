/** The entry of a thread that reads one file or one paste, and then ends. */
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../../protocol/core/fault';
import { importDraft } from './import';
import type { ImportOrder, ImportReport } from './thread';

async function obey(order: ImportOrder): Promise<ImportReport> {
  try {
    if ('file' in order) return await importDraft(order.file);
    return (await import('./paste')).readPasted(order.pasted);
  } catch (error) {
    // An error loses its class between threads.
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

void obey(workerData as ImportOrder).then((report) => parentPort?.postMessage(report));
