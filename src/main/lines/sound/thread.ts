/** Starts the worker thread on which a software modem runs. worker.ts is its other side. */
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { soundFailure, type SoundOrder, type SoundReport } from '../../../protocol/sound/orders';
import { errorMessage } from '../../system-error';
import type { PipeSetup } from '../audio/pipes';
import type { RtpOrder, RtpReport, RtpSetup } from '../sip/rtp-host';

export type ThreadSetup = RtpSetup | PipeSetup;
export type ThreadOrder = SoundOrder | RtpOrder;
export type ThreadReport = SoundReport | RtpReport;

export type OpenThread = (
  setup: ThreadSetup,
  reported: (report: ThreadReport) => void,
) => (order: ThreadOrder) => void;

/** Both builds make this file from worker.ts, beside all their others. */
const WORKER_FILE = 'sound-worker.js';

export function threadsFrom(folder: string = __dirname): OpenThread {
  return (setup, reported) => {
    const worker = new Worker(join(folder, WORKER_FILE), { workerData: setup });
    let ended = false;
    const report = (message: ThreadReport): void => {
      if (ended) return;
      ended = message.kind === 'ended';
      if (ended) void worker.terminate();
      reported(message);
    };
    worker.on('message', report);
    worker.on('error', (error) => {
      report(soundFailure('modem-failed', `The software modem has failed: ${errorMessage(error)}`));
    });
    return (order) => worker.postMessage(order);
  };
}
