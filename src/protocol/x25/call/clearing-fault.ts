/** The end of a call as one sentence for the user. */
import { Fault } from '../../core/fault';
import type { Clearing } from './call-user';
import { CLEAR_ADVICE, describeReason, isFromDte, type Advice } from '../wire/causes';
import { describeDiagnostic, Diagnostic } from '../wire/diagnostics';

const AGAIN: Advice = { code: 'cleared', retry: 'soon', remedy: 'try again' };
const WRONG_PARTY: Advice = { code: 'refused', retry: 'never', remedy: 'check the number' };
const WRONG_FACILITIES: Advice = {
  code: 'invalid-facility',
  retry: 'never',
  remedy: "check the line's X.25 facilities",
};

/** A terminal can only give a diagnostic. */
const TERMINAL_ADVICE: Readonly<Record<number, Advice>> = {
  [Diagnostic.unknownProtocol]: WRONG_PARTY,
  [Diagnostic.unknownNsap]: WRONG_PARTY,
  [Diagnostic.invalidCalledAddress]: WRONG_PARTY,
  [Diagnostic.facilityNotAllowed]: WRONG_FACILITIES,
  [Diagnostic.facilityParameterNotAllowed]: WRONG_FACILITIES,
  [Diagnostic.fastSelectNotSubscribed]: WRONG_FACILITIES,
  [Diagnostic.rejectedForGood]: WRONG_PARTY,
  [Diagnostic.qualityNotAvailable]: { ...WRONG_FACILITIES, retry: 'later' },
  [Diagnostic.qualityNeverAvailable]: WRONG_FACILITIES,
  [Diagnostic.unreachableNsap]: WRONG_PARTY,
};

export function clearingFault(clearing: Clearing): Fault {
  const { origin, cause, diagnostic } = clearing;
  const fault = (what: string, { code, retry, remedy }: Advice): Fault =>
    new Fault('network', code, `${what}: ${remedy}.`, { retry, causeCode: cause, diagnostic });
  const why = diagnostic === Diagnostic.none ? '' : ` (${describeDiagnostic(diagnostic)})`;
  switch (origin) {
    case 'link':
      return clearing.fault ?? fault('The other end hung up during the call', AGAIN);
    case 'user':
      return fault('The call was cleared at this end', AGAIN);
    case 'restart':
      return fault(`X.25 restarted and ended the call (${describeReason('restart', clearing)})`, {
        ...AGAIN,
        code: 'restarted',
      });
    case 'error':
      return diagnostic === Diagnostic.callTimedOut
        ? fault('Nobody answered the X.25 call', {
            ...WRONG_PARTY,
            code: 'no-answer',
            retry: 'later',
          })
        : fault(`The other end broke the rules of X.25${why}`, {
            ...AGAIN,
            code: 'procedure-error',
          });
    case 'peer':
      return isFromDte(cause)
        ? fault(`The other end cleared the call${why}`, TERMINAL_ADVICE[diagnostic] ?? AGAIN)
        : fault(
            `The network cleared the call (${describeReason('clear', clearing)})`,
            CLEAR_ADVICE[cause] ?? AGAIN,
          );
  }
}

const ORDERLY: readonly number[] = [
  Diagnostic.none,
  Diagnostic.higherLayer,
  Diagnostic.normalDisconnection,
];

/** The other terminal had simply finished. */
export function isOrderly({ origin, cause, diagnostic }: Clearing): boolean {
  return origin === 'peer' && isFromDte(cause) && ORDERLY.includes(diagnostic);
}
