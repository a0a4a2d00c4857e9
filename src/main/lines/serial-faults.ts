import { Fault, type Retry } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { errorMessage } from '../system-error';

export const unplugged = (path: string): Fault =>
  new Fault('line', 'unplugged', `The port ${path} has been unplugged or lost: plug it in again.`);

/** serialport reports the system's error only as text. */
export function openFault(error: unknown, path: string, baud: number): Fault {
  const reason = printable(errorMessage(error));
  const fault = (code: string, message: string, retry: Retry = 'later'): Fault =>
    new Fault('line', code, message, { retry });

  if (/no such (file|device)|not found|not a directory/i.test(reason)) {
    return fault(
      'no-port',
      `The port ${path} does not exist: plug the modem in, or check the port's name.`,
    );
  }
  // Windows opens a port for one program only, and tells the others that access is denied.
  if (/cannot lock|busy|access denied/i.test(reason)) {
    return fault(
      'port-locked',
      `The port ${path} is locked, as it is in use by another program: close that one, which may be another Teletex.`,
      'soon',
    );
  }
  if (/permission denied|not permitted/i.test(reason)) {
    return fault(
      'no-permission',
      `There is no permission to open ${path}: join the group that owns it (dialout on most Linux systems) and log in again.`,
    );
  }
  if (/is a directory|inappropriate ioctl/i.test(reason)) {
    return fault('not-a-port', `${path} is not a serial port: check the port's name.`, 'never');
  }
  return fault(
    'port-failed',
    `The port ${path} cannot be opened at ${baud} bit/s (${reason}): check its name and speed.`,
  );
}
