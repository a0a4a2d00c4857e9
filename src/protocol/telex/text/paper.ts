/** Turns what a caller prints into lines, so that nothing is overprinted and nothing runs off the page. */
import { foldLine } from './convert';

/** The basic page's width, which is also that of American machines. */
const COLUMNS = 72;

export class TelexPaper {
  private line = '';
  /** CR has come, and no LF since. */
  private returned = false;
  /** Empty lines are held back until text follows, so that there are none at the head or the foot. */
  private emptyLines: number | undefined;
  private finished: string[] = [];

  /** Gives the lines that this text ends. */
  strike(text: string): string[] {
    for (const character of text) {
      if (character === '\r') this.returned = true;
      else if (character === '\n') this.feed();
      else if (!/\p{Cc}/u.test(character)) this.print(character);
    }
    return this.finished.splice(0);
  }

  /** Gives the line that was left open, if any. */
  tearOff(): string[] {
    return this.strike('\n');
  }

  private print(character: string): void {
    if (this.returned && this.line.trim() !== '') this.feed();
    if (this.returned) this.line = '';
    this.returned = false;
    if (character === ' ' && this.line.length > COLUMNS) return;
    this.line += character;
    if (character === ' ' || this.line.length <= COLUMNS) return;
    const pieces = foldLine(this.line, COLUMNS);
    this.line = pieces.pop() ?? '';
    for (const piece of pieces) this.finish(piece);
  }

  private feed(): void {
    const text = this.line.trimEnd();
    this.line = '';
    this.returned = false;
    if (text !== '') this.finish(text);
    else if (this.emptyLines !== undefined) this.emptyLines += 1;
  }

  private finish(text: string): void {
    for (let left = this.emptyLines ?? 0; left > 0; left--) this.finished.push('');
    this.finished.push(text);
    this.emptyLines = 0;
  }
}
