/**
 * Sending a block (T.150 part 2, §5 and §6). Both ends use the one channel, so each must find out
 * whether the other has just begun too.
 *
 * Start combination 1 has a gap to listen in: whoever hears a carrier there is the slave, and waits.
 * Whoever does not is the master, and from then on uses combination 2, which has no gap. So when
 * both begin at once, it is the slave who hears the master.
 *
 * `bit` comes 300 times a second, and `time-up` when a state has lasted as long as SIGNALS says.
 */
import type { StateRow } from '../../core/state-machine';
import { BLOCK_GAP, START_TIME } from './timing';

/** What is on the line in each state, and for how many milliseconds. */
export const SIGNALS = {
  idle: ['off', Infinity],
  'first-mark': ['mark', 100],
  gap: ['off', 100],
  'second-mark': ['mark', 200],
  'long-mark': ['mark', START_TIME],
  /** With marks between them for as long as the pen is down. */
  words: ['words', Infinity],
  /** The block goes on if the pen comes down again (§5.6). */
  closing: ['mark', 500],
  /** After a command, or before another coding. */
  ending: ['mark', 500],
  /** To HLO (§9.7). */
  answering: ['mark', 700],
  resting: ['off', BLOCK_GAP + 5],
} as const;

export type BlockState = keyof typeof SIGNALS;

export interface BlockEvent {
  readonly kind: 'bit' | 'time-up';
}

export interface BlockConditions {
  /** Each of these three also needs a channel that has been quiet. */
  mayAnswer: () => boolean;
  mayBeginAsMaster: () => boolean;
  mayBegin: () => boolean;
  hearsCarrier: () => boolean;
  /** A word is waiting that belongs in this block, or the pen is down. */
  goesOn: () => boolean;
  mustEnd: () => boolean;
}

export interface BlockActions {
  beginAsMaster: () => void;
  beginAsSlave: () => void;
  answer: () => void;
  becomeMaster: () => void;
  giveWay: () => void;
  ended: () => void;
}

type Row = StateRow<BlockState, BlockEvent, BlockConditions, BlockActions>;

export const BLOCK_TABLE: Readonly<Record<BlockState, Row>> = {
  idle: {
    bit: [
      { if: 'mayAnswer', do: 'answer', to: 'answering' },
      { if: 'mayBeginAsMaster', do: 'beginAsMaster', to: 'long-mark' },
      { if: 'mayBegin', do: 'beginAsSlave', to: 'first-mark' },
    ],
  },
  'first-mark': { 'time-up': { to: 'gap' } },
  gap: {
    bit: { if: 'hearsCarrier', do: 'giveWay', to: 'resting' },
    'time-up': { do: 'becomeMaster', to: 'second-mark' },
  },
  'second-mark': { 'time-up': { to: 'words' } },
  'long-mark': { 'time-up': { to: 'words' } },
  words: { bit: [{ if: 'mustEnd', to: 'ending' }, { if: 'goesOn' }, { to: 'closing' }] },
  closing: { bit: { if: 'goesOn', to: 'words' }, 'time-up': { do: 'ended', to: 'resting' } },
  ending: { 'time-up': { do: 'ended', to: 'resting' } },
  answering: { 'time-up': { to: 'resting' } },
  resting: { 'time-up': { to: 'idle' } },
};
