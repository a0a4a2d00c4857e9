// Sends back what comes on a port. A read that waits for the next timer would wait for an hour.
import { openBinding } from '../../src/main/lines/serial/binding';

async function echo(path) {
  const settings = { baud: 9600, dataBits: 8, parity: 'none', hardwareFlow: false };
  const { binding } = await openBinding(path, settings);
  console.error('open');
  for (const buffer = Buffer.alloc(64); ;) {
    const { bytesRead } = await binding.read(buffer, 0, buffer.length);
    await binding.write(buffer.subarray(0, bytesRead));
  }
}

// With no timer at all the event loop runs dry, and that settles the read too.
setTimeout(() => undefined, 3_600_000);
void echo(process.argv[2]);
