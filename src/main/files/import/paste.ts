/** Formatted text from the clipboard, set for the page that is being written. */
import { InputError } from '../../../protocol/core/fault';
import type { Layout } from '../../../protocol/t61/layout';
import { draftFromText } from '../../../protocol/t61/text';
import type { FlowBlock } from './flow/flow';
import { draftFromFlow } from './flow/set-flow';
import { readHtml } from './html/html';
import type { ImportedDraft } from './imported-draft';
import { readRtf } from './rtf/rtf';

export interface Pasted {
  readonly kind: 'html' | 'rtf';
  readonly content: string;
  /** The same as plain text, if the other program gave that too. */
  readonly plain: string;
  readonly layout: Layout;
  /** There is text before the caret in its paragraph. */
  readonly midLine: boolean;
}

export function readPasted({ kind, content, plain, layout, midLine }: Pasted): ImportedDraft {
  try {
    const flow = kind === 'html' ? readHtml(content) : readRtf(content);
    const blocks = midLine ? continuing(flow.blocks) : flow.blocks;
    return draftFromFlow({ ...flow, blocks }, layout);
  } catch (error) {
    if (!(error instanceof InputError) || plain === '') throw error;
    const notes = ['Pasted as plain text, since its formatting could not be followed.'];
    return { draft: draftFromText(plain, layout), notes };
  }
}

/** Words go on in the line. A table or a list item needs one of its own. */
function continuing(blocks: readonly FlowBlock[]): readonly FlowBlock[] {
  const [first, ...others] = blocks;
  if (first === undefined) return blocks;
  if (first.kind !== 'text' || first.label) return [{ kind: 'text', runs: [] }, ...blocks];
  return [{ kind: 'text', runs: first.runs, after: first.after }, ...others];
}
