/**
 * Tabs. The author's type was narrower than ours, so two things are kept apart: which stop a tab
 * reached on the author's page, and the column that this stop has on ours.
 */
import type { TabStop, TextBlock } from './flow';
import { sentWidth } from './set-line';

/** The columns to which stops were pushed by long text, by their position. Neighbours share them. */
export type PushedStops = Map<number, number>;

/** With no stop set there is one each half inch, which holds about eight of the author's letters. */
const USUAL_STOP = 720;
const USUAL_COLUMNS = 8;
const FURTHEST_PUSH = 12;

/** Roughly, in twips, for a proportional type of 11 points. */
function authorsWidth(text: string): number {
  const count = (letters: RegExp): number => text.match(letters)?.length ?? 0;
  return 110 * text.length - 50 * count(/[ !'(),./:;Ifijlrt-]/g) + 60 * count(/[MWmw]/g);
}

export class Tabulator {
  private readonly stops: TabStop[];
  /** Where the author's text has got to, and the last place that is known on both pages. */
  private reached = 0;
  private anchor = { position: 0, column: 0 };

  constructor(
    { tabs = [], first = 0, left = 0 }: TextBlock,
    private readonly twipsPerColumn: number,
    private readonly pushed: PushedStops,
  ) {
    // A hanging indent is a stop too.
    const hanging: TabStop[] = first < 0 ? [{ position: left }] : [];
    this.stops = [...tabs, ...hanging].sort((a, b) => a.position - b.position);
  }

  startAt(column: number, position = column * this.twipsPerColumn): void {
    this.anchor = { position, column };
    this.reached = position;
  }

  pass(text: string): void {
    this.reached += authorsWidth(text);
  }

  /** Where the text after a tab starts, on a line that is filled to `column` and ends at `end`. */
  tab(column: number, text: string, end: number): { column: number; leader?: string | undefined } {
    const stop = this.stops.find(({ position }) => position > this.reached);
    const position = stop?.position ?? (Math.floor(this.reached / USUAL_STOP) + 1) * USUAL_STOP;
    const steps = position / USUAL_STOP - Math.floor(this.anchor.position / USUAL_STOP);
    const own = stop
      ? Math.round(position / this.twipsPerColumn)
      : this.anchor.column + steps * USUAL_COLUMNS;
    const before = widthBefore(stop, text);
    const least = column + 1 + before;
    const place = Math.max(own, least, this.pushed.get(position) ?? 0);
    if (least === place && place <= own + FURTHEST_PUSH) this.pushed.set(position, place);
    this.startAt(place, position);
    if (before > 0) this.reached -= authorsWidth(text.slice(0, before));

    // A short text moves left to stay on its line.
    const latest = end - sentWidth(text);
    const furthest = latest > column && latest > end / 2 ? latest : end;
    return {
      column: Math.max(column + 1, Math.min(place - before, furthest)),
      leader: stop?.leader,
    };
  }
}

/** How much of the text after a tab stands to the left of its stop. */
function widthBefore(stop: TabStop | undefined, text: string): number {
  if (stop?.align === undefined) return 0;
  if (stop.align === 'centre') return sentWidth(text) >> 1;
  const point = stop.align === 'decimal' ? text.search(/[.,]\d{0,2}(?!\d)\D*$/) : -1;
  return sentWidth(point < 0 ? text : text.slice(0, point));
}
