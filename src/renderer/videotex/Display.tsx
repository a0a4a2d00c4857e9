import './display.css';
import { type ReactNode, type Ref, useImperativeHandle, useRef } from 'react';
import type { VisitState } from '../../main/services/videotex/visit';
import { VIDEOTEX_PROFILES } from '../../protocol/videotex/profiles/profiles';
import { columnsOf } from '../../protocol/videotex/screen/view';
import { useStore } from '../ui/store';
import { useSettled } from '../ui/time';
import { borderBackground } from './border';
import { Captions } from './Captions';
import { useFit } from './fit';
import { sendKey, sendPaste, typesCharacter, TypingField } from './Keyboard';
import { PageCanvas } from './PageCanvas';
import { usePointing } from './pointing';
import { textRuns } from './runs';
import { look } from './state';

/** A page is read out when it has stopped changing for this long. */
const SETTLE_MILLISECONDS = 700;
const LINE_END = { text: '\n', wide: false };

interface DisplayProps {
  readonly visit: VisitState;
  readonly ref: Ref<Pick<HTMLElement, 'focus'>>;
  readonly children?: ReactNode;
}

/** The screen: a canvas, with invisible text over it to select, and the same for a screen reader. */
export function Display({ visit, ref, children }: DisplayProps): ReactNode {
  const { view, standard } = visit;
  const connected = visit.call?.state === 'connected';
  const { reveal, grey } = useStore(look);
  const room = useRef<HTMLDivElement>(null);
  const tube = useRef<HTMLDivElement>(null);
  const field = useRef<HTMLInputElement>(null);
  const focus = (): void => (field.current ?? tube.current)?.focus({ preventScroll: true });
  useImperativeHandle(ref, () => ({ focus }));
  const { drawn } = VIDEOTEX_PROFILES[view.profile];
  // A drawing has no cells, and keeps its shape of 3 by 4 however much text it has.
  const fit = useFit(room, drawn ? 3 : view.rows.length, drawn ? 4 : columnsOf(view));
  const border = fit && borderBackground(view, fit.height / fit.density, grey);
  const hasMenus = connected && visit.page === visit.pages && standard !== 'ascii';
  const { mark, ...pointer } = usePointing(view, reveal, hasMenus);
  const rows = textRuns(view, reveal);
  const lines = rows.map((runs) => runs.map(({ text }) => text).join(''));
  const spoken = useSettled(lines.join('\n'), SETTLE_MILLISECONDS);

  return (
    <div className="videotex-stage">
      <div ref={room} className="videotex-room">
        <div
          ref={tube}
          className="videotex-tube"
          role="region"
          aria-label="Videotex screen"
          tabIndex={connected ? -1 : 0}
          style={fit && { width: fit.width / fit.density, height: fit.height / fit.density }}
          // Selecting text takes the focus from the typing field, until a click or a character.
          onClick={() => getSelection()?.type !== 'Range' && focus()}
          onKeyDown={(event) => {
            if (typesCharacter(event)) focus();
            else if (connected) sendKey(view.profile, standard, event);
          }}
          onPaste={connected ? sendPaste : undefined}
          {...pointer}
        >
          {border && <div className="videotex-border" style={{ background: border }} />}
          {fit && <PageCanvas view={view} {...fit} reveal={reveal} grey={grey} />}
          <pre
            key={view.page}
            aria-hidden
            data-columns={columnsOf(view)}
            style={{ lineHeight: `${100 / rows.length}cqh` }}
          >
            {drawn && view.drawing ? (
              <Captions drawing={view.drawing} />
            ) : (
              rows
                .flatMap((runs) => [...runs, LINE_END])
                .map(({ text, wide }, index) => (
                  <span key={index} className={wide ? 'wide' : undefined}>
                    {text}
                  </span>
                ))
            )}
          </pre>
          <div className="visually-hidden" aria-live="polite">
            {spoken.split('\n').map((line, row) => line.trim() && <p key={row}>{line.trim()}</p>)}
          </div>
          {mark && (
            <div className="videotex-hotspot" style={mark.style} aria-hidden>
              <span>{mark.words}</span>
            </div>
          )}
          {connected && <TypingField ref={field} view={view} />}
          {children}
        </div>
      </div>
    </div>
  );
}
