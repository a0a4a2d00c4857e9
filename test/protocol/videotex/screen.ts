import { toHex } from '../../../src/protocol/core/octets';
import { paint } from '../../../src/protocol/videotex/paint/paint';
import { Terminal } from '../../../src/protocol/videotex/terminal/terminal';
import { viewData, viewRows } from '../../../src/protocol/videotex/screen/text';
import { hex } from '../../support/octets';

/** Hexadecimal octets, with text between single quotes: `1B 41 'red'`. */
export const stream = (text) =>
  hex(text.replace(/'([^']*)'/g, (_, word) => Buffer.from(word, 'latin1').toString('hex')));

/** A terminal that has received `text`. Rows and columns count from 0 in the view. */
export function shown(profile, text = '', settings = {}) {
  const [sent, events] = [[], []];
  const terminal = new Terminal(
    profile,
    {
      send: (octets) => sent.push(...octets),
      bell: () => events.push('bell'),
      hangUp: () => events.push('hang up'),
      pageEnds: (offset) => events.push(`${viewRows(terminal.view()).join('').trim()} ${offset}`),
    },
    settings,
  );
  const screen = {
    terminal,
    events,
    write: (more) => (terminal.write(stream(more)), screen),
    /** What was sent since the last look. */
    sent: () => toHex(sent.splice(0)),
    row: (row) => viewRows(terminal.view())[row].trimEnd(),
    text: () => viewRows(terminal.view()).join('').trim(),
    cell: (row, column) => terminal.view().rows[row][column],
    /** One field of the first `count` cells of a row. */
    cells: (row, count, field) =>
      terminal
        .view()
        .rows[row].slice(0, count)
        .map((cell) => cell[field]),
    fg: (row, count) => viewData(terminal.view()).fg[row].slice(0, count),
    bg: (row, count) => viewData(terminal.view()).bg[row].slice(0, count),
    /** Paints, by default at 640 by 480, and gives a way to read 0xRRGGBB at a point. */
    painted(options = {}, width = 640, height = 480) {
      const data = Buffer.alloc(width * height * 4);
      paint(terminal.view(), { width, height, data }, options);
      return (x, y) => data.readUIntBE((y * width + x) * 4, 3);
    },
  };
  return screen.write(text);
}
