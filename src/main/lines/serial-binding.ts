/**
 * Opens a port through serialport's binding and not its stream: the stream keeps writes for a
 * closed port, and notices an unplugged one only sometimes.
 */
import type { Inputs, Outputs, PortSettings } from '../../protocol/modem/port';

/** What we use of an open port. The package's own types for it do not resolve through its exports. */
export interface Binding {
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(buffer: Buffer): Promise<void>;
  get(): Promise<Inputs>;
  set(outputs: Outputs): Promise<void>;
  flush(): Promise<void>;
  close(): Promise<void>;
  readonly poller?: { poll: (flags?: number) => void; listenerCount(event: string): number };
}

export async function openBinding(
  path: string,
  { baud, dataBits, parity, hardwareFlow }: PortSettings,
): Promise<{ binding: Binding; inputs: Inputs | undefined }> {
  const { SerialPort } = await import('serialport');
  const options = { path, baudRate: baud, dataBits, parity, rtscts: hardwareFlow };
  const bindings = SerialPort.binding as { open(settings: typeof options): Promise<Binding> };
  const binding = await bindings.open(options);
  watchBothWays(binding);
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
