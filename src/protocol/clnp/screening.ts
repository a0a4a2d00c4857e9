/** Which PDUs an end system discards (ISO 8473 §6.9), and what its error report then says (§6.10). */
import { sameOctets } from '../core/octets';
import { titleOf } from './addresses';
import { FIXED_PART, optionValue, type HeaderOption } from './wire/header';
import { clnpHeaderLength, ClnpOption, type ClnpPdu, type ReceivedClnpPdu } from './wire/pdu';
import { Discard } from './wire/reasons';

/** The first octet of a source route or a recorded one: every system on the way must take part. */
const COMPLETE_ROUTE = 0x01;
const LIFETIME_OCTET = 4;
const SIZE_OCTET = 6;
const KNOWN_OPTIONS: readonly number[] = Object.values(ClnpOption);
/** §6.10.4 a */
const REPEATED_OPTIONS: readonly number[] = [ClnpOption.priority, ClnpOption.quality];

/** `octet` is the one at fault, counted from 1, or 0 if none is. */
export type Complaint = readonly [reason: number, octet: number];

/** §6.10.4 b and d: it asks for what we lack, in a way that forbids even a report. */
export function forbidsReport({ options }: ClnpPdu): boolean {
  const route = optionValue(options, ClnpOption.sourceRoute);
  return optionValue(options, ClnpOption.security) !== undefined || route?.[0] === COMPLETE_ROUTE;
}

/** With no address of our own, we are whoever the neighbour has sent it to. */
export function complaintAbout(
  pdu: ReceivedClnpPdu,
  own: Uint8Array | undefined,
): Complaint | undefined {
  const { type, destination, options } = pdu;
  if (pdu.incomplete) return [Discard.incomplete, SIZE_OCTET];
  if (pdu.lifetime === 0) return [Discard.expiredInTransit, LIFETIME_OCTET];
  for (const [index, option] of options.entries()) {
    const earlier = options.slice(0, index);
    const reason = objectionToOption(option, earlier);
    if (reason !== undefined) return [reason, clnpHeaderLength({ ...pdu, options: earlier }) + 1];
  }
  // Only data is for one user of the system; the rest is for the system itself.
  const part = type === 'data' ? (address: Uint8Array) => address : titleOf;
  const ours = own === undefined || sameOctets(part(destination), part(own));
  return ours ? undefined : [Discard.unknownAddress, FIXED_PART + 1];
}

function objectionToOption(
  { code, value }: HeaderOption,
  earlier: readonly HeaderOption[],
): number | undefined {
  if (optionValue(earlier, code)) return Discard.duplicateOption;
  if (!KNOWN_OPTIONS.includes(code)) return Discard.unsupportedOption;
  const recordsAll = code === ClnpOption.recordRoute && value[0] === COMPLETE_ROUTE;
  return recordsAll ? Discard.unsupportedRecordRoute : undefined;
}

export function reportOptions({ options }: ClnpPdu, complaint: Complaint): HeaderOption[] {
  const repeated = REPEATED_OPTIONS.flatMap((code) => {
    const value = optionValue(options, code);
    return value?.length === 1 ? [{ code, value }] : [];
  });
  return [...repeated, { code: ClnpOption.reason, value: Uint8Array.from(complaint) }];
}
