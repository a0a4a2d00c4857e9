/** The letterhead and the signature, as paragraphs. */
import type { z } from 'zod';
import { type Alignment, EMPTY_DRAFT, type Paragraph } from '../../protocol/t61/layout';
import type { LetterStart } from './ipc/events';
import type { stationery } from './preferences';

type Stationery = z.infer<typeof stationery>;

export const NO_STATIONERY: Stationery = { letterhead: '', align: 'centre', signature: '' };

const TITLE_LENGTH = 80;
const BLANK: Paragraph = { runs: [] };

export function stationeryParagraphs(
  { letterhead, align, signature }: Stationery,
  now: number,
): Record<'letterhead' | 'signature', Paragraph[]> {
  const date = new Date(now).toLocaleDateString(undefined, { dateStyle: 'long' });
  const paragraphsOf = (text: string, alignment?: Alignment): Paragraph[] =>
    (text.trim() === '' ? [] : text.trimEnd().replaceAll('{date}', date).split('\n')).map((line) =>
      line === '' ? BLANK : { runs: [{ text: line }], ...(alignment && { align: alignment }) },
    );
  return {
    letterhead: paragraphsOf(letterhead, align === 'left' ? undefined : align),
    signature: paragraphsOf(signature),
  };
}

/** A page with an empty paragraph between the two, and a blank line on either side of that. */
export function onStationery(
  chosen: Stationery,
  now: number,
): Pick<LetterStart, 'content' | 'caret'> {
  const { letterhead, signature } = stationeryParagraphs(chosen, now);
  const above = letterhead.length > 0 ? [...letterhead, BLANK] : [];
  const below = signature.length > 0 ? [BLANK, ...signature] : [];
  return {
    content: { ...EMPTY_DRAFT, paragraphs: [...above, BLANK, ...below] },
    caret: above.length,
  };
}

/** The first line of the letter itself, if the text begins with the letterhead, which is no title for it. */
export function lineBelow({ letterhead }: Stationery, text: string): string | undefined {
  const [head, lines] = [linesOf(letterhead), linesOf(text)];
  const isSame = (line: string, at: number): boolean =>
    line.includes('{date}') || plain(line) === plain(lines[at] ?? '');
  return head.length > 0 && head.every(isSame)
    ? lines[head.length]?.slice(0, TITLE_LENGTH)
    : undefined;
}

function linesOf(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.replace(/\s+/g, ' ').trim())
    .filter(Boolean);
}

/** Quotes and dashes are replaced on the way to the page. */
function plain(line: string): string {
  return line.replace(/[^\p{L}\p{N}]/gu, '');
}
