/** What the messages of a PAD, and the packets of a telex call, are for. */
import { TELEX_PACKET } from '../../telex/wire/packet';
import type { describePadMessage } from '../../x29/describe';
import type { Lesson } from '../layer';

export const PAD_LESSONS: Record<ReturnType<typeof describePadMessage>['type'], Lesson> = {
  set: ['The host changes parameters of the PAD, such as its echo.', 'X.29 §3.1'],
  read: ['The host asks for the values of the PAD’s parameters.', 'X.29 §3.1'],
  'set-and-read': ['The host changes parameters, and asks what they now are.', 'X.29 §3.1'],
  indication: ['The PAD gives the values of parameters, and marks any it refused.', 'X.29 §3.1'],
  'invitation-to-clear': [
    'The host asks the PAD to clear the call once it has shown all the text.',
    'X.29 §3.2',
  ],
  break: ['Says that the break key was pressed.', 'X.29 §3.3'],
  error: ['Reports a PAD message that could not be understood.', 'X.29 §3.5'],
  reselection: ['The host asks the PAD to call another address instead.', 'X.29 §3.6'],
  malformed: ['The Q bit marks this as a message for the PAD, but it is not one.', 'X.29 §4.4'],
};

export const CHARACTERS_LESSON: Lesson = [
  'Characters that a terminal typed, or that it is to show.',
];

/** i-Telex is no standard, and has no clauses. */
export const TELEX_LESSONS: Readonly<Record<number, Lesson>> = {
  [TELEX_PACKET.heartbeat]: ['Shows that the station is still there.'],
  [TELEX_PACKET.directDial]: ['Chooses one of the teleprinters at the called station.'],
  [TELEX_PACKET.baudotData]: ['Carries teleprinter codes, one to an octet.'],
  [TELEX_PACKET.end]: ['Ends the call.'],
  [TELEX_PACKET.reject]: ['Refuses the call, with a telex service code such as “occ” for busy.'],
  [TELEX_PACKET.acknowledge]: ['Counts the codes that have been printed, which paces the sender.'],
  [TELEX_PACKET.version]: ['Names the version of the protocol that the station speaks.'],
  [TELEX_PACKET.selfTest]: ['Lets a station find out whether it can be reached.'],
  [TELEX_PACKET.remoteConfig]: ['Would change a station’s settings from afar.'],
};

export const ITA2_LESSON: Lesson = [
  'Codes of five bits, each a letter or a figure according to the last shift.',
  'S.1',
];
