import { choice, group, SWITCH, textValue } from './parameter';

/** The parameters of a port, and of a Hayes modem on it. */
export const MODEM_PARAMETERS = group('Modem', {
  setup: [
    'Set-up commands',
    textValue('[ -~]{1,400}', 'AT commands, such as "ATX3 AT+MS=V22B,0"'),
    'Sent after the usual set-up, one at a time. Begin each with AT.',
  ],
  flowControl: [
    'Flow control',
    choice('hardware', 'none'),
    'RTS/CTS with a modem, and none without, unless set.',
  ],
  errorControl: [
    'V.42 error control',
    SWITCH,
    'Off unless the profile is aps-v42, since the link corrects errors itself.',
  ],
  modulation: [
    'Modulation',
    choice('v23'),
    "V.23 is Videotex's 1200/75 bit/s. Unless set, the modems choose.",
  ],
  format: [
    'Character format',
    choice('8N1', '7E1', '7O1'),
    'Seven data bits need the 7-bit transparency.',
  ],
});
