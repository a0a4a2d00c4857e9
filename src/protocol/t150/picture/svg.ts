import { type GridPoint, SHEET_SIZE } from '../elements';
import { HATCH_LINES, HATCH_PITCH, INKS, type Outline, outlinesOf } from './outlines';
import type { PenStroke } from './sheet';

/** The attributes of a `path`, under the names that the DOM has for them. */
interface SvgPath {
  readonly d: string;
  readonly fill: string;
  readonly fillRule?: 'evenodd';
  readonly stroke?: string;
  readonly strokeWidth?: number;
  readonly strokeDasharray?: string | undefined;
  /** The data of another path, outside which nothing is drawn. */
  readonly clip?: string;
}

const pair = ({ x, y }: GridPoint): string => `${x} ${y}`;

export function svgPath(outline: Outline): SvgPath {
  const { colour, points } = outline;
  if (outline.kind === 'squares') {
    const { side } = outline;
    const square = ({ x, y }: GridPoint): string =>
      `M${pair({ x: x - side / 2, y: y - side / 2 })}h${side}v${side}h${-side}z`;
    return { d: points.map(square).join(''), fill: colour };
  }
  // A line of no length is a dot.
  const d = `M${points.map(pair).join(' ')}${points.length === 1 ? 'h0' : ''}`;
  if (outline.kind === 'line') {
    const strokeDasharray = outline.dashes.join(' ') || undefined;
    return { d, fill: 'none', stroke: colour, strokeWidth: outline.width, strokeDasharray };
  }
  if (outline.hatch === undefined) return { d, fill: colour, fillRule: 'evenodd' };
  const lines = HATCH_LINES[outline.hatch].map(([a, b]) => hatching(a, b, points)).join('');
  return { d: lines, fill: 'none', stroke: colour, strokeWidth: 1, clip: d };
}

/** Only the lines that cross the area, so that many small ones do not each cost a sheet full. */
function hatching(a: number, b: number, area: readonly GridPoint[]): string {
  const { width, height } = SHEET_SIZE;
  const sums = area.map(({ x, y }) => a * x + b * y);
  const least = sums.reduce((one, other) => Math.min(one, other));
  const most = sums.reduce((one, other) => Math.max(one, other));
  const lines: string[] = [];
  for (let sum = HATCH_PITCH * Math.floor(least / HATCH_PITCH); sum <= most + 1;) {
    lines.push(a === 0 ? `M0 ${sum}h${width}` : `M${sum} 0l${-b * height} ${height}`);
    sum += HATCH_PITCH;
  }
  return lines.join('');
}

export function sheetSvg(strokes: readonly PenStroke[]): string {
  const { width, height } = SHEET_SIZE;
  const paths = strokes.flatMap(outlinesOf).map((outline, at) => {
    const { clip, ...attributes } = svgPath(outline);
    const written = Object.entries<string | number | undefined>(attributes).flatMap(
      ([name, value]) =>
        value === undefined ? [] : `${name.replace(/[A-Z]/, '-$&').toLowerCase()}="${value}"`,
    );
    if (clip === undefined) return `<path ${written.join(' ')}/>`;
    return (
      `<clipPath id="area${at}"><path d="${clip}" clip-rule="evenodd"/></clipPath>` +
      `<path ${written.join(' ')} clip-path="url(#area${at})"/>`
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${2 * width}" height="${2 * height}" viewBox="0 0 ${width} ${height}" stroke-linecap="round" stroke-linejoin="round">`,
    `<rect width="${width}" height="${height}" fill="${INKS.black}"/>`,
    ...paths,
    '</svg>\n',
  ].join('\n');
}
