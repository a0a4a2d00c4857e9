import { Fault, type Retry } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { errorMessage } from '../../system-error';

export const unplugged = (path: string): Fault =>
  new Fault('line', 'unplugged', `The port ${path} has been unplugged or lost: plug it in again.`);

/**
 * serialport reports the system's error only as text, and most of Windows' as "Unknown error code":
 * 3, 123 and 161 for a path or a name that leads nowhere, 433 and 1167 for a device that has gone,
 * and 32 for one that another program has open.
 */
export function openFault(
  error: unknown,
  path: string,
  baud: number,
  platform = process.platform,
): Fault {
  if (error instanceof Fault) return error;
  const reason = printable(errorMessage(error));
  const fault = (code: string, message: string, retry: Retry = 'later'): Fault =>
    new Fault('line', code, message, { retry });

  if (/no such (file|device)|not found|not a directory|code (3|123|161|433|1167)$/i.test(reason)) {
    const example = platform === 'win32' ? ', such as COM3 (Device Manager lists them)' : '';
    return fault(
      'no-port',
      `The port ${path} does not exist: plug the modem in, or check the port's name${example}.`,
    );
  }
  // Windows opens a port for one program only, and tells the others that access is denied.
  if (/cannot lock|busy|access denied|code 32$/i.test(reason)) {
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
  if (/is a directory|inappropriate ioctl|GetCommState.*code 1$/i.test(reason)) {
    return fault('not-a-port', `${path} is not a serial port: check the port's name.`, 'never');
  }
  return fault(
    'port-failed',
    `The port ${path} cannot be opened at ${baud} bit/s (${reason}): check its name and speed.`,
  );
}
