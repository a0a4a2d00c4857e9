/** Octets written as a string, one character each, which is the easy way to join them. */
export type Codes = string;

export interface PracticePage {
  /** As the index lists it. */
  readonly title: string;
  readonly draw: () => Codes;
}

/** The practice service as one profile sees it. Page 0 is the index, and page n is `pages[n - 1]`. */
export interface Site {
  /** Minitel's function keys, or commands between a star and a hash, or those in ASCII with NAPLPS's forms. */
  readonly commands: 'function-keys' | 'star-and-hash' | 'ascii';
  /** For a site that is not in English. */
  readonly words?: typeof ENGLISH;
  readonly pages: readonly PracticePage[];
  readonly index: (titles: readonly string[]) => Codes;
  /** A whole page: its heading, its body and the help at its foot. */
  readonly frame: (number: number, title: string, body: Codes) => Codes;
  /** Redraws the field at the foot with what has been typed, or with a message. */
  readonly field: (text: string) => Codes;
  /** The answer to a form with one field. */
  readonly filledIn?: (text: string) => Codes;
}

export const ENGLISH = { welcome: 'Welcome', noSuchPage: 'No such page' };

export const FIELD_LENGTH = 12;
