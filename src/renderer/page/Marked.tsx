import type { ReactNode } from 'react';
import type { Stretch } from './matches';

export interface Mark extends Stretch {
  /** The one that Find has come to. */
  readonly current?: boolean;
}

interface MarkedProps {
  readonly text: string;
  /** In order. They may reach beyond this text, which begins at `start` of theirs. */
  readonly marks: readonly Mark[];
  readonly start?: number;
}

export function Marked({ text, marks, start = 0 }: MarkedProps): ReactNode {
  const pieces: ReactNode[] = [];
  let done = 0;
  for (const mark of marks) {
    const [from, to] = [Math.max(done, mark.from - start), Math.min(text.length, mark.to - start)];
    if (from >= to) continue;
    pieces.push(
      text.slice(done, from),
      <mark key={from} className={mark.current ? 'current' : undefined}>
        {text.slice(from, to)}
      </mark>,
    );
    done = to;
  }
  return [...pieces, text.slice(done)];
}
