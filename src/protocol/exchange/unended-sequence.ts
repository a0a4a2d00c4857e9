/**
 * What becomes of data whose packet sequence has not ended, when it is too little to fill the next
 * packet. X.25 would have it wait, but it has been acknowledged, and some hosts never end a sequence.
 */
import type { CallSetup } from '../x25/wire/packet';
import { PAD_PROTOCOL, TELETEX_PROTOCOL } from '../x25/wire/protocols';

interface UnendedSequence {
  /** Milliseconds after which it goes in a short packet. With none it waits for the call to end. */
  readonly wait: number | undefined;
  /** The wait begins anew with each packet that comes. */
  readonly renewed: boolean;
  /** Whether that packet keeps its M bit, so that a part of a message is not taken for the whole. */
  readonly keepsMore: boolean;
}

/** A PAD's text is a stream, and someone is waiting to read it. */
const TEXT: UnendedSequence = { wait: 500, renewed: false, keepsMore: false };
/** Part of a transport block is of no use, and the session's timers end a call that stands still. */
const BLOCK: UnendedSequence = { wait: undefined, renewed: false, keepsMore: true };
/** Table 4-1 has no short packet with M for a network to send, so this is a last resort. */
const MESSAGE: UnendedSequence = { wait: 10_000, renewed: true, keepsMore: true };

export function unendedSequence({ userData }: CallSetup, qualified: boolean): UnendedSequence {
  if (userData[0] === TELETEX_PROTOCOL) return BLOCK;
  return userData[0] === PAD_PROTOCOL && !qualified ? TEXT : MESSAGE;
}
