import { execFileSync, spawnSync } from 'node:child_process';

export const hasCommand = (command) =>
  spawnSync(process.platform === 'win32' ? 'where' : 'which', [command]).status === 0;

/** Skips the test for want of a Debian package, naming it. In CI on Linux it fails instead. */
export function needPackage(context, name, present = hasCommand(name)) {
  if (present) return;
  const reason = `needs the system package ${name}`;
  if (process.env.CI && process.platform === 'linux') throw new Error(reason);
  // Neither reporter prints why a test was skipped.
  console.warn(`Skipped: this test ${reason}.`);
  context.skip(true, reason);
}

/** What Wireshark makes of a capture file. Skips the test if it is not installed. */
export function tshark(context, path, ...words) {
  needPackage(context, 'tshark');
  const options = ['-o', 'x25.payload_check_data:TRUE', '--disable-protocol', 'pres'];
  return execFileSync('tshark', ['-r', path, ...options, ...words], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
}
