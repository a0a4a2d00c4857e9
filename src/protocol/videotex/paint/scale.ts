/**
 * Stretches a picture to any size. A pixel that lies inside one of the source's keeps its colour,
 * and only one that lies across an edge is a mixture: so edges are sharp and strokes stay even.
 */

export interface Raster {
  readonly width: number;
  readonly height: number;
  /** Opaque RGBA pixels, as a little-endian machine reads them. */
  readonly pixels: Int32Array;
}

export const OPAQUE_ALPHA = 0xff << 24;
/** No opaque pixel has this value. */
export const SEE_THROUGH = 0;

/** For each target pixel, the first source pixel it covers, and the next one's share of 256. */
function taps(source: number, target: number): { firsts: Int32Array; shares: Int32Array } {
  const firsts = Int32Array.from({ length: target }, (_, at) => Math.floor((at * source) / target));
  const shares = firsts.map((first, at) =>
    Math.max(Math.round((256 * ((at + 1) * source - (first + 1) * target)) / source), 0),
  );
  return { firsts, shares };
}

function mix(a: number, b: number, share: number): number {
  const redBlue = (Math.imul(a & 0xff00ff, 256 - share) + Math.imul(b & 0xff00ff, share)) >>> 8;
  const green = ((a & 0xff00) * (256 - share) + (b & 0xff00) * share) >> 8;
  return OPAQUE_ALPHA | (redBlue & 0xff00ff) | (green & 0xff00);
}

function stretchRow(
  from: Int32Array,
  to: Int32Array,
  firsts: Int32Array,
  shares: Int32Array,
): void {
  for (let x = 0; x < to.length; x++) {
    const first = firsts[x] ?? 0;
    const share = shares[x] ?? 0;
    const a = from[first] ?? 0;
    const b = share === 0 ? a : (from[first + 1] ?? a);
    to[x] = a === b ? a : mix(a, b, share);
  }
}

function mixRows(into: Int32Array, other: Int32Array, share: number): void {
  for (let x = 0; x < into.length; x++) {
    const a = into[x] ?? 0;
    const b = other[x] ?? 0;
    if (a !== b) into[x] = mix(a, b, share);
  }
}

function sameRows(a: Int32Array, b: Int32Array): boolean {
  for (let x = 0; x < a.length; x++) if (a[x] !== b[x]) return false;
  return true;
}

export function scale(source: Raster, target: Raster): void {
  const across = taps(source.width, target.width);
  const down = taps(source.height, target.height);
  const rowOf = ({ pixels, width }: Raster, y: number): Int32Array =>
    pixels.subarray(y * width, (y + 1) * width);
  const stretched = new Int32Array(target.width);
  let ready = -1;

  /** Brings a source row into `stretched`, and tells whether that changed it. Often it does not. */
  function fetch(y: number): boolean {
    const changes = ready < 0 || (y !== ready && !sameRows(rowOf(source, y), rowOf(source, ready)));
    if (changes) stretchRow(rowOf(source, y), stretched, across.firsts, across.shares);
    ready = y;
    return changes;
  }

  down.firsts.forEach((first, y) => {
    const share = down.shares[y] ?? 0;
    fetch(first);
    target.pixels.set(stretched, y * target.width);
    if (share > 0 && fetch(first + 1)) mixRows(rowOf(target, y), stretched, share);
  });
}
