/** The failure causes of T.390 §7.5.14: the telex network's service signals, and some in words. */
import { SERVICE_SIGNALS } from '../../../../protocol/telex/faults';

export const CAUSE = {
  control: 'ERROR IN CONTROL DOCUMENT',
  address: 'INVALID TELEX ADDRESS',
  interrupted: 'TRANSMISSION INTERRUPTED',
} as const;

const BY_FAULT = new Map<string, string>([
  ...Object.entries(SERVICE_SIGNALS).map(([signal, code]) => [code, signal.toUpperCase()] as const),
  ['no-acknowledge', 'DER'],
  ['no-directory', 'NC'],
  ['plain-text', 'NC'],
  ['rejected', 'NA'],
  ['not-in-directory', 'NP'],
  ['wrong-answerback', 'WRONG ANSWERBACK'],
]);

export function causeOf(faultCode: string): string {
  return BY_FAULT.get(faultCode) ?? CAUSE.interrupted;
}
