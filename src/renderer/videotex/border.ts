import { seenColour } from '../../protocol/videotex/paint/paint';
import type { View } from '../../protocol/videotex/screen/view';

/**
 * A page's border as a CSS background, for a box with the picture in its middle: the screen's colour
 * above and below, and beside each row that row's. `height` is the picture's, in pixels of CSS.
 */
export function borderBackground(view: View, height: number, grey: boolean): string | undefined {
  if (view.border === undefined) return undefined;
  const colour = (index = 0): string =>
    `#${seenColour(view, index, grey).toString(16).padStart(6, '0')}`;
  const edge = (row: number): string => `calc(50% + ${height * (row / view.rows.length - 0.5)}px)`;
  const bands = view.rows.map(
    (_, row) => `${colour(view.backdrop[row])} ${edge(row)} ${edge(row + 1)}`,
  );
  const outer = colour(view.border);
  return `linear-gradient(${outer} ${edge(0)}, ${bands.join(', ')}, ${outer} ${edge(view.rows.length)})`;
}
