/**
 * Opens a port through serialport's binding and not its stream: the stream keeps writes for a
 * closed port, and notices an unplugged one only sometimes.
 */
import { Fault } from '../../../protocol/core/fault';
import type { Inputs, Outputs, PortSettings } from '../../../protocol/modem/port';
import { whyNotLoaded } from '../../native-modules';

/** On Unix, what tells the binding that a port can be read or written. */
interface Poller {
  poll: (flags?: number) => void;
  emit: (event: string, error: unknown) => boolean;
  listenerCount(event: string): number;
}

/** What we use of an open port. The package's own types for it do not resolve through its exports. */
export interface Binding {
  readonly isOpen: boolean;
  readonly poller?: Poller;
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  get(): Promise<Inputs>;
  set(outputs: Outputs): Promise<void>;
  flush(): Promise<void>;
  close(): Promise<void>;
}

/** On first use, so that a computer on which it will not load can still use every other line. */
export async function loadSerialport(): Promise<typeof import('serialport')> {
  try {
    return await import('serialport');
  } catch (error) {
    const message = whyNotLoaded('The module for serial ports', error);
    throw new Fault('line', 'no-serial-module', message, { retry: 'later' });
  }
}

export async function openBinding(
  path: string,
  { baud, dataBits, parity, hardwareFlow }: PortSettings,
): Promise<{ binding: Binding; inputs: Inputs | undefined }> {
  const { SerialPort } = await loadSerialport();
  const options = { path, baudRate: baud, dataBits, parity, rtscts: hardwareFlow };
  const bindings = SerialPort.binding as { open(settings: typeof options): Promise<Binding> };
  const binding = await bindings.open(options);
  watchBothWays(binding);
  keepPromisesRunning(binding);
  // A pseudo-terminal has no circuits, and says so here.
  return { binding, inputs: await binding.get().catch(() => undefined) };
}

/**
 * On Unix the binding's poller forgets that it waits to write when it is asked to wait for a read,
 * and the other way round. A write that flow control has held up would then never go on.
 */
function watchBothWays({ poller }: Binding): void {
  if (!poller) return;
  const poll = poller.poll.bind(poller);
  const awaited = (event: string, flag: number): number =>
    poller.listenerCount(event) > 0 ? flag : 0;
  poller.poll = (flags = 0) => poll(flags | awaited('readable', 1) | awaited('writable', 2));
}

/**
 * The binding settles its reads and writes from outside Node's own callbacks. From Node 26.4 such a
 * promise waits for the next callback of any kind, so input would arrive only with some timer.
 */
export function keepPromisesRunning(binding: Binding, node = process.versions.node): void {
  if (node.localeCompare('26.4', 'en', { numeric: true }) < 0) return;
  const { poller } = binding;
  if (poller) {
    const emit = poller.emit.bind(poller);
    poller.emit = (event, error) => {
      setImmediate(() => undefined);
      return emit(event, error);
    };
    return;
  }
  // Windows has no poller, nor any other event to follow. A timer looks in at each system tick.
  const tick = setInterval(() => {
    if (!binding.isOpen) clearInterval(tick);
  }, 1).unref();
}
