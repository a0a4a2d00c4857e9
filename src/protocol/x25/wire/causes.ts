/** Why a call is cleared or reset, or an interface restarted: X.25 Tables 5-6 to 5-8. */
import type { Retry } from '../../core/fault';
import { describeDiagnostic, Diagnostic } from './diagnostics';
import type { Reason } from './packet';

/** The only cause a DTE may give in any of the three packets, besides those with bit 8 set. */
export const DTE_ORIGINATED = 0x00;

export const NO_REASON: Reason = { cause: DTE_ORIGINATED, diagnostic: Diagnostic.none };

export const ClearCause = {
  busy: 0x01,
  invalidFacility: 0x03,
  congestion: 0x05,
  outOfOrder: 0x09,
  accessBarred: 0x0b,
  notObtainable: 0x0d,
  remoteProcedureError: 0x11,
  localProcedureError: 0x13,
  carrierOutOfOrder: 0x15,
  reverseChargingRefused: 0x19,
  incompatibleDestination: 0x21,
  fastSelectRefused: 0x29,
  shipAbsent: 0x39,
} as const;

export const ResetCause = {
  outOfOrder: 0x01,
  remoteProcedureError: 0x03,
  localProcedureError: 0x05,
  congestion: 0x07,
  remoteOperational: 0x09,
  networkOperational: 0x0f,
  incompatibleDestination: 0x11,
  networkOutOfOrder: 0x1d,
} as const;

export const RestartCause = {
  localProcedureError: 0x01,
  congestion: 0x03,
  networkOperational: 0x07,
  registrationConfirmed: 0x7f,
} as const;

export type PacketProcedure = 'clear' | 'reset' | 'restart';

const WORDS: Record<PacketProcedure, Readonly<Record<number, string>>> = {
  clear: {
    [ClearCause.busy]: 'number busy',
    [ClearCause.invalidFacility]: 'invalid facility request',
    [ClearCause.congestion]: 'network congestion',
    [ClearCause.outOfOrder]: 'out of order',
    [ClearCause.accessBarred]: 'access barred',
    [ClearCause.notObtainable]: 'not obtainable',
    [ClearCause.remoteProcedureError]: 'remote procedure error',
    [ClearCause.localProcedureError]: 'local procedure error',
    [ClearCause.carrierOutOfOrder]: 'transit carrier out of order',
    [ClearCause.reverseChargingRefused]: 'reverse charging not accepted',
    [ClearCause.incompatibleDestination]: 'incompatible destination',
    [ClearCause.fastSelectRefused]: 'fast select not accepted',
    [ClearCause.shipAbsent]: 'ship absent',
  },
  reset: {
    [ResetCause.outOfOrder]: 'out of order',
    [ResetCause.remoteProcedureError]: 'remote procedure error',
    [ResetCause.localProcedureError]: 'local procedure error',
    [ResetCause.congestion]: 'network congestion',
    [ResetCause.remoteOperational]: 'remote DTE operational',
    [ResetCause.networkOperational]: 'network operational',
    [ResetCause.incompatibleDestination]: 'incompatible destination',
    [ResetCause.networkOutOfOrder]: 'network out of order',
  },
  restart: {
    [RestartCause.localProcedureError]: 'local procedure error',
    [RestartCause.congestion]: 'network congestion',
    [RestartCause.networkOperational]: 'network operational',
    [RestartCause.registrationConfirmed]: 'registration confirmed',
  },
};

export function isFromDte(cause: number): boolean {
  return cause === DTE_ORIGINATED || cause >= 0x80;
}

export function describeCause(procedure: PacketProcedure, cause: number): string {
  return isFromDte(cause) ? 'DTE originated' : (WORDS[procedure][cause] ?? `cause ${cause}`);
}

/** Cause and diagnostic together: `number busy, call collision`. */
export function describeReason(procedure: PacketProcedure, { cause, diagnostic }: Reason): string {
  const words = describeCause(procedure, cause);
  return diagnostic === Diagnostic.none ? words : `${words}, ${describeDiagnostic(diagnostic)}`;
}

export interface Advice {
  readonly code: string;
  readonly retry: Retry;
  readonly remedy: string;
}

const LATER = 'try again later';

/** What a caller should do about each clearing cause. */
export const CLEAR_ADVICE: Readonly<Record<number, Advice>> = {
  [ClearCause.busy]: { code: 'busy', retry: 'soon', remedy: 'try again in a minute' },
  [ClearCause.congestion]: { code: 'congestion', retry: 'soon', remedy: 'try again in a minute' },
  [ClearCause.outOfOrder]: { code: 'out-of-order', retry: 'later', remedy: LATER },
  [ClearCause.carrierOutOfOrder]: { code: 'out-of-order', retry: 'later', remedy: LATER },
  [ClearCause.shipAbsent]: { code: 'out-of-order', retry: 'later', remedy: LATER },
  [ClearCause.notObtainable]: {
    code: 'not-obtainable',
    retry: 'never',
    remedy: 'check the number',
  },
  [ClearCause.accessBarred]: {
    code: 'access-barred',
    retry: 'never',
    remedy: 'check the closed user group, or ask whoever runs the network',
  },
  [ClearCause.invalidFacility]: {
    code: 'invalid-facility',
    retry: 'never',
    remedy: "check the line's X.25 facilities",
  },
  [ClearCause.localProcedureError]: {
    code: 'procedure-error',
    retry: 'later',
    remedy: "check the line's own address and X.25 settings",
  },
  [ClearCause.reverseChargingRefused]: {
    code: 'reverse-charging-refused',
    retry: 'never',
    remedy: 'call without reverse charging',
  },
  [ClearCause.fastSelectRefused]: {
    code: 'fast-select-refused',
    retry: 'never',
    remedy: 'call without fast select',
  },
  [ClearCause.incompatibleDestination]: {
    code: 'incompatible',
    retry: 'never',
    remedy: 'check the number and the facilities',
  },
};
