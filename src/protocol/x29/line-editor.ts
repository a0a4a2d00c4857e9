import { BS, CR, LF, SPACE } from '../core/characters';
import { latin1Octets } from '../core/octets';
import { echoClass, isContinuation } from './characters';
import { LineFeed, type ParameterValues } from './parameters';

/** Values of parameter 19. Higher ones are the character to show. */
const EditingSignals = { none: 0, printer: 1, screen: 2 } as const;

/** What has been typed and not yet forwarded, with its echo and its editing. */
export class LineEditor {
  private codes: number[] = [];

  constructor(
    private readonly values: Readonly<ParameterValues>,
    private readonly echoes: () => boolean,
    private readonly show: (octets: ArrayLike<number>) => void,
  ) {}

  get length(): number {
    return this.codes.length;
  }

  add(code: number): void {
    const { echoMask, lineFeed } = this.values;
    this.codes.push(code);
    if (!this.echoes() || echoMask & echoClass(code)) return;
    this.show(code === CR && lineFeed & LineFeed.inEcho ? [CR, LF] : [code]);
  }

  /** Adds a character that was not typed, and is not echoed. */
  insert(code: number): void {
    this.codes.push(code);
  }

  /** Obeys the character if it is one of parameters 16 to 18. */
  edit(code: number): boolean {
    const { characterDelete, lineDelete, lineDisplay, editingSignals } = this.values;
    if (code === 0) return false;
    if (code === characterDelete) this.deleteCharacter();
    else if (code === lineDisplay) this.show([CR, LF, ...this.codes]);
    else if (code !== lineDelete) return false;
    else if (editingSignals === EditingSignals.screen) {
      while (this.codes.length > 0) this.deleteCharacter();
    } else {
      this.codes = [];
      if (editingSignals !== EditingSignals.none) this.show(latin1Octets('XXX\r\n'));
    }
    return true;
  }

  deleteCharacter(): void {
    const { editingSignals } = this.values;
    let code = this.codes.pop();
    if (code === undefined) return;
    while (code !== undefined && isContinuation(code)) code = this.codes.pop();
    if (!this.echoes() || editingSignals === EditingSignals.none) return;
    if (editingSignals === EditingSignals.screen) this.show([BS, SPACE, BS]);
    else
      this.show(editingSignals === EditingSignals.printer ? latin1Octets('\\') : [editingSignals]);
  }

  take(): Uint8Array {
    return Uint8Array.from(this.codes.splice(0));
  }
}
