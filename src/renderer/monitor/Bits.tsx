import type { ReactNode } from 'react';
import { hexOctet } from '../../protocol/core/octets';

/** The standards count bits from 1, the least significant, which is also the first on the line. */
const BITS = [8, 7, 6, 5, 4, 3, 2, 1];

interface BitsProps {
  /** Those of one field. */
  readonly octets: Uint8Array;
  /** Its bits in them, or else all. */
  readonly mask: number | undefined;
}

/** `···1····`, with a space between octets. */
export function bitPattern({ octets, mask }: BitsProps): string {
  const pattern = (octet: number, at: number): string =>
    BITS.map((bit) => (owns(octets, mask, at, bit) ? (octet >> (bit - 1)) & 1 : '·')).join('');
  return Array.from(octets, pattern).join(' ');
}

/** Each octet of a field as eight boxes, with the field's own bits marked. */
export function Bits({ octets, mask }: BitsProps): ReactNode {
  return (
    <div className="bits" role="img" aria-label={`Bits ${bitPattern({ octets, mask })}`}>
      {Array.from(octets, (octet, at) => (
        <div key={at} className="bits-octet">
          {BITS.map((bit) => {
            const Cell = owns(octets, mask, at, bit) ? 'mark' : 'span';
            return (
              <div key={bit}>
                <small>{bit}</small>
                <Cell>{(octet >> (bit - 1)) & 1}</Cell>
              </div>
            );
          })}
          <span className="bits-hex">{hexOctet(octet)}</span>
        </div>
      ))}
    </div>
  );
}

function owns({ length }: Uint8Array, mask: number | undefined, at: number, bit: number): boolean {
  return mask === undefined || ((mask >> (8 * (length - 1 - at) + bit - 1)) & 1) === 1;
}
