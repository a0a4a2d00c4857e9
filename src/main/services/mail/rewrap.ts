/**
 * Mail programs break lines at up to 78 columns, and a basic page has 72. Folded one by one, most
 * lines would leave a word by itself, so what is too much goes to the head of the next line.
 */
import { foldLine } from '../../../protocol/telex/text/convert';

const COLUMNS = 72;
/** A line that is shorter or longer was not broken by a program, and so ends its paragraph. */
const WRAPPED = { least: 60, most: 80 };
const QUOTE_MARKS = /^(?:> ?){1,8}/;
/** Not an item of a list, a row of a table or a field such as "Sent:". */
const RUNS_ON = /^(?![\p{L}-]+: )[\p{L}("'](?!.*(?:\t| {3}))/u;

/** The lines of a quotation keep their marks. A form feed or a tab leaves its line as it is. */
export function rewrap(text: string): string {
  const done: string[] = [];
  let left: { readonly marks: string; readonly words: string } | undefined;
  for (const line of text.split('\n')) {
    const marks = QUOTE_MARKS.exec(line)?.[0] ?? '';
    let words = line.slice(marks.length);
    if (left?.marks === marks && RUNS_ON.test(words)) words = `${left.words} ${words}`;
    else if (left) done.push(left.marks + left.words);
    const room = COLUMNS - marks.length;
    const pieces = /[\t\f]/.test(words) ? [words] : foldLine(words.trimEnd(), room);
    const wasBroken = line.length >= WRAPPED.least && line.length <= WRAPPED.most;
    const last = pieces.length > 1 && wasBroken ? pieces.pop() : undefined;
    left = last === undefined ? undefined : { marks, words: last };
    done.push(...pieces.map((piece) => marks + piece));
  }
  return [...done, ...(left ? [left.marks + left.words] : [])].join('\n');
}
