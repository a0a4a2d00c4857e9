import { NO_OCTETS } from '../../../protocol/core/octets';
import type {
  DocumentReference,
  DocumentSource,
  DocumentType,
  SendOutcome,
} from '../../../protocol/t62/user';

/** Basic pages that are sent whole or not at all: no later call continues them. */
export class PassingDocument implements DocumentSource {
  readonly needs = [];
  readonly continues = undefined;
  readonly pageCount: number;
  readonly octetCount: number;

  constructor(
    readonly type: DocumentType,
    private readonly pages: readonly Uint8Array[],
    readonly finished: (outcome: SendOutcome) => void,
    readonly starting: (reference: DocumentReference) => void = () => undefined,
  ) {
    this.pageCount = pages.length;
    this.octetCount = pages.reduce((sum, page) => sum + page.length, 0);
  }

  page(number: number): Uint8Array {
    return this.pages[number - 1] ?? NO_OCTETS;
  }

  readonly withdrawn = (): boolean => false;
  readonly acknowledged = (): void => undefined;
}
