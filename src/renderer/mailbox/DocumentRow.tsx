import { type ReactNode, useEffect, useState } from 'react';
import type { OutputOf } from '../../main/desktop/ipc/contract';
import { wordFinder } from '../../protocol/t61/word-finder';
import { request } from '../bridge/request';
import { useIsArriving } from '../call/live';
import { Marked } from '../page/Marked';
import { Badge } from '../ui/layout';
import { briefTime, counted, dotted } from '../ui/words';
import type { Listing } from './selection';
import { standingOf } from './status';
import { FOLDER_TITLES } from './titles';

interface DocumentRowProps {
  readonly document: Listing['rows'][number];
  readonly search: string;
  /** The list holds documents of several folders. */
  readonly namesFolder: boolean;
}

export function DocumentRow({ document, search, namesFolder }: DocumentRowProps): ReactNode {
  const { id, name, title, pages, delivery, direction, folder } = document;
  const standing = standingOf(document, useIsArriving(id));
  const snippet = useSnippet(id, search);
  const sent = delivery?.pagesAcknowledged;
  const marked = (text: string): ReactNode => (
    <Marked text={text} marks={wordFinder(search)(text)} />
  );
  return (
    <>
      <div className="row">
        {document.unread && <span className="visually-hidden">Unread.</span>}
        <span className="document-party truncate">
          {name ? marked(name) : direction === 'incoming' ? 'Unknown terminal' : 'No recipient yet'}
        </span>
        <span className="note document-time push">{briefTime(document.time)}</span>
      </div>
      <div className="document-title truncate">
        {snippet ? marked(snippet.text) : title || 'No text'}
      </div>
      <div className="row note">
        <span>
          {dotted(
            namesFolder && FOLDER_TITLES[folder],
            snippet && pages > 1
              ? `On page ${snippet.page} of ${pages}`
              : `${sent ? `${sent} of ` : ''}${counted(pages, 'page')}`,
          )}
        </span>
        {standing && <Badge tone={standing.tone}>{standing.label}</Badge>}
        {document.simulated && <span className="truncate push">Simulated</span>}
      </div>
    </>
  );
}

/** Asked row by row, since only those in sight are worth reading through. A new search has new rows. */
function useSnippet(id: number, search: string): OutputOf<'documents.snippet'> {
  const [snippet, setSnippet] = useState<OutputOf<'documents.snippet'>>();
  useEffect(() => {
    if (search !== '') void request('documents.snippet', { id, search }).then(setSnippet);
  }, [id, search]);
  return snippet;
}
