import { CR, LF, NUL } from '../core/characters';
import { isContinuation, isControl } from './characters';
import { LineFeed, type ParameterValues } from './parameters';

/** The bits of parameter 21 for checking and for making parity. Its value 4 leaves bit 8 to the data. */
const PARITY_IN_USE = 1 | 2;

interface PresenterUser {
  show(octets: Uint8Array): void;
  /** A page is full, and the rest waits for `turnPage`. */
  pageFull(): void;
}

/** Lays the host's text out for the terminal: parameters 9, 10, 13, 14, 21 and 22. */
export class Presenter {
  private held: Uint8Array[] = [];
  private stopped = false;
  private column = 0;
  private lines = 0;

  constructor(
    private readonly values: Readonly<ParameterValues>,
    private readonly user: PresenterUser,
  ) {}

  get atEndOfPage(): boolean {
    return this.values.pageWait > 0 && this.lines >= this.values.pageWait;
  }

  /** Text would be held, so the host should send no more. */
  get holding(): boolean {
    return this.stopped || this.atEndOfPage;
  }

  add(text: Uint8Array): void {
    this.held.push(text);
    this.present();
  }

  stop(stopped: boolean): void {
    this.stopped = stopped;
    this.present();
  }

  turnPage(): void {
    this.lines = 0;
    this.present();
  }

  discard(): void {
    this.held = [];
  }

  /** Shows all that is held, for the end of a call. */
  flush(): void {
    const shown: number[] = [];
    for (const text of this.held.splice(0)) for (const octet of text) this.layOut(octet, shown);
    this.lines = 0;
    if (shown.length > 0) this.user.show(Uint8Array.from(shown));
  }

  private present(): void {
    if (this.holding) return;
    const shown: number[] = [];
    for (let text = this.held.shift(); text; text = this.held.shift()) {
      const last = text.findIndex((octet) => this.layOut(octet, shown));
      if (last < 0) continue;
      this.held.unshift(text.subarray(last + 1));
      break;
    }
    if (shown.length > 0) this.user.show(Uint8Array.from(shown));
    if (this.atEndOfPage) this.user.pageFull();
  }

  /** True when the page is full. */
  private layOut(octet: number, shown: number[]): boolean {
    const { parity, lineFolding, lineFeed } = this.values;
    // Our terminal has no parity bit to check or to make.
    const code = parity & PARITY_IN_USE ? octet & 0x7f : octet;
    if (!isControl(code) && !isContinuation(code)) {
      if (lineFolding > 0 && this.column >= lineFolding) {
        this.move(CR, shown);
        this.move(LF, shown);
      }
      this.column += 1;
    }
    if (code === CR || code === LF) this.move(code, shown);
    else shown.push(code);
    if (code === CR && lineFeed & LineFeed.toTerminal) this.move(LF, shown);
    return this.atEndOfPage;
  }

  private move(code: number, shown: number[]): void {
    const { returnPadding, lineFeedPadding, pageWait } = this.values;
    if (code === CR) this.column = 0;
    else if (pageWait > 0) this.lines += 1;
    shown.push(code, ...new Array<number>(code === CR ? returnPadding : lineFeedPadding).fill(NUL));
  }
}
