import { Fault, type Retry } from '../core/fault';
import type { Result } from './responses';

const fault = (code: string, message: string, retry: Retry = 'soon'): Fault =>
  new Fault('modem', code, message, { retry });

export const silentModem = (command: string): Fault =>
  fault(
    'silent-modem',
    `The modem does not answer ${command}: check that it is switched on, that this is its port and that the cable carries RTS and CTS, or try a lower port speed.`,
    'later',
  );

export const commandRefused = (command: string, advice: string): Fault =>
  fault('command-refused', `The modem refused ${command}: ${advice}.`, 'never');

export const carrierLost = (): Fault =>
  fault(
    'carrier-lost',
    'The carrier was lost (NO CARRIER): the other end hung up or the line failed, so call again.',
  );

export const modemGone = (): Fault =>
  fault('modem-gone', 'The modem has been switched off or unplugged: check its power and cable.');

export const lineInUse = (): Fault =>
  fault('line-in-use', 'The line is in use for another call: try again when that has ended.');

export const lineClosed = (): Fault =>
  fault('line-closed', 'The line was closed before the call was connected: call again.');

export const portLost = (): Fault =>
  new Fault('line', 'port-lost', 'The connection to the modem has ended: check its port.');

export const noClearToSend = (): Fault =>
  fault(
    'no-cts',
    'The modem does not answer RTS with CTS: check its cable and its carrier setting, or use a full-duplex profile if this is a plain cable.',
    'later',
  );

/** Why a dial command gave no connection. With no result, our own time limit ran out. */
export function dialFault(result: Result | undefined, command: string): Fault {
  switch (result) {
    case 'BUSY':
      return fault('busy', 'The number is busy: try again in a few minutes.');
    case 'LINE IN USE':
      return fault(
        'line-in-use',
        'The telephone line is in use by another telephone or modem (LINE IN USE): try again when that has hung up.',
      );
    case 'NO DIALTONE':
      return fault(
        'no-dial-tone',
        'The modem hears no dial tone: check the telephone cable, or add the set-up command ATX3 behind a private exchange.',
        'later',
      );
    case 'NO CARRIER':
      return fault(
        'no-carrier',
        'No modem answered the call (NO CARRIER): check the number, and that the other terminal is listening.',
      );
    case 'DELAYED':
      return fault(
        'delayed',
        'The modem will not dial this number again so soon: wait, or switch it off and on.',
        'later',
      );
    case 'ERROR':
      return commandRefused(command, 'check the number for signs that this modem cannot dial');
    default:
      return fault(
        'no-answer',
        'There was no answer: check the number, or try again later.',
        'later',
      );
  }
}
