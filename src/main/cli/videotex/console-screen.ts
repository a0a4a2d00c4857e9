import { printable } from '../../../protocol/core/octets';
import type { Point } from '../../../protocol/videotex/geometry/drawing';
import type { Position, View } from '../../../protocol/videotex/screen/view';
import { type ConsoleLook, consolePicture } from './console-picture';

/** The second screen, no wrapping, reports of clicks, and marks around what is pasted. */
const ENTER = '\x1b[?1049h\x1b[?7l\x1b[?1000h\x1b[?1006h\x1b[?2004h';
const LEAVE = '\x1b[0m\x1b[?2004l\x1b[?1006l\x1b[?1000l\x1b[?7h\x1b[?25h\x1b[?1049l';
const GUTTER = 2;
const NARROWEST_NOTES = 20;

const moveTo = (row: number, column: number): string => `\x1b[${row + 1};${column + 1}H`;

interface Frame {
  readonly view: View;
  /** They stand beside the page, where there is room. */
  readonly notes: readonly string[];
  /** It stands under the page if the notes have no room, and on its last row if it is `urgent`. */
  readonly status: string;
  readonly urgent: boolean;
}

/** The whole of a text console. Only the lines that have changed are written. */
export class ConsoleScreen {
  private page = { columns: 1, rows: 1 };
  private shown: string[] = [];
  /** The place in the page of the console's top left corner. */
  private origin: Position = { row: 0, column: 0 };

  constructor(private readonly output: NodeJS.WriteStream) {
    output.write(ENTER);
  }

  /** After a change of size, nothing is known of what the console shows. */
  forget(): void {
    this.shown = [];
  }

  draw({ view, notes, status, urgent }: Frame, look: ConsoleLook): void {
    const [columns, rows] = [this.output.columns || 80, this.output.rows || 24];
    const { lines, width, page, margin } = consolePicture(view, columns, rows, look);
    // A Minitel has one row more than most consoles. Its status row gives way, unless it has the cursor.
    const hidden = Math.max(0, lines.length - rows);
    const top = Math.min(hidden, view.cursor?.row ?? Number(view.profile === 'minitel'));
    this.page = page;
    this.origin = { row: top - margin, column: -margin };

    const room = columns - width - GUTTER;
    const hasNotes = room >= NARROWEST_NOTES;
    const wanted = Array.from({ length: rows }, (_, row) => {
      const note = hasNotes ? printable(notes[row] ?? '').slice(0, room) : '';
      return (lines[top + row] ?? '') + (note && moveTo(row, width + GUTTER) + note);
    });
    if (urgent || (!hasNotes && lines.length < rows)) {
      wanted[Math.min(lines.length, rows - 1)] =
        `\x1b[7m${printable(status).slice(0, columns)}\x1b[0m`;
    }
    const changes = wanted.map((text, row) =>
      text === this.shown[row] ? '' : `${moveTo(row, 0)}\x1b[2K${text}`,
    );
    const { cursor } = view;
    const place =
      cursor && moveTo(cursor.row - this.origin.row, cursor.column - this.origin.column);
    this.shown = wanted;
    this.output.write(`\x1b[?25l${changes.join('')}${place ? `${place}\x1b[?25h` : ''}`);
  }

  /** The middle of one of the console's cells, in fractions of the page. */
  inPage({ row, column }: Position): Point {
    const { origin, page } = this;
    return {
      x: (column + origin.column + 0.5) / page.columns,
      y: (row + origin.row + 0.5) / page.rows,
    };
  }

  close(): void {
    this.output.write(LEAVE);
  }
}
