/** The incremental instructions (X3.110 §5.3.3.6): bitmaps, and paths in steps of two bits. */
import { boxFrom, type Ink, plus, type Point } from '../../geometry/drawing';
import { MOST_VERTICES } from '../../geometry/figures';
import { ADDRESS_BITS, colourOfBits } from './colours';
import type { Easel } from './easel';
import { readFixed, type Reading, readPoint } from './operands';
import { isWithin } from './typesetter';

const MOST_BITS = 48;
const SLACK = 1e-6;
/** A row is drawn when it ends, or has this many pels. */
const LONGEST_RUN = 1024;

/** A pel is a colour in mode 0, and otherwise the highest bits of an address. */
function inkOfPel({ colours }: Easel, value: number, depth: number): Ink {
  if (colours.mode !== 0) return Math.floor(value * 2 ** (ADDRESS_BITS - depth));
  const bits = Array.from(value.toString(2).padStart(depth, '0'), Number);
  return colours.inkFor(colourOfBits(bits));
}

export function* incrementalPoint(easel: Easel): Reading {
  const depth = (yield* readFixed()) ?? 0;
  const { domain, sheet } = easel;
  const { field } = easel.text.style;
  const least = 2 ** (1 - (domain.threeDimensions ? 2 : 3) * domain.pointLength);
  const pel = { x: domain.pel.x || least, y: domain.pel.y || least };
  const fits = (at: Point): boolean => isWithin(boxFrom(at, pel), field);
  let start = easel.beam;
  if (depth < 1 || depth > MOST_BITS || !fits(start)) return;

  const [first, last] =
    pel.x > 0 ? [field.x, field.x + field.width] : [field.x + field.width, field.x];
  /** Counted in units, not pixels, so that rounding cannot shear the rows. */
  const roomFrom = (x: number): number => Math.max(Math.floor((last - x) / pel.x + SLACK), 1);
  let room = roomFrom(start.x);
  let inks: Ink[] = [];
  const drawRun = (): void => {
    if (inks.length > 0) sheet.add({ kind: 'pels', start, pel, inks });
    [start, inks] = [{ x: start.x + inks.length * pel.x, y: start.y }, []];
  };
  let [value, count] = [0, 0];
  let latest = { value: -1, ink: 0 };
  for (let octet; (octet = (yield 1)[0]) !== undefined;) {
    if (room === 0) {
      const above = { x: first, y: start.y + pel.y };
      const by = { x: 0, y: -pel.y };
      if (!fits(above)) sheet.add({ kind: 'scroll', box: field, by, ink: easel.ground });
      start = fits(above) ? above : { x: first, y: start.y };
      room = roomFrom(first);
    }
    // What is left of the octet at the end of a row is padding.
    for (let shift = 5; shift >= 0 && room > 0; shift--) {
      value = 2 * value + ((octet >> shift) & 1);
      if (++count < depth) continue;
      if (value !== latest.value) latest = { value, ink: inkOfPel(easel, value, depth) };
      inks.push(latest.ink);
      value = count = 0;
      if (--room === 0 || inks.length === LONGEST_RUN) drawRun();
    }
  }
  drawRun();
  easel.moveTo(easel.fieldOrigin);
}

const MODIFY = 0;
const LIFT = 0;

/** A line draws while its pen is down. A polygon's never lifts, and it is closed and filled. */
export function* incrementalPath(easel: Easel, isPolygon: boolean): Reading {
  let step = yield* readPoint(easel.domain);
  if (!step) return;
  const start = easel.beam;
  let [at, points] = [start, [start]];
  let [isDown, modifying, last] = [true, false, MODIFY];
  const drawLine = (): void => {
    if (points.length > 1) easel.draw({ points, filled: false });
    [points, last] = [[at], MODIFY];
  };
  for (let octet; (octet = yield* readFixed()) !== undefined;) {
    for (const code of [octet >> 4, (octet >> 2) & 3, octet & 3]) {
      if (modifying) {
        step = { x: code & 1 ? -step.x : step.x, y: code & 2 ? -step.y : step.y };
        modifying = isPolygon && code === LIFT;
        last = MODIFY;
        if (code !== LIFT || isPolygon) continue;
        drawLine();
        isDown = !isDown;
      } else if (code === MODIFY) modifying = true;
      else {
        at = plus(at, { x: code & 1 ? step.x : 0, y: code & 2 ? step.y : 0 });
        // Steps in one direction make one side.
        if (!isDown || code === last) points.pop();
        if (points.length < MOST_VERTICES) points.push(at);
        last = code;
        if (!isPolygon && points.length === MOST_VERTICES) drawLine();
      }
    }
  }
  if (!isPolygon) drawLine();
  else if (points.length > 1) easel.draw({ points: [...points, start], filled: true });
  easel.moveTo(isPolygon ? start : at);
}
