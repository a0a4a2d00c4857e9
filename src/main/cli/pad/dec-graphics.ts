/** DEC Special Graphics, from 5F to 7E. */
const GRAPHICS = ' ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·';
const FIRST_GRAPHIC = 0x5f;
const SHIFT_OUT = '\x0e';
const SHIFT_IN = '\x0f';

interface Sets {
  /** Whether G0 and G1 hold the graphics. */
  readonly graphic: readonly [boolean, boolean];
  readonly shifted: boolean;
}

const PLAIN: Sets = { graphic: [false, false], shifted: false };

/**
 * A VT100's line drawing, turned into Unicode. So it shows in a file too, and a call that breaks
 * off in the middle of a box cannot leave the user's terminal in the wrong set.
 */
export class DecGraphics {
  private sets = PLAIN;
  private saved = PLAIN;

  /** Notes what an escape sequence, given without its ESC, does to the sets. */
  obey(sequence: string): void {
    const [g0, g1] = this.sets.graphic;
    const graphic = /^.[02]$/.test(sequence);
    if (sequence.startsWith('(')) this.sets = { ...this.sets, graphic: [graphic, g1] };
    else if (sequence.startsWith(')')) this.sets = { ...this.sets, graphic: [g0, graphic] };
    else if (sequence === '7') this.saved = this.sets;
    else if (sequence === '8') this.sets = this.saved;
    else if (sequence === 'c' || sequence === '[!p') this.sets = PLAIN;
  }

  translate(character: string): string {
    if (character === SHIFT_OUT || character === SHIFT_IN) {
      this.sets = { ...this.sets, shifted: character === SHIFT_OUT };
    }
    const { graphic, shifted } = this.sets;
    const drawn = graphic[shifted ? 1 : 0] && GRAPHICS[character.charCodeAt(0) - FIRST_GRAPHIC];
    return drawn || character;
  }
}
