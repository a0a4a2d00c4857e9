import { type ReactNode, type Ref, useRef } from 'react';
import type { View } from '../../protocol/videotex/view';
import { useStore } from '../ui/store';
import { useSettled } from '../ui/time';
import { useFit } from './fit';
import { PageCanvas } from './PageCanvas';
import { textRuns } from './runs';
import { look } from './state';

/** A page is read out when it has stopped changing for this long. */
const SETTLE_MILLISECONDS = 700;
const LINE_END = { text: '\n', wide: false };

interface DisplayProps {
  readonly view: View;
  readonly ref: Ref<HTMLDivElement>;
  readonly children?: ReactNode;
}

/** The screen: a canvas, with invisible text over it to select, and the same for a screen reader. */
export function Display({ view, ref, children }: DisplayProps): ReactNode {
  const { reveal, grey } = useStore(look);
  const room = useRef<HTMLDivElement>(null);
  const fit = useFit(room, view.rows.length);
  const rows = textRuns(view, reveal);
  const lines = rows.map((runs) => runs.map(({ text }) => text).join(''));
  const spoken = useSettled(lines.join('\n'), SETTLE_MILLISECONDS);

  return (
    <div className="videotex-stage">
      <div ref={room} className="videotex-room">
        <div
          ref={ref}
          className="videotex-tube"
          role="region"
          aria-label="Videotex screen"
          tabIndex={0}
          style={fit && { width: fit.width / fit.density, height: fit.height / fit.density }}
        >
          {fit && <PageCanvas view={view} {...fit} reveal={reveal} grey={grey} />}
          <pre key={view.page} aria-hidden style={{ lineHeight: `${100 / rows.length}cqh` }}>
            {rows
              .flatMap((runs) => [...runs, LINE_END])
              .map(({ text, wide }, index) => (
                <span key={index} className={wide ? 'wide' : undefined}>
                  {text}
                </span>
              ))}
          </pre>
          <div className="visually-hidden" aria-live="polite">
            {spoken.split('\n').map((line, row) => line.trim() && <p key={row}>{line.trim()}</p>)}
          </div>
          {children}
        </div>
      </div>
    </div>
  );
}
