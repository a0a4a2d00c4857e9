import { readdir } from 'node:fs/promises';
import { loadSerialport } from './binding';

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
