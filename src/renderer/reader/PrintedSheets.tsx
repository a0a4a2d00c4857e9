import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { createPortal } from 'react-dom';
import type { StoredPage } from '../../main/mailbox/records';
import { decodePage } from '../../protocol/t61/decode';
import { request } from '../bridge/request';
import { StoredSheet } from './StoredSheet';

interface PrintedSheetsProps {
  readonly pages: readonly StoredPage[];
  readonly onDone: () => void;
}

/** Lays every page out at its true size, where only the printer sees it, and prints. */
export function PrintedSheets({ pages, onDone }: PrintedSheetsProps): ReactNode {
  const print = useEffectEvent(() => {
    const { paper, orientation } = decodePage(pages[0]?.octets ?? new Uint8Array());
    void request('documents.print', { paper, orientation }).finally(onDone);
  });
  useEffect(() => print(), []);
  return createPortal(
    <div className="printed">
      {pages.map((stored) => (
        <StoredSheet key={stored.number} stored={stored} zoom={1} />
      ))}
    </div>,
    document.body,
  );
}
