/**
 * What a logical channel does with each packet: X.25 Tables C.3 and C.4.
 *
 * The standard names states for the DTE and the DCE (p2 "DTE waiting", p3 "DCE waiting"). Named by
 * who sent what, one table serves both ends. A clear is confirmed at once, so the state in which
 * one has been received never lasts.
 */
import { Diagnostic } from '../wire/diagnostics';
import type { MalformedBody, PacketBody, PacketType } from '../wire/packet';

export type CallState =
  | 'ready'
  | 'call-sent'
  | 'call-received'
  | 'flowing'
  | 'reset-sent'
  | 'reset-received'
  | 'clear-sent';

const COLUMN = {
  'call-request': 0,
  'call-accepted': 1,
  'clear-request': 2,
  'clear-confirmation': 3,
  'reset-request': 4,
  'reset-confirmation': 5,
  data: 6,
  'receive-ready': 6,
  'receive-not-ready': 6,
  reject: 6,
  interrupt: 6,
  'interrupt-confirmation': 6,
  'restart-request': 7,
  'restart-confirmation': 7,
  diagnostic: 7,
} as const satisfies Record<PacketType, number>;

const FIRST_RESET_COLUMN = COLUMN['reset-request'];
const OTHER_COLUMN = COLUMN.diagnostic;

/** NORMAL, DISCARD, and the two ERROR procedures. */
type Action = 'normal' | 'ignore' | 'clear' | 'reset';
type Row = readonly [Action, Action, Action, Action, Action, Action, Action, Action];

// The table has one cell that Table C.3 lacks: a clear confirmation in p1 is ignored. It is what
// remains of a clear collision with an end that confirms anyway, and clearing it would never end.
// prettier-ignore
const TABLE: Record<CallState, Row> = {
  //                 call      accepted  clear     confirm   reset     confirm   transfer  other
  'ready':          ['normal', 'clear',  'normal', 'ignore', 'clear',  'clear',  'clear',  'clear' ],
  'call-sent':      ['normal', 'normal', 'normal', 'clear',  'clear',  'clear',  'clear',  'clear' ],
  'call-received':  ['clear',  'clear',  'normal', 'clear',  'clear',  'clear',  'clear',  'clear' ],
  'flowing':        ['clear',  'clear',  'normal', 'clear',  'normal', 'reset',  'normal', 'reset' ],
  'reset-sent':     ['clear',  'clear',  'normal', 'clear',  'normal', 'normal', 'ignore', 'ignore'],
  'reset-received': ['clear',  'clear',  'normal', 'clear',  'ignore', 'reset',  'reset',  'reset' ],
  'clear-sent':     ['ignore', 'ignore', 'normal', 'normal', 'ignore', 'ignore', 'ignore', 'ignore'],
};

interface Situation {
  readonly state: CallState;
  readonly permanent: boolean;
  readonly playsDce: boolean;
  /** p5: both ends have called on this channel. */
  readonly collided: boolean;
}

type Verdict =
  | { readonly action: 'normal' | 'ignore' }
  | { readonly action: 'clear' | 'reset'; readonly diagnostic: number };

const NORMAL: Verdict = { action: 'normal' };
const IGNORE: Verdict = { action: 'ignore' };

export function judge(situation: Situation, body: PacketBody | MalformedBody): Verdict {
  const { state, permanent } = situation;
  const type = body.type === 'malformed' ? body.intended : body.type;
  const column = type === undefined ? OTHER_COLUMN : COLUMN[type];
  if (permanent && column < FIRST_RESET_COLUMN) {
    if (state === 'reset-sent') return IGNORE;
    return { action: 'reset', diagnostic: Diagnostic.invalidOnPermanentCircuit };
  }
  const action = TABLE[state][column];
  if (action === 'ignore') return IGNORE;
  if (action === 'normal') {
    if (body.type !== 'malformed') return NORMAL;
    return { action: column < FIRST_RESET_COLUMN ? 'clear' : 'reset', diagnostic: body.diagnostic };
  }
  if (column !== OTHER_COLUMN) return { action, diagnostic: invalidIn(situation, action) };
  if (body.type === 'malformed' && !type) return { action, diagnostic: body.diagnostic };
  const unknown = type === 'diagnostic';
  return {
    action,
    diagnostic: unknown ? Diagnostic.unidentifiablePacket : Diagnostic.restartOnChannel,
  };
}

/** The diagnostic "packet type invalid" names the state as the standard numbers it. */
function invalidIn({ state, playsDce, collided }: Situation, action: 'clear' | 'reset'): number {
  if (state === 'ready') return Diagnostic.invalidInP1;
  if (state === 'call-sent' || state === 'call-received') {
    if (collided) return Diagnostic.invalidInP5;
    return (state === 'call-sent') === playsDce ? Diagnostic.invalidInP3 : Diagnostic.invalidInP2;
  }
  if (action === 'clear') return Diagnostic.invalidInP4;
  if (state === 'flowing') return Diagnostic.invalidInD1;
  return playsDce ? Diagnostic.invalidInD2 : Diagnostic.invalidInD3;
}
