import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Never on Windows, where a program of the same name, such as Git's pdftotext, is another one. */
export const hasCommand = (command) =>
  process.platform !== 'win32' &&
  process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, command)));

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
