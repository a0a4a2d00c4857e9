import { type ReactNode, useMemo } from 'react';
import type { StoredPage } from '../../main/mailbox/records';
import { callIdentificationLine } from '../../protocol/t61/call-identification';
import { decodePage } from '../../protocol/t61/decode';
import type { Mark } from '../page/Marked';
import { PageSheet } from '../page/PageSheet';

interface StoredSheetProps {
  readonly stored: StoredPage;
  readonly zoom: number;
  readonly marks?: readonly Mark[] | undefined;
}

/** A page of the mailbox, under the identification of the call in which it travelled. */
export function StoredSheet({ stored, zoom, marks }: StoredSheetProps): ReactNode {
  const { octets, reference, number } = stored;
  const page = useMemo(() => decodePage(octets), [octets]);
  const heading = reference && callIdentificationLine(reference, number);
  return <PageSheet page={page} zoom={zoom} heading={heading} marks={marks} />;
}
