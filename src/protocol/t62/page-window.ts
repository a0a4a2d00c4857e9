/** How far the source has got in a document: what is acknowledged, what is sent, and what is next. */
import type { DocumentSource } from './user';
import type { DocumentCommand } from './wire/pdu';
import { digitsOf } from './wire/values';

/** Four full transport blocks. A longer page goes in several CDUIs, so that CDD or CSA can follow soon. */
const LONGEST_TEXT = 4 * 2045 - 4;

export class PageWindow {
  /** The last page that the sink has acknowledged. */
  acknowledged: number;
  /** The length of each later page whose checkpoint is sent. */
  private readonly outstanding: number[] = [];
  private page: Uint8Array | undefined;
  private sentOfPage = 0;
  /** Of the last CDUI's text, what the line has yet to take. */
  private untaken = 0;

  /** With no `continues` it begins with CDS, whatever an earlier call did. */
  constructor(
    readonly document: DocumentSource,
    readonly continues: DocumentSource['continues'],
  ) {
    // CDE needs a page before it, so the last one is always sent again.
    this.acknowledged = Math.min(continues?.after ?? 0, document.pageCount - 1);
  }

  /** Text that is handed to the line and may still be on its way. */
  get unconfirmedOctets(): number {
    return this.outstanding.reduce((sum, length) => sum + length, this.sentOfPage);
  }

  /** `size` is how many checkpoints may be outstanding. */
  maySend(size: number): boolean {
    if (this.page !== undefined) return true;
    return this.outstanding.length < size && this.pageNumber <= this.document.pageCount;
  }

  nextPart(): DocumentCommand {
    const number = this.pageNumber;
    this.page ??= this.document.page(number);
    const text = this.page.subarray(this.sentOfPage, this.sentOfPage + LONGEST_TEXT);
    this.sentOfPage += text.length;
    this.untaken = text.length;
    if (text.length > 0) return { kind: 'text', text };
    this.outstanding.push(this.sentOfPage);
    this.page = undefined;
    this.sentOfPage = 0;
    const kind = this.isLast(number) ? 'document-end' : 'page-boundary';
    return { kind, checkpoint: digitsOf(number) };
  }

  /** The few octets of the command's own are counted as text, and made up for at its end. */
  lineTook(octets: number): void {
    const text = Math.min(octets, this.untaken);
    this.untaken -= text;
    if (text > 0) this.document.leaving?.(text);
  }

  isLast(page: number): boolean {
    return page === this.document.pageCount;
  }

  isOutstanding(page: number): boolean {
    return page > this.acknowledged && page < this.pageNumber;
  }

  /** This page and all before it: an X.225 stack may acknowledge several checkpoints at once. */
  acknowledge(page: number): void {
    this.outstanding.splice(0, page - this.acknowledged);
    this.acknowledged = page;
    this.document.acknowledged(page);
  }

  /** The page that is being sent, or comes next. */
  private get pageNumber(): number {
    return this.acknowledged + this.outstanding.length + 1;
  }
}
