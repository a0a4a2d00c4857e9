/**
 * A Minitel's letters have no background, underline or concealment of their own. They take them
 * from the zone they lie in, which a delimiter to their left opens. A mosaic has its own background
 * and opens a zone too; an erased cell is a blank black mosaic.
 */
import { COLUMNS, type Screen } from '../../screen/screen';
import { BACKGROUND, CONCEALED, LINED, PROFILE_BIT } from '../../screen/style';
import { type Cell, cellOf, type Pattern } from '../../screen/view';

export const DELIMITER = PROFILE_BIT;
export const FROM_G1 = PROFILE_BIT << 1;
export const ZONE = BACKGROUND | CONCEALED | LINED;

export function zonedRow(
  screen: Screen,
  row: number,
  patterns: readonly (Pattern | undefined)[],
  revealed: boolean,
): Cell[] {
  let zone = 0;
  return Array.from({ length: COLUMNS }, (_, column) => {
    const at = row * COLUMNS + column;
    let style = screen.style(at);
    if (style & DELIMITER) {
      zone = style & (revealed ? ZONE & ~CONCEALED : ZONE);
      style &= ~(LINED | CONCEALED);
    } else if (style & FROM_G1) {
      zone = (style & BACKGROUND) | (zone & CONCEALED);
      style |= zone;
    } else style |= zone;
    return cellOf(screen.glyph(at), style, column, patterns);
  });
}
