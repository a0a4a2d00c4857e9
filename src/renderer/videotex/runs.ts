import { viewRows } from '../../protocol/videotex/screen/text';
import type { View } from '../../protocol/videotex/screen/view';

interface Run {
  text: string;
  /** Each character covers two cells. */
  readonly wide: boolean;
}

/** The text of each row without its pictures. A word in double width stays one word. */
export function textRuns(view: View, reveal: boolean): Run[][] {
  return viewRows(view, { reveal, mosaics: 'spaces' }).map((text, row) => {
    const characters = Array.from(text.trimEnd());
    const runs: Run[] = [];
    for (let column = 0; column < characters.length; column++) {
      const character = characters[column] ?? ' ';
      const cells = view.rows[row] ?? [];
      const wide = cells[column]?.across === 'left' && cells[column + 1]?.across === 'right';
      const last = runs.at(-1);
      if (last?.wide === wide) last.text += character;
      else runs.push({ text: character, wide });
      if (wide) column++;
    }
    return runs;
  });
}
