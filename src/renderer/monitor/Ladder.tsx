import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef } from 'react';
import type { NumberedFrame } from '../../protocol/monitor/frame-log';
import { REMARKS } from '../../protocol/monitor/remarks';
import { Badge } from '../ui/layout';
import { useRows } from '../ui/rows';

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
  const following = useRef(live);
  const lastTop = useRef(0);
  const { from: first, to, height, follow } = useRows(scroller, frames.length, ROW_HEIGHT);
  useLayoutEffect(() => {
    if (!following.current || !scroller.current) return;
    scroller.current.scrollTo({ top: frames.length * ROW_HEIGHT });
    lastTop.current = scroller.current.scrollTop;
  }, [frames, height]);

  const rows = frames.slice(first, to);

  const onKeyDown = (event: KeyboardEvent): void => {
    const at = frames.findIndex(({ number }) => number === selected);
    const frame = frames[follow(event.key, at) ?? -1];
    if (frame === undefined) return;
    event.preventDefault();
    onSelect(frame.number);
  };

  const parties = live
    ? (['This terminal', 'Other end'] as const)
    : (['Caller', 'Called'] as const);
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
          const rightwards = live ? frame.direction === 'sent' : frame.from === 'caller';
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
              data-rightwards={rightwards}
              data-problem={frame.problem}
              data-new-connection={newConnection}
              onClick={() => onSelect(frame.number)}
            >
              <div className="rung-when note">
                <span>
                  {frame.number} {newConnection && <strong>#{frame.connection}</strong>}
                </span>
                <span>{CLOCK.format(frame.time)}</span>
              </div>
              <span className="visually-hidden">From {parties[rightwards ? 0 : 1]}:</span>
              <Arrow frame={frame} />
            </div>
          );
        })}
      </div>
    </>
  );
}

/** The highest protocol stands above the line, and the others beneath it. */
function Arrow({ frame }: { readonly frame: NumberedFrame }): ReactNode {
  const protocols = frame.layers.filter(({ name }) => name !== 'T.61' && name !== 'Data');
  const content = frame.layers.filter((layer) => !protocols.includes(layer));
  const highest = protocols.pop();
  const remark = REMARKS[frame.kind];
  return (
    <div className="rung-arrow">
      <div className="row rung-title">
        {remark && (
          <Badge tone={frame.kind === 'damaged' ? 'problem' : frame.problem ? 'warning' : 'plain'}>
            {remark}
          </Badge>
        )}
        {highest && (
          <>
            <span className="rung-layer">{highest.name}</span>
            <span className="truncate">{highest.summary}</span>
          </>
        )}
      </div>
      <div className="note truncate rung-rest">
        {(content.length > 0 ? content : protocols).map(({ summary }) => summary).join('  ·  ')}
      </div>
    </div>
  );
}
