/** Code extension (X3.110 §4.3): which of six sets each half of the code table stands for. */

/** A set that we do not know is `null`, and its characters do nothing. */
export type SetName = 'primary' | 'supplementary' | 'pdi' | 'mosaic' | 'macro' | 'drcs' | 'null';

/** By what follows the intermediate that names the G set. */
const FINALS: Readonly<Record<string, SetName>> = {
  B: 'primary',
  '|': 'supplementary',
  W: 'pdi',
  '}': 'mosaic',
  z: 'macro',
  ' z': 'macro',
  '{': 'drcs',
  ' {': 'drcs',
};

/** The locking shifts, by the octet after ESC. */
const SHIFTS: Readonly<Record<string, readonly [half: 'left' | 'right', g: number]>> = {
  n: ['left', 2],
  o: ['left', 3],
  '~': ['right', 1],
  k: ['right', 1],
  '}': ['right', 2],
  l: ['right', 2],
  '|': ['right', 3],
  m: ['right', 3],
};

export class CodeSets {
  left = 0;
  right = 1;
  private readonly designated: SetName[] = ['primary', 'pdi', 'supplementary', 'mosaic'];

  set(g: number): SetName {
    return this.designated[g] ?? 'null';
  }

  setOf(octet: number): SetName {
    return this.set(octet < 0x80 ? this.left : this.right);
  }

  /** Obeys an escape sequence, given without its ESC, if it is a shift or a designation. */
  escape(sequence: string): void {
    const shift = sequence.length === 1 ? SHIFTS[sequence] : undefined;
    if (shift) this[shift[0]] = shift[1];
    const [, multiple, intermediate, rest = ''] = /^(\$)?([(-+\-./])?(.+)$/.exec(sequence) ?? [];
    if (multiple === undefined && intermediate === undefined) return;
    // Sets of several octets, such as kanji, go to G0 if no other is named.
    const g = (intermediate ?? '(').charCodeAt(0) & 3;
    this.designated[g] = (multiple === undefined ? FINALS[rest] : undefined) ?? 'null';
  }
}
