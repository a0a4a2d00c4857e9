import type { Pitch, Run, Shift } from './page';

/** A cell's rendition, as bits. */
export const UNDERLINE = 1;
export const LOWERED = 2;
export const RAISED = 4;

const SHIFTS: Readonly<Record<number, Shift>> = { [LOWERED]: 'subscript', [RAISED]: 'superscript' };

/** What one pass of the carriage has left on a line: a character and a rendition for each column. */
export class Pass {
  private readonly characters: string[] = [];
  private readonly styles: number[] = [];

  constructor(
    public start: number,
    readonly pitch: Pitch,
  ) {}

  get end(): number {
    return this.start + this.characters.length;
  }

  /** Prints a character, unless that would hide the one already there. */
  strike(column: number, character: string, style: number): boolean {
    if (column === this.end) {
      this.characters.push(character);
      this.styles.push(style);
      return true;
    }
    if (this.clashes(column, character, style)) return false;
    this.reach(column);
    const at = column - this.start;
    const old = this.characters[at] ?? ' ';
    const oldStyle = this.styles[at] ?? 0;
    const keepsOld = character === ' ' || (character === '_' && old !== ' ');
    const hidden = keepsOld ? character : old;
    const ruled = hidden === '_' && old !== character ? UNDERLINE : (style | oldStyle) & UNDERLINE;
    this.characters[at] = keepsOld ? old : character;
    this.styles[at] = (keepsOld ? oldStyle : style) | ruled;
    return true;
  }

  /** Takes in a later pass if it only underlines, strikes twice or fills gaps. */
  absorb(later: Pass): boolean {
    const each = (act: 'clashes' | 'strike') => (character: string, at: number) =>
      this[act](later.start + at, character, later.styles[at] ?? 0);
    if (later.pitch !== this.pitch || later.characters.some(each('clashes'))) return false;
    return later.characters.every(each('strike'));
  }

  runs(): Run[] {
    const { characters, styles } = this;
    const runs: Run[] = [];
    for (let from = 0, to = 1; from < characters.length; to++) {
      const style = styles[from] ?? 0;
      if (to < styles.length && styles[to] === style) continue;
      const shift = SHIFTS[style & ~UNDERLINE];
      runs.push({
        text: characters.slice(from, to).join(''),
        ...(style & UNDERLINE ? { underline: true } : {}),
        ...(shift ? { shift } : {}),
      });
      from = to;
    }
    return runs;
  }

  clashes(column: number, character: string, style: number): boolean {
    const at = column - this.start;
    const old = this.characters[at] ?? ' ';
    if (' _'.includes(old) || ' _'.includes(character)) return false;
    return old !== character || ((this.styles[at] ?? 0) | UNDERLINE) !== (style | UNDERLINE);
  }

  private reach(column: number): void {
    for (; this.start > column; this.start--) {
      this.characters.unshift(' ');
      this.styles.unshift(0);
    }
    while (this.end <= column) this.strike(this.end, ' ', 0);
  }
}
