import type { Draft } from '../../../protocol/t61/layout';

/** A file's text for the composer, and what the user should know of its conversion. */
export interface ImportedDraft {
  readonly draft: Draft;
  readonly notes: string[];
}
