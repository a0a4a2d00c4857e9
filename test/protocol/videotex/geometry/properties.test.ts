import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat } from '../../../../src/protocol/core/octets';
import { prepareDraft } from '../../../../src/protocol/t61/prepare';
import { Plane } from '../../../../src/protocol/videotex/geometry/plane';
import { draftFromView } from '../../../../src/protocol/videotex/pages/draft';
import { readPage } from '../../../../src/protocol/videotex/pages/page-file';
import { paint } from '../../../../src/protocol/videotex/paint/paint';
import { viewData } from '../../../../src/protocol/videotex/screen/text';
import { Terminal } from '../../../../src/protocol/videotex/terminal/terminal';
import { drawn, xy } from '../drawn';
import { stream } from '../screen';

/** Random octets seldom make a sequence, so the openings of sequences are mixed in. */
const OPENINGS =
  `0E|0E|0F|0A|0D|1F|1C|19 42|1D|1B 2F 7A|1B 2F 7B|1D 41|1D 42|80 41|81 42|83 41|84 41|85|1B 45|86
  |87|88|8E|95|97|99|9B|9F|0E 21 48|0E 22|0E 23|0E 24|0E 2F|0E 33|0E 37|0E 38|0E 39 43|0E 3A|0E 3B|0E 3C
  |0E 3E|0E 3F|0E 3D 5C|0E 3D 54|0E 3D 52|0E 3D 60|0E 3D 61`
    .split('|')
    .map(stream);
const streams = fc
  .array(
    fc.oneof(fc.constantFrom(...OPENINGS), fc.uint8Array({ min: 0x40, max: 0x7f, maxLength: 12 }), {
      weight: 1,
      arbitrary: fc.uint8Array({ maxLength: 2 }),
    }),
    { maxLength: 150, size: 'max' },
  )
  .map(concat);

function outcome(profile, octets, readSize) {
  const pages = [];
  const terminal = new Terminal(profile, { pageEnds: (at) => pages.push(at) });
  for (let at = 0; at < octets.length; at += readSize)
    terminal.write(octets.subarray(at, at + readSize));
  terminal.finish();
  return JSON.stringify([pages, terminal.view()], (_, value) =>
    ArrayBuffer.isView(value) ? Buffer.from(value.buffer).toString('base64') : value,
  );
}

describe.each(['naplps', 'telidon'])('%s', (profile) => {
  test('gives the same picture and pages however the stream is cut', () => {
    const property = fc.property(streams, fc.integer({ min: 1, max: 5 }), (octets, size) => {
      expect(outcome(profile, octets, size) === outcome(profile, octets, 1e6)).toBe(true);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('ends at the same picture whether its waits are kept or skipped', () => {
    const property = fc.property(streams, (octets) => {
      // No macro is called, since one that calls itself has no end to compare.
      const plain = octets.filter((octet) => octet !== 0x7a);
      let waiting = false;
      const terminal = new Terminal(profile, { wait: () => (waiting = true) });
      terminal.write(plain);
      terminal.finish();
      while (waiting) {
        waiting = false;
        terminal.proceed();
      }
      expect(terminal.view().drawing.captions).toEqual(readPage(plain, profile).drawing.captions);
      expect(terminal.view().drawing.marks.length).toBe(
        readPage(plain, profile).drawing.marks.length,
      );
    });
    fc.assert(property, { numRuns: 20 });
  });

  test('makes of any octets an opaque picture, and text that Teletex can carry', () => {
    const property = fc.property(streams, (octets) => {
      const view = readPage(octets, profile);
      const { rows } = viewData(view);
      expect(rows.length).toBeGreaterThanOrEqual(24);
      expect(new Set(rows.map((row) => [...row].length)).size).toBe(1);
      expect(rows.join('')).not.toMatch(/\p{Cc}/u);
      const data = new Uint8Array(16 * 12 * 4);
      paint(view, { width: 16, height: 12, data }, { time: 0 });
      expect(data.filter((octet, at) => at % 4 === 3 && octet !== 255)).toHaveLength(0);
      const draft = draftFromView(view);
      const paragraphs = [{ runs: [{ text: 'Page' }] }, ...draft.paragraphs];
      expect(prepareDraft({ ...draft, paragraphs }).notes).toEqual([]);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('gives views that later octets do not change', () => {
    const property = fc.property(streams, streams, (first, later) => {
      const terminal = new Terminal(profile);
      terminal.write(first);
      const { drawing } = terminal.view();
      const before = JSON.stringify(drawing);
      terminal.write(later);
      expect(JSON.stringify(drawing) === before).toBe(true);
    });
    fc.assert(property, { numRuns: 10 });
  });

  test('keeps a picture that never ends within bounds, and still shows its first figure', () => {
    const first = `33 ${xy([200, 150], [20, 20])}`;
    const screen = drawn(profile, `0E ${first} 26 ${`${xy([9, 9])} `.repeat(35_000)}`);
    expect(screen.drawing().marks.length).toBeLessThan(30_000);
    expect(screen.at([[210, 160], [190, 160]])).toEqual([0xffffff, 0]); // prettier-ignore
  });
});

test('a polygon has just the pixels from which a ray crosses its edges an odd number of times', () => {
  // The odd fractions keep every centre of a pixel off the edges.
  const corner = fc.record({
    x: fc.integer({ min: -8, max: 24 }).map((x) => x + 0.1037),
    y: fc.integer({ min: -8, max: 24 }).map((y) => y + 0.2713),
  });
  const property = fc.property(fc.array(corner, { minLength: 3, maxLength: 9 }), (points) => {
    const plane = new Plane(16, 16, 0);
    plane.polygon(points, plane.solid(1));
    const inside = (x, y) =>
      points.filter((b, at) => {
        const a = points.at(at - 1);
        return a.y < y !== b.y < y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
      }).length % 2;
    expect(plane.inks).toEqual(plane.inks.map((_, at) => inside((at % 16) + 0.5, (at >> 4) + 0.5)));
  });
  fc.assert(property);
});
