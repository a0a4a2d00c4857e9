/** RTF has no tables, only paragraphs that say how deep they stand, and rows with their cells' edges. */
import {
  type FlowBlock,
  type FlowTable,
  MOST_COLUMNS,
  type TableCell,
  unframed,
} from '../flow/flow';
import type { RtfWord } from './syntax';

interface RowShape {
  left: number;
  /** Each cell's right edge. A cell that is `merged` is part of the one to its left. */
  readonly cells: { readonly right: number; readonly merged: boolean }[];
}

/** The table that is open at one depth. */
interface OpenTable {
  readonly rows: { readonly shape: RowShape; readonly cells: FlowBlock[][] }[];
  cells: FlowBlock[][];
  blocks: FlowBlock[];
}

/** Edges that are closer than this are one. */
const SLACK = 120;
const USUAL_CELL = 1440;

export class RtfTables {
  private readonly outside: FlowBlock[] = [];
  private readonly open: OpenTable[] = [];
  private shape: RowShape = { left: 0, cells: [] };
  private merged = false;

  /** Takes the words that describe a row, which may come before its cells or after them. */
  describe({ name, value = 0 }: RtfWord): void {
    if (name === 'trowd') this.shape = { left: 0, cells: [] };
    else if (name === 'trleft') this.shape.left = value;
    else if (name === 'clmrg') this.merged = true;
    else if (name === 'cellx') {
      this.shape.cells.push({ right: value, merged: this.merged });
      this.merged = false;
    }
  }

  add(blocks: readonly FlowBlock[], depth: number): void {
    const target = this.reach(depth)?.blocks ?? this.outside;
    for (const block of blocks) target.push(block);
  }

  endCell(depth: number): void {
    const table = this.reach(depth);
    table?.cells.push(table.blocks.splice(0));
  }

  endRow(depth: number): void {
    const table = this.reach(depth);
    table?.rows.push({ shape: this.shape, cells: table.cells.splice(0) });
  }

  finish(): FlowBlock[] {
    this.reach(0);
    return this.outside;
  }

  /** Opens and closes tables until that many are open. */
  private reach(depth: number): OpenTable | undefined {
    while (this.open.length < depth) this.open.push({ rows: [], cells: [], blocks: [] });
    for (let table; this.open.length > depth && (table = this.open.pop());) {
      const { rows, cells, blocks } = table;
      if (cells.length > 0) rows.push({ shape: this.shape, cells });
      this.add([...(rows.length > 0 ? unframed(tableOf(rows)) : []), ...blocks], this.open.length);
    }
    return this.open.at(-1);
  }
}

/** The columns are made by the edges of all rows together. */
function tableOf(rows: OpenTable['rows']): FlowTable {
  const edgesOf = ({ shape, cells }: (typeof rows)[number]): number[] => {
    const edges = [shape.left];
    cells.forEach((_, at) => {
      const left = edges[at] ?? 0;
      edges.push(Math.max(left + SLACK + 1, shape.cells[at]?.right ?? left + USUAL_CELL));
    });
    return edges;
  };
  const grid: number[] = [];
  const columns = new Map<number, number>();
  for (const edge of [...new Set(rows.flatMap(edgesOf))].sort((a, b) => a - b)) {
    if (edge - (grid.at(-1) ?? -Infinity) > SLACK) grid.push(edge);
    columns.set(edge, grid.length - 1);
  }
  const placed = rows.map((row) => {
    const edges = edgesOf(row).map((edge) => columns.get(edge) ?? 0);
    const cells: TableCell[] = [];
    row.cells.forEach((own, at) => {
      const first = row.shape.cells[at]?.merged ? cells.pop() : undefined;
      const column = first?.column ?? edges[at] ?? 0;
      const span = Math.min(MOST_COLUMNS, (edges[at + 1] ?? 0) - column);
      cells.push({ column, span, blocks: first ? [...first.blocks, ...own] : own });
    });
    return cells;
  });
  return {
    kind: 'table',
    rows: placed,
    widths: grid.slice(1).map((edge, at) => edge - (grid[at] ?? 0)),
  };
}
