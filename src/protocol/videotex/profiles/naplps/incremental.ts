/** The incremental instructions (X3.110 §5.3.3.6): bitmaps, and paths in steps of two bits. */
import { boxFrom, type Ink, plus, type Point } from '../../geometry/drawing';
import { MOST_VERTICES } from '../../geometry/figures';
import { ADDRESS_BITS, colourOfBits } from './colours';
import type { Easel } from './easel';
import { bitsOf, readFixed, type Reading, readPoint } from './operands';
import { isWithin } from './typesetter';

const MOST_BITS = 48;
/** A row is drawn when it ends, or has this many pels. */
const LONGEST_RUN = 1024;

function inkOfBits({ colours }: Easel, bits: readonly number[]): Ink {
  if (colours.mode === 0) return colours.inkFor(colourOfBits(bits));
  let address = 0;
  for (let at = 0; at < ADDRESS_BITS; at++) address = (address << 1) | (bits[at] ?? 0);
  return address;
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

  let inks: Ink[] = [];
  let bits: number[] = [];
  const next = (): Point => ({ x: start.x + inks.length * pel.x, y: start.y });
  const drawRun = (then: Point): void => {
    if (inks.length > 0) sheet.add({ kind: 'pels', start, pel, inks });
    [start, inks] = [then, []];
  };
  let isRowFull = false;
  for (let octet; (octet = yield* readFixed()) !== undefined;) {
    if (isRowFull) {
      const x = pel.x > 0 ? field.x : field.x + field.width;
      const hasRoom = fits({ x, y: start.y + pel.y });
      start = { x, y: hasRoom ? start.y + pel.y : start.y };
      const by = { x: 0, y: -pel.y };
      if (!hasRoom) sheet.add({ kind: 'scroll', box: field, by, ink: easel.ground });
      isRowFull = false;
    }
    for (const bit of bitsOf(octet)) {
      if (bits.push(bit) < depth) continue;
      inks.push(inkOfBits(easel, bits));
      bits = [];
      isRowFull = !fits(next());
      if (isRowFull || inks.length === LONGEST_RUN) drawRun(next());
      // The rest of the octet is padding.
      if (isRowFull) break;
    }
  }
  drawRun(start);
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
