import type { Dissection } from './dissector';

/** The remark on each kind of frame. It has its own file so that the window need not load the codecs. */
export const REMARKS: Record<Dissection['kind'], string> = {
  unit: '',
  repeated: 'Sent again',
  'out-of-sequence': 'Out of sequence',
  damaged: 'Damaged',
  'idle-turn': 'Idle turn',
};
