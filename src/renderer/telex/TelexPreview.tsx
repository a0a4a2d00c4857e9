import './telex.css';
import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import type { Draft } from '../../protocol/t61/layout';
import { callSeconds } from '../../protocol/telex/call/sender';
import { describeLoss, draftToTelex } from '../../protocol/telex/text/convert';
import { TELEX_BAUD } from '../../protocol/telex/text/ita2';
import { Banner } from '../ui/layout';
import { useSettled } from '../ui/time';
import { counted, dotted, duration } from '../ui/words';

const TYPING_PAUSE = 150;
/** The margin and our answerback. */
const LINES_ABOVE = 2;

interface TelexPreviewProps {
  readonly content: Draft;
  /** Ours, which is printed above the text. */
  readonly answerback: string;
  /** False where the page itself marks what telex lacks. */
  readonly namesLoss: boolean;
}

/** The letter as a teleprinter will print it, and how long that will take. */
export function TelexPreview({ content, answerback, namesLoss }: TelexPreviewProps): ReactNode {
  const settled = useSettled(content, TYPING_PAUSE);
  const { lines, seconds, loss } = useMemo(() => {
    const text = draftToTelex(settled);
    const time = callSeconds({ ownAnswerback: answerback, lines: text.lines });
    return { lines: text.lines, seconds: time, loss: describeLoss(text)[0] };
  }, [settled, answerback]);
  const desk = useRef<HTMLDivElement>(null);
  const before = useRef(lines);
  useEffect(() => {
    const changed = lines.findIndex((line, at) => line !== before.current[at]);
    before.current = lines;
    if (desk.current && changed >= 0) showLine(desk.current, changed);
  }, [lines]);
  return (
    <section className="telex-preview" aria-label="As it will print">
      <header className="row">
        <h2>As it will print</h2>
        {lines.length > 0 && (
          <span className="note truncate push">
            {dotted(
              counted(lines.length, 'line'),
              `about ${duration(seconds)} at ${TELEX_BAUD} baud`,
            )}
          </span>
        )}
      </header>
      <div ref={desk} className="telex-desk" tabIndex={0} role="group" aria-label="The telex">
        <pre className="telex-paper">
          <span className="telex-answerback">{answerback}</span>
          {`\n${lines.join('\n')}`}
        </pre>
      </div>
      {namesLoss && loss && <Banner tone="warning">{loss}</Banner>}
    </section>
  );
}

/** Follows the typing: scrolls a line of the text to the middle, unless it is in view. */
function showLine(desk: HTMLElement, line: number): void {
  const height = parseFloat(getComputedStyle(desk.firstElementChild ?? desk).lineHeight);
  const top = (line + LINES_ABOVE) * height;
  const inView = top >= desk.scrollTop && top + 2 * height <= desk.scrollTop + desk.clientHeight;
  if (!inView) desk.scrollTo({ top: top - desk.clientHeight / 2 });
}
