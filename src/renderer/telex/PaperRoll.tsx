import './telex.css';
import type { ReactNode } from 'react';
import type { PaperRun } from '../../main/calls/views';

/** The last lines of a telex call. As on a real machine, what we send is red. */
export function PaperRoll({ paper }: { readonly paper: readonly PaperRun[] }): ReactNode {
  return (
    <div className="telex-roll" role="log" aria-live="off" aria-label="The paper" tabIndex={0}>
      <pre className="telex-paper">
        {paper.map(({ text, ours }, at) => (
          <span key={at} className={ours ? 'telex-ours' : undefined}>
            {text}
          </span>
        ))}
        <span className="telex-carriage" aria-hidden />
      </pre>
    </div>
  );
}
