import { type ReactNode, useEffect, useState } from 'react';
import type { DocumentPart } from '../../main/mailbox/documents';
import type { DocumentSummary } from '../../main/mailbox/records';
import { request } from '../bridge/request';
import { Button } from '../ui/Button';
import { Banner } from '../ui/layout';

/** The part of a document that is shown. Only one far larger than any letter has several. */
interface ShownPart extends DocumentPart {
  readonly showEarlier: (() => void) | undefined;
  readonly showLater: (() => void) | undefined;
}

/** Pages can be many, so they are fetched again only when this document has changed. */
export function usePart(document: DocumentSummary): ShownPart | undefined {
  const { id, time, pages, folder, delivery } = document;
  const [part, setPart] = useState<DocumentPart>();
  // The last page of each part that has been passed.
  const [passed, setPassed] = useState<readonly number[]>([]);
  const after = passed.at(-1) ?? 0;
  const failure = delivery?.failure?.code;
  useEffect(() => {
    void request('documents.part', { id, after }).then(setPart);
  }, [id, after, time, pages, folder, failure]);
  if (part === undefined) return undefined;
  const last = part.pages.at(-1)?.number ?? part.highest;
  return {
    ...part,
    showEarlier: after > 0 ? () => setPassed(passed.slice(0, -1)) : undefined,
    showLater:
      last < part.highest
        ? () => setPassed([...passed.filter((page) => page < last), last])
        : undefined,
  };
}

export function Parts({ pages, highest, showEarlier, showLater }: ShownPart): ReactNode {
  if (!showEarlier && !showLater) return null;
  return (
    <Banner
      actions={
        <>
          {showEarlier && <Button onPress={showEarlier}>Earlier pages</Button>}
          {showLater && <Button onPress={showLater}>Later pages</Button>}
        </>
      }
    >
      This document is too large to show or print at once. These are pages {pages[0]?.number} to{' '}
      {pages.at(-1)?.number} of {highest}; an export has them all.
    </Banner>
  );
}
