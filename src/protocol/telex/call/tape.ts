/**
 * Text on its way to a machine, held back by the count of codes that it has printed.
 *
 * TCP is thousands of times faster than a teleprinter, and a station's buffer is small. Codes are
 * made at the last moment, as both directions share one shift and one carriage: whatever the other
 * end sends may move either.
 */
import { Queue } from '../../core/queue';
import { TypeBasket, WRU } from '../text/ita2';

/** How many codes may be on their way. It is five seconds of printing. */
const MOST_AHEAD = 32;
const COUNT_MODULUS = 256;

export class Tape {
  private readonly basket = new TypeBasket();
  private text = '';
  private position = 0;
  private urgent = '';
  /** The carriage is not where our text left it. */
  private displaced = false;
  /** For each code that is not yet acknowledged, what it prints. */
  private readonly unprinted = new Queue<string>();
  /** The count at which everything sent will have been printed. */
  private goal = 0;
  private ahead = 0;

  get idle(): boolean {
    return this.unprinted.length === 0 && this.urgent === '' && this.position === this.text.length;
  }

  add(text: string): void {
    this.text = this.text.slice(this.position) + text;
    this.position = 0;
  }

  /** Goes before the text, which then goes on in a new line. */
  interject(text: string): void {
    this.urgent ||= text;
  }

  /** The other end has sent something. */
  disturb(movedCarriage: boolean): void {
    this.basket.shift = undefined;
    this.displaced ||= movedCarriage;
  }

  /** Takes this count as the machine's zero. */
  startAt(count: number): void {
    this.goal = count;
  }

  /** The codes that may be sent now. */
  take(): number[] {
    const codes: number[] = [];
    for (;;) {
      const { shift } = this.basket;
      const text = this.nextText();
      const group = this.basket.encode(text);
      if (text === '' || this.ahead + group.length > MOST_AHEAD) {
        this.basket.shift = shift;
        return codes;
      }
      this.advance(text);
      codes.push(...group);
      group.forEach((_, at) => this.unprinted.push(at === group.length - 1 ? text : ''));
      this.ahead += group.length;
      this.goal = (this.goal + group.length) % COUNT_MODULUS;
    }
  }

  /** Gives what has been printed since, or undefined if the count shows no progress. */
  acknowledge(count: number): string | undefined {
    this.ahead = (this.goal - count + COUNT_MODULUS) % COUNT_MODULUS;
    // A count past all that we sent includes codes of the machine's own.
    if (this.ahead > COUNT_MODULUS / 2) [this.goal, this.ahead] = [count, 0];
    if (this.unprinted.length <= this.ahead) return undefined;
    let printed = '';
    while (this.unprinted.length > this.ahead) printed += this.unprinted.shift() ?? '';
    return printed;
  }

  /** One character, and with it the new line that it needs: apart, chatter could starve the text. */
  private nextText(): string {
    if (this.urgent !== '') return this.urgent.charAt(0);
    const character = this.text.charAt(this.position);
    return this.displaced && !['', '\n', WRU].includes(character) ? `\n${character}` : character;
  }

  private advance(text: string): void {
    if (this.urgent !== '') {
      this.urgent = this.urgent.slice(1);
      this.displaced = true;
    } else {
      this.position += 1;
      if (text !== WRU) this.displaced = false;
    }
  }
}
