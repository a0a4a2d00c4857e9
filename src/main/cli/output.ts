/** Results go to stdout, and progress and messages to stderr. Neither passes a control code on. */
import { printable } from '../../protocol/core/octets';

const CLEAR_LINE = '\r\x1b[K';
let status = '';

/** A line of the result. */
export function print(line: string): void {
  writeLine(process.stdout, printable(line));
}

export function printJson(value: unknown): void {
  // JSON escapes C0 but not DEL and C1, which a terminal may obey.
  const escaped = JSON.stringify(value, undefined, 2).replace(
    /[\x7f-\x9f]/g,
    (code) => `\\u00${code.charCodeAt(0).toString(16)}`,
  );
  writeLine(process.stdout, escaped);
}

/** Rows in aligned columns under a heading. */
export function printTable(heading: readonly string[], rows: readonly (readonly string[])[]): void {
  const all = [heading, ...rows];
  const widths = heading.map((_, at) =>
    all.reduce((width, row) => Math.max(width, row[at]?.length ?? 0), 0),
  );
  const lines = all.map((row) => row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  '));
  writeLine(process.stdout, lines.map((line) => printable(line).trimEnd()).join('\n'));
}

/** A message for the user. */
export function say(message: string): void {
  writeLine(process.stderr, printable(message));
}

/** On a terminal, one line that is rewritten in place; empty text removes it. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY) return;
  const line = printable(text).slice(0, (process.stderr.columns || 80) - 1);
  if (line !== status) process.stderr.write(CLEAR_LINE + line);
  status = line;
}

function writeLine(stream: NodeJS.WriteStream, text: string): void {
  const shown = status;
  if (shown !== '') showStatus('');
  stream.write(`${text}\n`);
  if (shown !== '') showStatus(shown);
}
