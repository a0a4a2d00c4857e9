/** The entry of a software modem's thread, which has one call's sound and nothing else to do. */
import { parentPort, workerData } from 'node:worker_threads';
import { SoundHost } from '../../../protocol/sound/host';
import { systemClock } from '../../system-clock';
import { SoundPipes } from '../audio/pipes';
import { RtpHost } from '../sip/rtp-host';
import type { ThreadOrder, ThreadReport, ThreadSetup } from './thread';

const setup = workerData as ThreadSetup;
const report = (message: ThreadReport): void => parentPort?.postMessage(message);

if (setup.kind === 'rtp') {
  const host = new RtpHost(setup, systemClock, report);
  parentPort?.on('message', (order: ThreadOrder) => host.obey(order));
} else {
  const host = new SoundHost(new SoundPipes(setup, systemClock), systemClock, report);
  parentPort?.on('message', (order: Parameters<SoundHost['obey']>[0]) => host.obey(order));
}
