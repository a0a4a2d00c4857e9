import { Fault, type Retry } from '../../core/fault';

const FAULTS = {
  'no-answer': [
    'later',
    'The other end did not set up the link: check that it is a Teletex terminal with the same stack and framing.',
  ],
  'error-control': [
    'later',
    'Only V.42 or MNP probes came, so error control is on in the modem at the far end: have it turned off there, or turn it on here with errorControl=on.',
  ],
  'link-refused': ['later', 'The other end refused the link: try again later.'],
  'peer-silent': ['soon', 'The other end stopped answering: check the line and call again.'],
  'peer-disconnected': ['soon', 'The other end dropped the link without notice: call again.'],
  'peer-busy': ['later', 'The other end stayed too busy to take data: try again later.'],
  'too-many-errors': [
    'soon',
    'A frame did not get through however often it was sent: call again, use a lower rate, or check that both ends have the same stack.',
  ],
  'frame-rejected': [
    'soon',
    'The other end sent a frame that breaks the link rules: check that both ends have the same link settings.',
  ],
  'keeps-resetting': [
    'later',
    'The link is reset again and again, and no frame is taken: check that both ends have the same link settings.',
  ],
  'turn-kept': [
    'later',
    'The other end never gave up its turn: check that it is set for half duplex too.',
  ],
  'not-clear-to-send': [
    'later',
    'The modem did not answer RTS with CTS: check that the cable carries both.',
  ],
  'line-stalled': ['soon', 'The line stopped taking data: check it and call again.'],
  'line-closed': ['soon', 'The other end hung up before the call was finished: call again.'],
  'multilink-refused': [
    'later',
    'The other end did not start the multilink procedure: check that it is set for multilink too.',
  ],
  'not-polled': [
    'later',
    'The primary station does not poll this terminal: check the line and the station address.',
  ],
} as const satisfies Record<string, readonly [Retry, string]>;

export type LinkFaultCode = keyof typeof FAULTS;

export function linkFault(code: LinkFaultCode): Fault {
  const [retry, message] = FAULTS[code];
  return new Fault('link', code, message, { retry });
}
