import { memo, type ReactNode, useId } from 'react';
import { fromTop, INKS, type Outline, outlinesOf } from '../../protocol/t150/picture/outlines';
import type { PenStroke, SheetMarker } from '../../protocol/t150/picture/sheet';
import { svgPath } from '../../protocol/t150/picture/svg';

export const StrokePaths = memo(function StrokePaths(props: { stroke: PenStroke }): ReactNode {
  return outlinesOf(props.stroke).map((outline, at) => <OutlinePath key={at} outline={outline} />);
});

function OutlinePath({ outline }: { readonly outline: Outline }): ReactNode {
  const id = useId();
  const { clip, ...attributes } = svgPath(outline);
  if (clip === undefined) return <path {...attributes} />;
  return (
    <>
      <clipPath id={id}>
        <path d={clip} clipRule="evenodd" />
      </clipPath>
      <path {...attributes} clipPath={`url(#${id})`} />
    </>
  );
}

const PLUS = 'M-7 0H7M0 -7V7';
const CROSS = 'M-5 -5L5 5M-5 5L5 -5';
const MARKER_PATHS = {
  dot: 'M0 0m-1 0a1 1 0 1 0 2 0a1 1 0 1 0 -2 0',
  plus: PLUS,
  asterisk: PLUS + CROSS,
  circle: 'M-6 0a6 6 0 1 0 12 0a6 6 0 1 0 -12 0',
  cross: CROSS,
};
const LARGEST_MARKER = 8;

/** It lies above the picture, and is no part of it (part 1, §4.16). */
export function MarkerSign(props: { marker: SheetMarker | undefined; label: string }): ReactNode {
  if (props.marker?.tool.shape === undefined) return null;
  const { shape, size, colour } = props.marker.tool;
  const { x, y } = fromTop(props.marker);
  const scale = Math.min(Math.max(size, 0.5), LARGEST_MARKER);
  return (
    <g transform={`translate(${x} ${y})`} className="pen-marker">
      <path d={MARKER_PATHS[shape]} transform={`scale(${scale})`} stroke={INKS[colour]} />
      <text x={9} y={-6}>
        {props.label}
      </text>
    </g>
  );
}
