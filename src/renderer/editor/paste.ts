/** Formatted text that is pasted or dropped. The main process sets it, as it does a file. */
import { closeHistory } from 'prosemirror-history';
import { Fragment, Slice } from 'prosemirror-model';
import { TextSelection } from 'prosemirror-state';
import type { EditorView } from 'prosemirror-view';
import { request } from '../bridge/request';
import { notify, reportProblem } from '../ui/notices';
import { layoutOf, paragraphNode } from './schema';

/** HTML with none of these says no more than its plain text, which keeps spaces and blank lines better. */
const FORMATTED =
  /<(p|h\d|table|tr|li|u|sub|sup|s|del|strike|math|input|select|blockquote|center|img)[\s>]|line-through|underline|vertical-align:\s*su|text-align:\s*(center|right)|uppercase|symbol|w[ie][nb]g?dings/i;

/** As for a file. Anything larger, mostly for its pictures, is pasted as plain text. */
const LARGEST = 16 * 2 ** 20;

/** What the composer and the reader copy is in lines already, and the schema reads it. */
export function isOwnCopy(data: DataTransfer): boolean {
  return /data-pm-slice|class="page-line/.test(data.getData('text/html'));
}

/** False if there is no formatted text in `data`. `place` is where it was dropped. */
export function pasteFormatted(view: EditorView, data: DataTransfer, place?: number): boolean {
  const [html = '', rtf = '', plain = ''] = ['html', 'rtf', 'plain'].map((type) =>
    data.getData(`text/${type}`),
  );
  const worthReading = html === '' ? rtf !== '' : plain === '' || FORMATTED.test(html);
  if (!worthReading || (html || rtf).length > LARGEST) return false;
  if (place !== undefined) {
    view.dispatch(view.state.tr.setSelection(TextSelection.near(view.state.doc.resolve(place))));
    view.focus();
  }
  insert(view, html === '' ? 'rtf' : 'html', html || rtf, plain).catch(reportProblem);
  return true;
}

async function insert(
  view: EditorView,
  kind: 'html' | 'rtf',
  content: string,
  plain: string,
): Promise<void> {
  const { doc, selection } = view.state;
  const midLine = selection.$from.parentOffset > 0;
  const given = { kind, content, plain, layout: layoutOf(doc), midLine };
  const { draft, notes } = await request('paste.read', given);
  const { paragraphs } = draft;
  if (view.isDestroyed) return;
  for (const message of notes) notify({ message, tone: 'plain' });
  const [first] = paragraphs;
  if (first === undefined) return;
  // A paragraph that joins the one at the caret takes on that one's alignment.
  const openStart = first.align === undefined ? 1 : 0;
  const slice = new Slice(Fragment.from(paragraphs.map(paragraphNode)), openStart, 1);
  view.dispatch(closeHistory(view.state.tr).replaceSelection(slice).scrollIntoView());
}
