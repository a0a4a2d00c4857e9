import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef } from 'react';
import type { NumberedFrame } from '../../protocol/monitor/frame-log';
import { LEVEL_OF } from '../../protocol/monitor/levels';
import { REMARKS } from '../../protocol/monitor/remarks';
import { partiesOf, type Rung, rungOf } from '../../protocol/monitor/rung';
import { Badge } from '../ui/layout';
import { useRows } from '../ui/rows';
import { layerStyle } from './colours';

const ROW_HEIGHT = 48;

const CLOCK = new Intl.DateTimeFormat(undefined, {
  hourCycle: 'h23',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
});

interface LadderProps {
  readonly frames: readonly NumberedFrame[];
  /** Our own lines: this terminal stands at the left, and the newest frame is kept in sight. */
  readonly live: boolean;
  readonly selected: number | undefined;
  readonly onSelect: (number: number) => void;
}

/** Two parties, and an arrow between them for each frame. */
export function Ladder({ frames, live, selected, onSelect }: LadderProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const following = useRef(live && selected === undefined);
  const lastTop = useRef(0);
  const { from: first, to, height, follow } = useRows(scroller, frames.length, ROW_HEIGHT);
  useLayoutEffect(() => {
    if (!following.current || !scroller.current) return;
    scroller.current.scrollTo({ top: frames.length * ROW_HEIGHT });
    lastTop.current = scroller.current.scrollTop;
  }, [frames, height]);

  // When the oldest frames make room for new ones, those that are being read stay where they are.
  const before = useRef(frames);
  useLayoutEffect(() => {
    const dropped = before.current.findIndex(({ number }) => number === frames[0]?.number);
    before.current = frames;
    if (dropped > 0 && !following.current)
      scroller.current?.scrollTo({ top: lastTop.current - dropped * ROW_HEIGHT });
  }, [frames]);

  // A frame that was chosen before, or from the journal, is brought into sight once.
  const sought = useRef(selected);
  useLayoutEffect(() => {
    const at = frames.findIndex(({ number }) => number === sought.current);
    if (at < 0) return;
    sought.current = undefined;
    scroller.current?.scrollTo({ top: (at - 1) * ROW_HEIGHT });
  }, [frames]);

  const rows = frames.slice(first, to);

  const onKeyDown = (event: KeyboardEvent): void => {
    const at = frames.findIndex(({ number }) => number === selected);
    const frame = frames[follow(event.key, at) ?? -1];
    if (frame === undefined) return;
    event.preventDefault();
    onSelect(frame.number);
  };

  const parties = partiesOf(live);
  return (
    <>
      <div className="ladder-parties note" aria-hidden>
        {parties.map((party) => (
          <span key={party}>{party}</span>
        ))}
      </div>
      <div
        ref={scroller}
        className="scroll ladder"
        role="listbox"
        tabIndex={0}
        aria-label="Frames"
        aria-activedescendant={
          rows.some(({ number }) => number === selected) ? `frame-${selected ?? 0}` : undefined
        }
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget: { scrollTop, clientHeight, scrollHeight } }) => {
          const atEnd = scrollTop + clientHeight > scrollHeight - ROW_HEIGHT / 2;
          // The end also goes out of sight when a panel takes some of the room. Only going up stops it.
          following.current =
            live && (atEnd || (following.current && scrollTop >= lastTop.current));
          lastTop.current = scrollTop;
        }}
      >
        <div style={{ height: frames.length * ROW_HEIGHT }} />
        {rows.map((frame, at) => {
          const rung = rungOf(frame, live);
          const newConnection = frames[first + at - 1]?.connection !== frame.connection;
          return (
            <div
              key={frame.number}
              id={`frame-${frame.number}`}
              className={`rung ${frame.kind}`}
              style={{ top: (first + at) * ROW_HEIGHT, height: ROW_HEIGHT }}
              role="option"
              aria-selected={frame.number === selected}
              aria-posinset={first + at + 1}
              aria-setsize={frames.length}
              data-arrow={rung.arrow}
              data-problem={frame.problem}
              data-new-connection={newConnection}
              onClick={() => onSelect(frame.number)}
            >
              <div className="rung-when note">
                <span>
                  {frame.number} {newConnection && <strong>#{frame.connection}</strong>}
                </span>
                <span>{CLOCK.format(frame.time)}</span>
                {newConnection && frame.line !== undefined && (
                  <span className="truncate" title={frame.line}>
                    {frame.line}
                  </span>
                )}
              </div>
              {rung.arrow !== 'none' && (
                <span className="visually-hidden">
                  From {parties[rung.arrow === 'right' ? 0 : 1]}:
                </span>
              )}
              <Arrow frame={frame} rung={rung} />
            </div>
          );
        })}
      </div>
    </>
  );
}

function Arrow({ frame, rung }: { readonly frame: NumberedFrame; readonly rung: Rung }): ReactNode {
  const { arrow, above, beneath } = rung;
  const remark = REMARKS[frame.kind];
  if (arrow === 'none') {
    return (
      <div className="rung-arrow">
        <p className="rung-outcome">{above?.summary}</p>
      </div>
    );
  }
  return (
    <div className="rung-arrow" style={layerStyle(above?.name)}>
      <div className="row rung-title">
        {remark && (
          <Badge tone={frame.kind === 'damaged' ? 'problem' : frame.problem ? 'warning' : 'plain'}>
            {remark}
          </Badge>
        )}
        {above && (
          <>
            <span className="layer-name">{above.name}</span>
            <span className="truncate">{above.summary}</span>
          </>
        )}
      </div>
      <div className="truncate rung-rest">
        {beneath.map(({ name, summary }, at) => (
          <span key={at} style={layerStyle(name)}>
            {LEVEL_OF[name] !== 'content' && <b>{name} </b>}
            {summary}
          </span>
        ))}
      </div>
    </div>
  );
}
