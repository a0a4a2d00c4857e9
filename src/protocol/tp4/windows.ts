/** The two directions of data in class 4 (ISO 8073 §12.2.3). TPDUs are counted from the start. */
import { TPDU_NUMBERS, type DataTpdu } from './wire/tpdu';

/** The most that the normal format can grant. Data is passed on as it comes, so it never shrinks. */
export const OUR_CREDIT = 15;

type Piece = Pick<DataTpdu, 'data' | 'end'>;
type Numbered = Pick<DataTpdu, 'data' | 'end' | 'number'>;

const ahead = (number: number, count: number): number =>
  (number - (count % TPDU_NUMBERS) + TPDU_NUMBERS) % TPDU_NUMBERS;

/** Keeps each DT until it is acknowledged. */
export class SendingWindow {
  private acknowledged = 0;
  /** The count up to which the other end's credit goes. */
  private limit = 0;
  private readonly kept: { readonly piece: Numbered; due: boolean }[] = [];

  get oldest(): Numbered | undefined {
    return this.kept[0]?.piece;
  }

  get open(): boolean {
    return this.acknowledged + this.kept.length < this.limit;
  }

  add({ data, end }: Piece): Numbered {
    const piece = { data, end, number: (this.acknowledged + this.kept.length) % TPDU_NUMBERS };
    this.kept.push({ piece, due: false });
    return piece;
  }

  /** Whether anything was newly acknowledged. An AK that was overtaken by a later one does nothing. */
  acknowledge(next: number, credit: number): boolean {
    const count = ahead(next, this.acknowledged);
    if (count > this.kept.length) return false;
    this.kept.splice(0, count);
    this.acknowledged += count;
    this.limit = Math.max(count > 0 ? 0 : this.limit, this.acknowledged + credit);
    return count > 0;
  }

  /** So many of the oldest are to be sent again. */
  repeat(count: number): void {
    for (const entry of this.kept.slice(0, count)) entry.due = true;
  }

  nextRepeat(): Numbered | undefined {
    const entry = this.kept.find(({ due }, at) => due && this.acknowledged + at < this.limit);
    if (entry) entry.due = false;
    return entry?.piece;
  }
}

/** Puts DTs in order. What comes early within the credit is held, and the rest is dropped. */
export class ReceivingWindow {
  private readonly early = new Map<number, Piece>();

  constructor(private delivered = 0) {}

  get next(): number {
    return this.delivered % TPDU_NUMBERS;
  }

  awaits(number: number): boolean {
    return ahead(number, this.delivered) < OUR_CREDIT && !this.early.has(number);
  }

  /** Gives those that are now in sequence. */
  take(tpdu: DataTpdu): Piece[] {
    if (this.awaits(tpdu.number)) this.early.set(tpdu.number, tpdu);
    const ready: Piece[] = [];
    for (let piece = this.early.get(this.next); piece; piece = this.early.get(this.next)) {
      this.early.delete(this.next);
      this.delivered += 1;
      ready.push(piece);
    }
    return ready;
  }
}
