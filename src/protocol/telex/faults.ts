/** Why a telex call failed, as one sentence each, and when another is worth making. */
import { Fault, type Retry } from '../core/fault';

const FAULTS = {
  busy: ['soon', 'The teleprinter is busy (occ): call again in a few minutes.'],
  absent: ['later', 'The subscriber is absent, and the machine switched off (abs): call later.'],
  'out-of-order': [
    'later',
    'The teleprinter is out of order, and did not start (der): call later.',
  ],
  'no-connection': [
    'soon',
    'There is no connection to the teleprinter (nc): check the extension, or call again.',
  ],
  'not-admitted': ['never', 'The call was not admitted (na): check the number and the extension.'],
  'no-acknowledge': [
    'later',
    'The station took the call, but its machine did not start: it sent no Acknowledge in 30 s.',
  ],
  stalled: [
    'later',
    'The teleprinter stopped printing: its Acknowledge count stood still for 30 s.',
  ],
  silent: ['soon', 'The other station was silent for 30 s, so the call was ended.'],
  interrupted: ['soon', 'The other station ended the call before the telex was through.'],
  'no-end': ['soon', 'The caller hung up without ending the call, so the telex may be incomplete.'],
  'keeps-sending': [
    'later',
    'The other machine kept sending and never let us type: check that it is no news service.',
  ],
  'plain-text': [
    'never',
    'The station does not speak i-Telex: check the address, or set asciiStation=on if it takes plain text.',
  ],
  garbled: ['soon', 'The other station sent something that is no i-Telex packet.'],
  'answerback-changed': [
    'later',
    'The closing answerback was missing or differed from the first, so the telex may not have been printed.',
  ],
  'ended-here': ['soon', 'The call was ended here.'],
  idle: ['soon', 'The caller typed nothing for 10 minutes, so the call was ended.'],
  'too-long': ['never', 'The telex passed the limit of 200 pages or 6 hours, so it was cut off.'],
} as const satisfies Record<string, readonly [Retry, string]>;

type TelexFaultCode = keyof typeof FAULTS;

/** The service signals of the telex network (U.12), which i-Telex sends as the reason of Reject. */
export const SERVICE_SIGNALS = {
  occ: 'busy',
  abs: 'absent',
  der: 'out-of-order',
  nc: 'no-connection',
  na: 'not-admitted',
} as const satisfies Record<string, TelexFaultCode>;

export type ServiceSignal = keyof typeof SERVICE_SIGNALS;

export function telexFault(code: TelexFaultCode): Fault {
  const [retry, message] = FAULTS[code];
  return new Fault('network', code, message, { retry });
}

export function rejection(reason: string): Fault {
  const known = Object.entries(SERVICE_SIGNALS).find(([signal]) => signal === reason.toLowerCase());
  if (known) return telexFault(known[1]);
  const message = `The station refused the call${reason ? `, saying "${reason}"` : ''}.`;
  return new Fault('network', 'rejected', message, { retry: 'never' });
}

/** TCP could not reach the station. */
export function noConnection(cause: Fault): Fault {
  const message = `There is no connection to the teleprinter. ${cause.message}`;
  return new Fault('line', 'no-connection', message, { retry: 'soon' });
}

export function wrongAnswerback(expected: string, answerback: string): Fault {
  const came = answerback === '' ? 'none came' : `"${answerback}" came`;
  return new Fault(
    'session',
    'wrong-answerback',
    `Nothing was sent because of a wrong answerback: "${expected}" was expected, and ${came}.`,
    { retry: 'never' },
  );
}

export function notInDirectory(number: string): Fault {
  const message = `${number} is not in the directory of the subscriber server: check the number.`;
  return new Fault('network', 'not-in-directory', message, { retry: 'never' });
}
