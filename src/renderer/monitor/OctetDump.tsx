import { type ReactNode, useEffect, useRef } from 'react';
import { hexOctet } from '../../protocol/core/octets';
import type { LayerName } from '../../protocol/monitor/layer';
import { useRows } from '../ui/rows';
import { useViewport } from '../ui/viewport';
import { layerStyle } from './colours';

const ROW_HEIGHT = 20;
/** From this width on, a row holds 16 octets instead of 8. */
const WIDE = 515;

interface OctetDumpProps {
  readonly octets: Uint8Array;
  /** The range to mark. */
  readonly start: number;
  readonly end: number;
  readonly layerAt: (at: number) => LayerName | undefined;
  readonly onChoose: (at: number) => void;
}

/** Octets in hexadecimal and as text. Only the rows in sight exist, as a unit may have a megabyte. */
export function OctetDump({ octets, start, end, layerAt, onChoose }: OctetDumpProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const perRow = useViewport(scroller).width >= WIDE ? 16 : 8;
  useEffect(() => {
    const element = scroller.current;
    const place = Math.floor(start / perRow) * ROW_HEIGHT;
    if (
      element &&
      (place < element.scrollTop ||
        place > element.scrollTop + element.clientHeight - 2 * ROW_HEIGHT)
    ) {
      element.scrollTo({ top: place });
    }
  }, [octets, start, perRow]);

  const rowCount = Math.ceil(octets.length / perRow);
  const { from: first, to: last } = useRows(scroller, rowCount, ROW_HEIGHT);
  const cells = (offset: number, show: (octet: number) => string): ReactNode =>
    Array.from(octets.subarray(offset, offset + perRow), (octet, column) => {
      const at = offset + column;
      const Cell = at >= start && at < end ? 'mark' : 'span';
      return (
        <Cell key={at} style={layerStyle(layerAt(at))} onClick={() => onChoose(at)}>
          {show(octet)}
        </Cell>
      );
    });
  return (
    <div ref={scroller} className="scroll octets" role="group" aria-label="Octets" tabIndex={0}>
      <div style={{ height: rowCount * ROW_HEIGHT }} />
      {Array.from({ length: Math.max(0, last - first) }, (_, index) => {
        const offset = (first + index) * perRow;
        return (
          <div key={offset} className="octets-row" style={{ top: (first + index) * ROW_HEIGHT }}>
            <span className="muted">{offset.toString(16).toUpperCase().padStart(4, '0')}</span>
            <span className="octets-hex" style={{ width: `${3 * perRow}ch` }}>
              {cells(offset, hexOctet)}
            </span>
            <span className="octets-text" aria-hidden>
              {cells(offset, asText)}
            </span>
          </div>
        );
      })}
    </div>
  );
}

function asText(octet: number): string {
  return octet >= 0x20 && octet < 0x7f ? String.fromCharCode(octet) : '·';
}
