import type { EditorState } from 'prosemirror-state';
import type { ReactNode } from 'react';
import { encodePage } from '../../protocol/t61/encode';
import { columnsPerLine, linesPerPage } from '../../protocol/t61/geometry';
import { type Layout, layOut } from '../../protocol/t61/layout';
import { describeCapability, neededCapabilities } from '../../protocol/t61/options';
import { MAXIMUM_PAGES } from '../../protocol/t62/limits';
import { pageStarts, pagePlaceOf } from './pagination';
import { layoutOf } from './schema';

export function StatusLine({ state }: { readonly state: EditorState }): ReactNode {
  const layout = layoutOf(state.doc);
  const { page, line, column } = pagePlaceOf(state.selection.$head);
  const pages = pageStarts(state.doc).length + 1;
  const columns = columnsPerLine(layout, layout.pitch);
  const note =
    pages > MAXIMUM_PAGES ? `A document may have ${MAXIMUM_PAGES} pages.` : optionsNote(layout);
  return (
    <div className="editor-status" role="group" aria-label="Position">
      <span>
        Page {page} of {pages}
      </span>
      <span>
        Line {line} of {linesPerPage(layout, layout.spacing)}
      </span>
      <span>
        {column < 1 ? 'Left margin' : `Column ${Math.min(column, columns)} of ${columns}`}
      </span>
      <span className="push truncate" role="status" title={note}>
        {note}
      </span>
    </div>
  );
}

function optionsNote(layout: Layout): string {
  const sample = layOut({ ...layout, paragraphs: [{ runs: [] }] }).map(encodePage);
  const options = neededCapabilities(sample).map(describeCapability);
  return options.length > 0 ? `Not every terminal takes ${options.join(' or ')}.` : '';
}
