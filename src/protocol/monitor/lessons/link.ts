/** What each kind of frame is for. */
import type { ReceivedFrame } from '../../link/frame/frame';
import type { MultilinkFrame } from '../../link/frame/multilink-frame';
import type { Lesson } from '../layer';

type FrameType = Exclude<ReceivedFrame['type'], 'invalid'> | 'SARM';

/** The sentence, its clause in ISO 13239 and, if LAPB has the frame, its clause in X.25. */
const FRAMES: Record<FrameType, readonly [sentence: string, hdlc: string, lapb?: string]> = {
  I: [
    'Carries data as frame N(S), and acknowledges the other end’s frames before N(R).',
    '5.5.1',
    '2.3.4.1',
  ],
  RR: ['Acknowledges the frames before N(R), and is ready for more.', '5.5.2.1', '2.3.4.2'],
  RNR: [
    'Acknowledges the frames before N(R), but has no room for more just now.',
    '5.5.2.3',
    '2.3.4.3',
  ],
  REJ: [
    'Acknowledges the frames before N(R), and asks for any later ones again; in half duplex this is the usual acknowledgement.',
    '5.5.2.2',
    '2.3.4.4',
  ],
  SREJ: ['Asks for frame N(R) again, and keeps those that came after it.', '5.5.2.4'],
  SABM: [
    'Asks to set up a link between equals, with frames numbered 0 to 7.',
    '5.5.3.3.3',
    '2.3.4.5',
  ],
  SABME: [
    'Asks to set up a link between equals, with frames numbered 0 to 127.',
    '5.5.3.3.7',
    '2.3.4.5',
  ],
  SNRM: ['Sets up a link on which the secondary speaks only when it is polled.', '5.5.3.3.1'],
  SNRME: [
    'Sets up a link on which the secondary speaks only when it is polled, with frames numbered 0 to 127.',
    '5.5.3.3.5',
  ],
  SARM: ['Sets up a link on which the secondary may speak without a poll.', '5.5.3.3.2'],
  SARME: [
    'Sets up a link on which the secondary may speak without a poll, with frames numbered 0 to 127.',
    '5.5.3.3.6',
  ],
  DISC: ['Asks to take the link down.', '5.5.3.3.4', '2.3.4.6'],
  UA: ['Agrees to the command that sets the link up or takes it down.', '5.5.3.4.1', '2.3.4.7'],
  DM: ['Says that this end has no link, or will not set one up.', '5.5.3.4.3', '2.3.4.8'],
  FRMR: [
    'Reports a frame that sending again would not mend, so the link must be set up anew.',
    '5.5.3.4.2',
    '2.3.4.9',
  ],
  UI: ['Carries data that is neither numbered nor acknowledged.', '5.5.3.3.10'],
  XID: ['Offers or accepts options for the link, before it is set up.', '5.5.3.3.11'],
  TEST: ['Carries octets that the other end sends back, to try the line.', '5.5.3.3.13'],
};

export function frameLesson(type: FrameType, layer: 'LAPB' | 'HDLC'): Lesson {
  const [sentence, hdlc, lapb] = FRAMES[type];
  return [sentence, layer === 'LAPB' && lapb ? `X.25 §${lapb}` : `ISO 13239 §${hdlc}`];
}

export const MULTILINK_LESSONS: Record<MultilinkFrame['type'], Lesson> = {
  data: [
    'Numbers the packet, so that what comes over several links can be put back in order.',
    'X.25 §2.5.4.3',
  ],
  'reset-request': ['Asks to begin the numbering across the links at 0.', 'X.25 §2.5.4.2'],
  'reset-confirmation': ['Agrees to begin the numbering across the links at 0.', 'X.25 §2.5.4.2'],
};

export const APS_FRAME_LESSON: Lesson = [
  'Carries data over modems that correct errors themselves; its number only shows up a loss.',
  'X.445 §7.3',
];
