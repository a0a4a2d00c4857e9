/** Why a software modem made no connection, from what it heard. */
import { Fault, type Retry } from '../../core/fault';
import type { Role } from '../../core/services';
import { SIGNS, type Sign } from '../tones/listener';

type Reason = readonly [code: string, sentence: string, retry: Retry];

const otherModem = (sign: Sign, setting: string): Reason => [
  'no-carrier',
  `The other end is ${SIGNS[sign]}, and no connection was made: try modulation=${setting}.`,
  'later',
];

const WHEN_CALLING: Partial<Record<Sign | 'silence', Reason>> = {
  busy: ['busy', 'The number is busy: try again in a few minutes.', 'soon'],
  congestion: [
    'congestion',
    'The telephone network is congested: try again in a few minutes.',
    'soon',
  ],
  'dead-number': [
    'dead-number',
    'The network gave the three tones of a number that is not in use: check the number.',
    'never',
  ],
  'dial-tone': [
    'not-dialled',
    'The dial tone went on, so the exchange took no digits: check the number and the sending level.',
    'later',
  ],
  ringing: ['no-answer', 'The number rang, but nobody answered: try again later.', 'later'],
  voice: ['voice', 'A voice answered, not a modem: check the number.', 'never'],
  silence: [
    'silence',
    'Only silence came from the other end: check that a modem answers there, and that its sound reaches us.',
    'later',
  ],
  noise: [
    'no-carrier',
    'The other end sent noise or an unknown signal, but no answer tone: check the number and the modulation.',
    'later',
  ],
  'answer-tone': [
    'no-carrier',
    'A modem or a fax answered, but its signal was not ours: set the same modulation at both ends.',
    'later',
  ],
  v21: otherModem('v21', 'v21'),
  v22: otherModem('v22', 'v22bis'),
  v23: otherModem('v23', 'v23 with the lapb stack'),
};

const WHEN_CALLED: Partial<Record<Sign | 'silence', Reason>> = {
  voice: ['voice', 'The caller was a voice, not a modem.', 'never'],
  'calling-tone': [
    'no-carrier',
    'The caller was a modem, but its signal was not ours: set the same modulation and framing at both ends.',
    'later',
  ],
  fax: ['fax', 'The caller was a fax machine, not a terminal.', 'never'],
  silence: [
    'silence',
    'Only silence came from the caller: it was no modem, or has another modulation, or its sound does not reach us.',
    'later',
  ],
};

export function setUpFault(role: Role, heard: Sign | undefined): Fault {
  const sign = heard ?? 'silence';
  const [code, sentence, retry] = (role === 'caller' ? WHEN_CALLING : WHEN_CALLED)[sign] ?? [
    'no-carrier',
    `No connection was made, and the last sound was ${heard ? SIGNS[heard] : sign}: set the same modulation at both ends.`,
    'later',
  ];
  return new Fault('modem', code, sentence, { retry });
}

export const noDialTone = (): Fault =>
  new Fault(
    'modem',
    'no-dial-tone',
    'No dial tone was heard: check the cable and the input level.',
    {
      retry: 'later',
    },
  );

export const onlyAWord = (): Fault =>
  new Fault(
    'modem',
    'perhaps-voice',
    'The other end seems to be a voice, not a modem: a word came, and then nothing.',
    { retry: 'later' },
  );
