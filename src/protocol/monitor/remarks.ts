import type { Dissection } from './dissector';

/** Apart from report.ts, so that the window can have these words without the codecs. */
export const REMARKS: Record<Dissection['kind'], string> = {
  unit: '',
  repeated: 'Sent again',
  'out-of-sequence': 'Out of sequence',
  damaged: 'Damaged',
  'idle-turn': 'Idle turn',
};
