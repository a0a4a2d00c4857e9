import { columnsPerLine, linesPerPage } from '../../../protocol/t61/geometry';
import type { Layout } from '../../../protocol/t61/layout';
import { tooManyPages } from '../../../protocol/t61/prepare';
import { MAXIMUM_PAGES } from '../../../protocol/t62/limits';

/** Refuses a text whose length or line count shows that it cannot fit, before laying it out. */
export function checkTextSize(text: string, layout: Layout): void {
  const lines = MAXIMUM_PAGES * linesPerPage(layout, layout.spacing);
  const exceeds = (character: string, most: number): boolean => {
    let count = 0;
    for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) {
      if (++count > most) return true;
    }
    return false;
  };
  // The limits are doubled, since accents may be decomposed, CRs doubled and blank lines dropped.
  if (
    text.length > 2 * lines * columnsPerLine(layout, layout.pitch) ||
    exceeds('\f', 2 * MAXIMUM_PAGES) ||
    Array.from('\n\r\v\u0085\u2028\u2029').some((end) => exceeds(end, 2 * lines))
  ) {
    throw tooManyPages();
  }
}
