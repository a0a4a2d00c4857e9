/** Why a PDU was discarded, as an error report says it (ISO 8473 §7.9.5). */
import { hexOctet } from '../../core/octets';

export const Discard = {
  incomplete: 0x06,
  duplicateOption: 0x07,
  unreachable: 0x80,
  unknownAddress: 0x81,
  expiredInTransit: 0xa0,
  expiredInReassembly: 0xa1,
  unsupportedOption: 0xb0,
  unsupportedRecordRoute: 0xb4,
  reassemblyInterference: 0xc0,
} as const;

const WORDS: Readonly<Record<number, string>> = {
  0x00: 'no reason given',
  0x01: 'procedure error',
  0x02: 'wrong checksum',
  0x03: 'congestion',
  0x04: 'header syntax error',
  0x05: 'too long, and not to be segmented',
  0x06: 'incomplete PDU',
  0x07: 'duplicate option',
  0x80: 'destination unreachable',
  0x81: 'destination unknown',
  0x90: 'source route error',
  0x91: 'source route syntax error',
  0x92: 'unknown address in the source route',
  0x93: 'path not acceptable',
  0xa0: 'lifetime over in transit',
  0xa1: 'lifetime over in reassembly',
  0xb0: 'unsupported option',
  0xb1: 'unsupported version',
  0xb2: 'unsupported security option',
  0xb3: 'unsupported source route',
  0xb4: 'unsupported record route',
  0xc0: 'reassembly interference',
};

export function describeDiscard(reason: number): string {
  return WORDS[reason] ?? `reason ${hexOctet(reason)}`;
}
