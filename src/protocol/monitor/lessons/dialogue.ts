/** What a modem's commands and results, and SIP's requests and responses, are for. */
import type { Result } from '../../modem/responses';
import type { Lesson } from '../layer';

/** The first that matches a command line explains it. */
export const COMMAND_LESSONS: readonly (readonly [RegExp, Lesson])[] = [
  [/^ATD/i, ['Takes the line, dials, and listens for the other modem.', 'V.250 §6.3.1']],
  [/^ATA/i, ['Takes the line, and sends the answer tone.', 'V.250 §6.3.5']],
  [/^ATH/i, ['Hangs up.', 'V.250 §6.3.6']],
  [/^ATZ/i, ['Puts the modem back to its stored settings.', 'V.250 §6.1.1']],
  [/^AT&F/i, ['Puts the modem back to its maker’s settings.', 'V.250 §6.1.2']],
  [/^ATI/i, ['Asks the modem what it is.', 'V.250 §6.1.3']],
  [/^AT\+MS/i, ['Chooses the modulation, and so the rate on the line.', 'V.250 §6.4.1']],
  [/^AT\+ES/i, ['Chooses error control, or synchronous access without it.', 'V.250 §6.5.1']],
  [/^AT\+DS/i, ['Turns data compression on or off.', 'V.250 §6.6.1']],
  [/^AT\+IFC/i, ['Chooses the flow control between computer and modem.', 'V.250 §6.2.12']],
  [/^AT$/i, ['Only asks for OK, which shows that a modem is there.', 'V.250 §5.2.1']],
  [/^/, ['A command line, which sets the modem up or asks how it is set.', 'V.250 §5.2.1']],
];

export const RESULT_LESSONS: Record<Result | 'text', Lesson> = {
  OK: ['The modem has carried out the command line.', 'V.250 §5.7.1'],
  ERROR: ['The modem does not know a command of the line, or cannot obey it.', 'V.250 §5.7.1'],
  CONNECT: ['The modems have found each other, and what follows is data.', 'V.250 §5.7.1'],
  RING: ['Somebody is calling this line.', 'V.250 §5.7.1'],
  'NO CARRIER': ['No modem answered in time, or the connection has ended.', 'V.250 §5.7.1'],
  'NO DIALTONE': ['The modem heard no dial tone, so it has not dialled.', 'V.250 §5.7.1'],
  BUSY: ['The modem heard the busy tone: the number is in another call.', 'V.250 §5.7.1'],
  'NO ANSWER': ['The number rang, and nobody picked up.', 'V.250 §5.7.1'],
  DELAYED: ['The modem will not dial this number again so soon, as national rules demand.'],
  'LINE IN USE': ['Another telephone on this line is off the hook.'],
  text: [
    'Text from the modem, such as the answer to a question or a caller’s number.',
    'V.250 §5.7',
  ],
};

/** By method, by status, or by the first digit of the status. */
export const SIP_LESSONS: Readonly<Record<string, Lesson>> = {
  REGISTER: ['Tells the registrar where this account takes calls, and how long.', 'RFC 3261 §10'],
  INVITE: ['Asks for a call, and offers a port and codecs for its sound.', 'RFC 3261 §13'],
  ACK: ['Confirms that the final response to INVITE has arrived.', 'RFC 3261 §13.2.2.4'],
  CANCEL: ['Gives up a call that has not been answered.', 'RFC 3261 §9'],
  BYE: ['Hangs up.', 'RFC 3261 §15'],
  OPTIONS: ['Asks what the other end can do, often only to see that it is there.', 'RFC 3261 §11'],
  100: ['The request has arrived, and need not be sent again.', 'RFC 3261 §21.1.1'],
  180: ['The called telephone is ringing.', 'RFC 3261 §21.1.2'],
  200: ['The request has succeeded; for INVITE, the call is answered.', 'RFC 3261 §21.2.1'],
  401: ['Asks for the request again, with a digest that proves the password.', 'RFC 3261 §22.2'],
  403: ['Refuses the request, and a password will not help.', 'RFC 3261 §21.4.4'],
  404: ['There is no such number or user.', 'RFC 3261 §21.4.5'],
  407: ['A proxy asks for the request again, with a digest of the password.', 'RFC 3261 §22.3'],
  408: ['No answer came in time.', 'RFC 3261 §21.4.9'],
  480: ['The number exists, but nobody takes calls there now.', 'RFC 3261 §21.4.18'],
  486: ['The number is busy.', 'RFC 3261 §21.4.24'],
  487: ['The call was given up before it was answered.', 'RFC 3261 §21.4.25'],
  488: ['The sound that was offered will not do, as when no codec fits.', 'RFC 3261 §21.4.26'],
  1: ['The request is being worked on.', 'RFC 3261 §21.1'],
  2: ['The request has succeeded.', 'RFC 3261 §21.2'],
  3: ['Names another address to try.', 'RFC 3261 §21.3'],
  4: ['Refuses the request as it stands.', 'RFC 3261 §21.4'],
  5: ['The server has failed, though the request may be in order.', 'RFC 3261 §21.5'],
  6: ['The user takes this call nowhere.', 'RFC 3261 §21.6'],
};

export const OTHER_SIP_LESSON: Lesson = [
  'A request that a modem’s call does not need.',
  'RFC 3261 §7.1',
];

export const OUTCOME_LESSON: Lesson = [
  'This was not on the line: it is why the call failed, as this program saw it.',
];
