/** From a draft, which may hold anything, to the octets of a document within the limits. */
import { InputError } from '../core/fault';
import { MAXIMUM_PAGES } from '../t62/limits';
import { encodePage } from './encode';
import { type Draft, paginate, type Paragraph } from './layout';
import { type Run, runsText } from './page';
import {
  codePointName,
  FOREIGN,
  characterName,
  nearestTo,
  standInFor,
  WITHOUT_STAND_IN,
} from './stand-ins';
import { composed } from './text';

export interface PreparedDocument {
  readonly pages: Uint8Array[];
  /** Sentences for the user about what was changed. */
  readonly notes: string[];
}

const TAB_STOP = 8;
const MOST_NAMED = 12;

/**
 * Replaces what has a stand-in, lays the draft out and codes it. Any other character that T.61
 * lacks is an InputError, or with `lossy` becomes the nearest that it has.
 */
export function prepareDraft(draft: Draft, lossy = false, remedy = 'replace it'): PreparedDocument {
  const replacer = new Replacer();
  const pages = [...codedPages(draft, lossy, remedy, replacer)];
  return { pages, notes: replacer.notes() };
}

/** The pages of a lossy `prepareDraft` one by one, for a caller that must not work long at a time. */
export function nearestPages(draft: Draft): Generator<Uint8Array> {
  return codedPages(draft, true, '', new Replacer());
}

function* codedPages(
  draft: Draft,
  lossy: boolean,
  remedy: string,
  replacer: Replacer,
): Generator<Uint8Array> {
  const paragraphs = draft.paragraphs.map((paragraph, at) => {
    if (paragraph.runs.every((run) => run.text.search(FOREIGN) < 0)) return paragraph;
    const whole = composeAccents(paragraph);
    if (!lossy) refuseForeign(runsText(whole.runs), remedy, at + 1);
    return expandTabs(replacer.fit(whole));
  });
  while (paragraphs.length > 0 && isBlank(paragraphs.at(-1))) paragraphs.pop();
  if (paragraphs.length === 0) throw new InputError('There is no text to send.');

  let count = 0;
  for (const page of paginate({ ...draft, paragraphs })) {
    if (++count > MAXIMUM_PAGES) throw tooManyPages();
    yield encodePage(page);
  }
}

export function tooManyPages(): InputError {
  return new InputError(
    `The text makes more than ${MAXIMUM_PAGES} pages, the most that a document may have: split it.`,
  );
}

/** Refuses text, by line and column, for the first character that has no stand-in. */
export function refuseForeign(text: string, remedy: string, firstLine = 1): void {
  const found = WITHOUT_STAND_IN.exec(text);
  if (found === null) return;
  const [name, number] = [characterName(found[0]), codePointName(found[0])];
  throw new InputError(
    `Teletex cannot carry ${name === number ? name : `${name} (${number})`} at ` +
      `${placeIn(text, found.index, firstLine)}: ${remedy}.`,
  );
}

/** `line 3, column 5`, for an offset into text. */
export function placeIn(text: string, offset: number, firstLine = 1): string {
  let [line, start] = [firstLine, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    [line, start] = [line + 1, end + 1];
  }
  return `line ${line}, column ${text.slice(start, offset).replaceAll('\f', '').length + 1}`;
}

function isBlank(paragraph: Paragraph | undefined): boolean {
  return paragraph?.runs.every((run) => !run.underline && run.text.trim() === '') ?? true;
}

/** Word often keeps an accent in a run of its own, so each is first moved to its letter's run. */
export function composeAccents(paragraph: Paragraph): Paragraph {
  const runs: Run[] = [];
  for (const run of paragraph.runs) {
    const before = runs.pop();
    const accents = before ? (/^\p{M}{0,30}/u.exec(run.text)?.[0] ?? '') : '';
    if (before) runs.push({ ...before, text: before.text + accents });
    if (run.text !== accents) runs.push({ ...run, text: run.text.slice(accents.length) });
  }
  return { ...paragraph, runs: runs.map((run) => ({ ...run, text: composed(run.text) })) };
}

/** The spaces that take the carriage from a column to the next tab stop. */
export function tabFrom(column: number): string {
  return ' '.repeat(TAB_STOP - (column % TAB_STOP));
}

export function expandTabs(paragraph: Paragraph): Paragraph {
  let column = 0;
  const runs = paragraph.runs.map((run) => {
    let added = 0;
    const text = run.text.replace(/\t+/g, (tabs, at: number) => {
      const spaces = tabFrom(column + at + added) + ' '.repeat(TAB_STOP * (tabs.length - 1));
      added += spaces.length - tabs.length;
      return spaces;
    });
    column += text.length;
    return { ...run, text };
  });
  return { ...paragraph, runs };
}

/** Replaces characters, and remembers which. */
class Replacer {
  private readonly replaced = new Map<string, string>();

  fit(paragraph: Paragraph): Paragraph {
    const runs = paragraph.runs.map((run) => ({
      ...run,
      text: run.text.replace(FOREIGN, (found) => (found === '\t' ? found : this.replace(found))),
    }));
    return { ...paragraph, runs };
  }

  notes(): string[] {
    const all = [...this.replaced];
    const plain = all.filter(([character]) => standInFor(character) !== undefined);
    const lost = all.filter(([character]) => standInFor(character) === undefined);
    return [
      ...(plain.length > 0 ? [`Replaced what Teletex lacks: ${list(plain, plain.length)}`] : []),
      ...(lost.length > 0 ? [`Replaced with loss: ${list(lost, MOST_NAMED)}`] : []),
    ];
  }

  private replace(character: string): string {
    let replacement = this.replaced.get(character);
    if (replacement === undefined) {
      replacement = nearestTo(character);
      this.replaced.set(character, replacement);
    }
    return replacement;
  }
}

function list(replaced: readonly (readonly [string, string])[], most: number): string {
  const named = replaced.slice(0, most).map(([character, replacement]) => {
    const words = replacement === '' ? 'nothing' : replacement.trim() || 'a space';
    return `${characterName(character)} by ${words}`;
  });
  const more = replaced.length - named.length;
  return named.join(', ') + (more > 0 ? ` and ${more} more` : '');
}
