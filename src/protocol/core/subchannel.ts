/** What a line has besides octets when it is T.150's narrow channel within a telephone call. */
import type { Direction } from './services';

export type SubchannelOrder =
  /** What is written from now on needs blocks that begin with these octets. */
  | { readonly kind: 'opening'; readonly octets: Uint8Array }
  /** While the pen is down, the block stays open. */
  | { readonly kind: 'pen'; readonly down: boolean }
  /** SSO or HLO, after what has been written. */
  | { readonly kind: 'command'; readonly octet: number }
  | { readonly kind: 'answer-hello' }
  /** With writing off, speech has the whole band. */
  | { readonly kind: 'mode'; readonly writing: boolean; readonly microphone: boolean }
  | { readonly kind: 'speech'; readonly samples: Float32Array };

export const BLOCK_SIGNALS = [
  'combination 1',
  'combination 2',
  'end',
  'collision',
  'answer',
  'damaged',
] as const;

export type BlockSignal = (typeof BLOCK_SIGNALS)[number];

export type SubchannelNews =
  | { readonly kind: 'signal'; readonly direction: Direction; readonly signal: BlockSignal }
  /** So many more of the written octets have left, and the next can in `wait` milliseconds. */
  | { readonly kind: 'progress'; readonly sent: number; readonly wait: number }
  /** A tone that is no telewriting has held the channel for 35 s. */
  | { readonly kind: 'jammed' }
  | { readonly kind: 'speech'; readonly samples: Float32Array };
