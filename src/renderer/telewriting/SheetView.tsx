/** The shared sheet. Our own ink is faint until the line has carried it. */
import { type PointerEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { type GridPoint, SHEET_SIZE } from '../../protocol/t150/elements';
import { INKS } from '../../protocol/t150/picture/outlines';
import { type PenStroke, type SheetEntry, sinceLastClear } from '../../protocol/t150/picture/sheet';
import { request } from '../bridge/request';
import { counted } from '../ui/words';
import type { DeskState } from './desk';
import { penChoices, toolOf } from './pen';
import { MarkerSign, StrokePaths } from './Picture';

interface SheetViewProps {
  readonly state: DeskState;
  /** In place of the sheet's own, during a replay. */
  readonly entries: readonly SheetEntry[] | undefined;
  readonly onPenDown: () => void;
}

const { width, height } = SHEET_SIZE;
/** `buttons` of a stylus that is turned over. */
const STYLUS_ERASER = 32;

export function SheetView({ state, entries, onPenDown }: SheetViewProps): ReactNode {
  const pointer = useRef<{ readonly id: number; readonly type: string }>(undefined);
  const [wet, setWet] = useState<readonly PenStroke[]>([]);
  const [lifted, setLifted] = useState<DeskState>();
  const shown = entries ?? state.entries;
  // A full sheet has too many to go through at each move of the pen.
  const strokes = useMemo(
    () => sinceLastClear(shown).map((stroke, at) => <StrokePaths key={at} stroke={stroke} />),
    [shown],
  );
  const caughtUp = !state.call?.behind && !state.pens.ours;
  if (lifted && lifted !== state && caughtUp) {
    setLifted(undefined);
    setWet([]);
  }

  // A sheet that has gone hears of no lift, and a pen that stayed down would hold the channel.
  useEffect(
    () => () => {
      if (pointer.current) void request('telewriting.penUp');
    },
    [],
  );

  const press = (event: PointerEvent<SVGSVGElement>): void => {
    const erasing = event.buttons === STYLUS_ERASER;
    // A palm or a second finger is no pen, even if the palm came down first.
    const afterPalm = pointer.current?.type === 'touch' && event.pointerType === 'pen';
    if ((pointer.current && !afterPalm) || (event.button !== 0 && !erasing)) return;
    const choices = penChoices.get();
    const { coding, resolution } = choices;
    const tool = toolOf(erasing ? { ...choices, tool: 'eraser' } : choices);
    const point = pointOf(event);
    pointer.current = { id: event.pointerId, type: event.pointerType };
    event.currentTarget.setPointerCapture(event.pointerId);
    onPenDown();
    setLifted(undefined);
    const stroke: PenStroke | undefined =
      tool.kind === 'marker'
        ? undefined
        : { writer: 'ours', tool, resolution, points: [point], state: 'open' };
    setWet(stroke ? [...wet, stroke] : []);
    void request('telewriting.penDown', { pen: { tool, coding, resolution }, point }).catch(
      (error: unknown) => {
        pointer.current = undefined;
        setWet(wet);
        setLifted(state);
        throw error;
      },
    );
  };
  const move = (event: PointerEvent<SVGSVGElement>): void => {
    if (event.pointerId !== pointer.current?.id) return;
    const point = pointOf(event);
    setWet((all) =>
      all.map((each) =>
        each === all.at(-1) ? { ...each, points: [...each.points, point] } : each,
      ),
    );
    void request('telewriting.penMove', point);
  };
  const lift = (event: PointerEvent<SVGSVGElement>): void => {
    if (event.pointerId !== pointer.current?.id) return;
    pointer.current = undefined;
    setLifted(state);
    void request('telewriting.penUp');
  };

  return (
    <div className="pen-desk">
      <svg
        className="pen-sheet"
        role="img"
        aria-label={`Shared sheet, with ${counted(strokes.length, 'stroke')}`}
        viewBox={`0 0 ${width} ${height}`}
        onPointerDown={press}
        onPointerMove={move}
        onLostPointerCapture={lift}
      >
        <rect width={width} height={height} fill={INKS.black} />
        <g className="pen-strokes">{strokes}</g>
        <g className="pen-wet">
          {wet.map((stroke, at) => (
            <StrokePaths key={at} stroke={stroke} />
          ))}
        </g>
        <MarkerSign marker={state.markers.theirs} label="They" />
        <MarkerSign marker={state.markers.ours} label="You" />
      </svg>
    </div>
  );
}

function pointOf({ currentTarget, clientX, clientY }: PointerEvent<SVGSVGElement>): GridPoint {
  const box = currentTarget.getBoundingClientRect();
  return {
    x: ((clientX - box.left) / box.width) * width - 0.5,
    y: ((box.bottom - clientY) / box.height) * height - 0.5,
  };
}
