/** T.62's reasons in words, and what the user is told when a session or a document fails. */
import { Fault } from '../core/fault';
import { printable } from '../core/octets';
import { REASON, TERMINATION } from './wire/codes';

const REASONS: Record<number, string | undefined> = {
  [REASON.cannotGoOn]: 'out of memory or paper',
  [REASON.textFollows]: 'reason given as text',
  [REASON.sequenceError]: 'sequence error',
  [REASON.localError]: 'local terminal error',
  [REASON.proceduralError]: 'unrecoverable procedural error',
};

export function describeSessionReason(reason: number): string {
  return REASONS[reason] ?? 'no reason given';
}

/** The reason in a CSA. */
export function describeTermination(bits: number): string {
  if (bits & TERMINATION.proceduralError) return describeSessionReason(REASON.proceduralError);
  return describeSessionReason(bits & TERMINATION.localError ? REASON.localError : REASON.none);
}

export function sessionRefused(reason: number, text = ''): Fault {
  const words = printable(text).trim() || describeSessionReason(reason);
  const message = `The other terminal refused the session (${words}): try again later.`;
  return new Fault('session', 'refused', message, { retry: 'later', causeCode: reason });
}

export function notTeletex(): Fault {
  const message = 'The caller asked for a session that is not Teletex, and was refused.';
  return new Fault('session', 'not-teletex', message, { retry: 'never' });
}

export function sessionAborted(termination: number): Fault {
  const message = `The other terminal aborted the session (${describeTermination(termination)}): the sender's next call goes on from there.`;
  return new Fault('session', 'aborted', message, { causeCode: termination });
}

export function sessionProtocolError(problem: string): Fault {
  const message = `The other terminal broke the T.62 session protocol with ${problem}: try again, and capture the call if it happens again.`;
  return new Fault('session', 'protocol-error', message, { retry: 'later' });
}

export function peerSilent(): Fault {
  const message = 'The other terminal fell silent, so the session was aborted: try again later.';
  return new Fault('session', 'timeout', message);
}

export function stalled(): Fault {
  const message =
    'The other terminal kept the line but no document advanced, so the session was aborted: try again later.';
  return new Fault('session', 'timeout', message);
}

export function cutOff(): Fault {
  const message =
    "The other end cleared the call before the session was over: the sender's next call goes on from there.";
  return new Fault('session', 'cut-off', message);
}

export function pageRefused(page: number, reason: number): Fault {
  const message = `The other terminal refused page ${page} (${describeSessionReason(reason)}): try again later to go on from there.`;
  return new Fault('document', 'page-refused', message, { retry: 'later', causeCode: reason });
}

export function documentRejected(): Fault {
  const message =
    'The other terminal rejected a document command: try again, and capture the call if it happens again.';
  return new Fault('document', 'rejected', message, { retry: 'later' });
}

/** The user of the session should then forget the document's reference, so that the next call starts with CDS. */
export function continuationRefused(): Fault {
  const message =
    'The other terminal would not continue the document: call again to send all of it.';
  return new Fault('document', 'continuation-refused', message);
}

/** For a sink that cannot join the pages after a CDC to those before. Our source then sends CDS. */
export function cannotContinue(): Fault {
  const message =
    'The sender was asked to begin again: no earlier pages are known for sure to belong to its document.';
  return new Fault('document', 'cannot-continue', message, { causeCode: REASON.sequenceError });
}

export function isProceduralAbort({ code, causeCode = 0 }: Fault): boolean {
  return code === 'aborted' && (causeCode & TERMINATION.proceduralError) !== 0;
}

export function noStorage(): Fault {
  const message =
    'The other terminal has no room for a document this long: try again later, or send it in parts.';
  return new Fault('document', 'no-storage', message, { retry: 'later' });
}
