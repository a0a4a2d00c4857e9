import { readdir } from 'node:fs/promises';
import type { Clock } from '../../protocol/core/clock';
import { probe } from '../../protocol/modem/probe';
import { portFor, type AccessEvent, type AccessSettings } from './access';
import { loadSerialport } from './serial-binding';

interface ListedPort {
  readonly path: string;
  /** The maker, where the system knows it. */
  readonly description: string | undefined;
}

interface Device {
  readonly path: string;
  readonly manufacturer?: string | undefined;
}

/** Never complete: Windows leaves out USB modems, and no system lists pseudo-terminals. */
export async function listPorts(): Promise<ListedPort[]> {
  const { SerialPort } = await loadSerialport();
  const listed = SerialPort.list() as Promise<Device[]>;
  const ports = await listed.catch(listDevices);
  return ports
    .map(({ path, manufacturer }) => ({
      // On macOS the tty. name of a port waits for a carrier; its cu. name does not.
      path: path.replace(/^\/dev\/tty\./, '/dev/cu.'),
      description: manufacturer,
    }))
    .sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));
}

/** For a Linux without udevadm, which serialport relies on. */
async function listDevices(): Promise<Device[]> {
  const names = await readdir('/dev').catch(() => []);
  return names
    .filter((name) => /^tty(USB|ACM|AMA|S)\d+$/.test(name))
    .map((name) => ({ path: `/dev/${name}` }));
}

/** The name of the modem on a line. Rejects with a Fault if the port or the modem is not there. */
export function probeModem(
  settings: AccessSettings,
  clock: Clock,
  emit: (event: AccessEvent) => void,
): Promise<string> {
  return new Promise((resolve, reject) => {
    probe(portFor(settings, clock), clock, emit, (outcome) => {
      if (typeof outcome === 'string') resolve(outcome);
      else reject(outcome);
    });
  });
}
