import { BS, CR, DEL, LF, SPACE } from '../core/characters';
import { latin1Octets } from '../core/octets';
import { echoClass, forwardingClass, isContinuation, isControl } from './characters';
import { Echo, LineFeed, type ParameterValues } from './parameters';

/** Values of parameter 19. Higher ones are the character to show. */
const EditingSignals = { none: 0, printer: 1, screen: 2 } as const;

/** What has been typed and not yet forwarded, with its echo and its editing. */
export class LineEditor {
  private codes: number[] = [];

  constructor(
    private readonly values: Readonly<ParameterValues>,
    /** The value of parameter 2 that holds for this line. */
    private readonly echo: () => number,
    private readonly show: (octets: ArrayLike<number>) => void,
  ) {}

  get length(): number {
    return this.codes.length;
  }

  add(code: number): void {
    const { echoMask, forwarding, lineFeed } = this.values;
    const echo = this.echo();
    this.codes.push(code);
    if (echo === Echo.none || echoMask & echoClass(code)) return;
    if (echo === Echo.allButForwarding && forwarding & forwardingClass(code)) return;
    this.show(code === CR && lineFeed & LineFeed.inEcho ? [CR, LF] : this.masked([code]));
  }

  /** Adds a character that was not typed, and is not echoed. */
  insert(code: number): void {
    this.codes.push(code);
  }

  /** Obeys the character if it is one of parameters 16 to 18. */
  edit(code: number): boolean {
    const { characterDelete, lineDelete, lineDisplay, editingSignals } = this.values;
    if (code === 0) return false;
    // Values above DEL name a Videotex terminal's keys for correction, for which ours stands in.
    if (code === Math.min(characterDelete, DEL)) this.deleteCharacter();
    else if (code === lineDisplay) this.show([CR, LF, ...this.masked(this.codes)]);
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
    if (this.codes.length === 0) return;
    // A whole UTF-8 character goes. With no first octet before them, its others are Latin-1.
    const first = this.codes.map(isContinuation).lastIndexOf(false);
    this.codes.splice((this.codes[first] ?? 0) > DEL ? first : -1);
    if (this.echo() === Echo.none || editingSignals === EditingSignals.none) return;
    if (editingSignals === EditingSignals.screen) this.show([BS, SPACE, BS]);
    else
      this.show(editingSignals === EditingSignals.printer ? latin1Octets('\\') : [editingSignals]);
  }

  take(): Uint8Array {
    return Uint8Array.from(this.codes.splice(0));
  }

  /** As they are shown, which for a password may be one character for all. */
  private masked(codes: readonly number[]): readonly number[] {
    const echo = this.echo();
    if (echo < SPACE) return codes;
    return codes.flatMap((code) => (isContinuation(code) ? [] : isControl(code) ? code : echo));
  }
}
