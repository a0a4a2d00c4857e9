/** What CR and CC settle (ISO 8073 §6.5). We use checksums, and no expedited data, whatever is proposed. */
import { optionValue, type HeaderOption } from '../clnp/wire/header';
import { readBigEndian } from '../core/octets';
import { BASIC_BLOCK_SIZE, LARGEST_BLOCK_SIZE } from '../t70/wire/block';
import { decodeOptions, encodeOptions, type TransportOptions } from '../t70/wire/options';
import { TpduParameter, type ConnectTpdu } from './wire/tpdu';

/** It must be sent: left out, it would ask for expedited data. */
const NO_OPTIONS: HeaderOption = { code: TpduParameter.options, value: Uint8Array.of(0) };
const WAIVES_CHECKSUM = 0x02;
const SELECTORS: readonly number[] = [TpduParameter.callingSelector, TpduParameter.calledSelector];
const LONGEST_SELECTOR = 32;

export interface Class4Terms {
  /** The longest TPDU, with its header. */
  readonly size: number;
  /** Milliseconds for which the other end may hold an AK back. */
  readonly acknowledgementTime: number;
  /** The other end would rather send no checksums, and is not held to them. */
  readonly checksumOptional: boolean;
}

export function termsOf(theirs: ConnectTpdu, ours: TransportOptions): Class4Terms {
  const number = (code: number): number =>
    readBigEndian(optionValue(theirs.parameters, code) ?? new Uint8Array(), 0, 2);
  const offered = Math.max(decodeOptions(theirs).blockSize || 0, BASIC_BLOCK_SIZE);
  return {
    size: Math.min(offered, ours.blockSize ?? LARGEST_BLOCK_SIZE),
    acknowledgementTime: number(TpduParameter.acknowledgementTime),
    checksumOptional: (number(TpduParameter.options) & WAIVES_CHECKSUM) !== 0,
  };
}

/** The size and the selectors have the codes of T.70's block size and extensions. */
export function requestParameters(ours: TransportOptions): HeaderOption[] {
  const blockSize = ours.blockSize ?? LARGEST_BLOCK_SIZE;
  return [...encodeOptions({ ...ours, blockSize }), NO_OPTIONS];
}

export function confirmParameters(
  { parameters }: ConnectTpdu,
  { size }: Class4Terms,
): HeaderOption[] {
  const selectors = SELECTORS.flatMap((code) => {
    const value = optionValue(parameters, code);
    return value && value.length <= LONGEST_SELECTOR ? [{ code, value }] : [];
  });
  return [...encodeOptions({ blockSize: size }), ...selectors, NO_OPTIONS];
}
