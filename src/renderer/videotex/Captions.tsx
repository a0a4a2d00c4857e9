import type { ReactNode } from 'react';
import type { Drawing } from '../../protocol/videotex/geometry/drawing';

/** More would slow the window, and only a picture of noise has them. Copying the page has all. */
const MOST_CAPTIONS = 500;

/** The text of a drawing, each run stretched over the place where it is painted. */
export function Captions({ drawing: { captions, top } }: { readonly drawing: Drawing }): ReactNode {
  return captions
    .slice(-MOST_CAPTIONS)
    .sort((a, b) => b.box.y - a.box.y || a.box.x - b.box.x)
    .map(({ text, box }, index) => {
      const letters = Array.from(text).length;
      const height = `${(100 * box.height) / top}cqh`;
      const pitch = `${(100 * box.width) / letters}cqw`;
      const style = {
        left: `${100 * box.x}cqw`,
        bottom: `${(100 * box.y) / top}cqh`,
        height,
        lineHeight: height,
        fontSize: `min(0.8 * ${height}, 2 * ${pitch})`,
        letterSpacing: `calc(${pitch} - 1ch)`,
      };
      return (
        <span key={index} className="caption" style={style}>
          {`${text}\n`}
        </span>
      );
    });
}
