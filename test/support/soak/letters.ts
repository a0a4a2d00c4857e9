/** Pages that say whose they are, so that a mailbox can be judged by its content alone. */
import { latin1Octets, latin1Text } from '../../../src/protocol/core/octets';

const LINE = `${'x'.repeat(60)}\r\n`;

/** `letter` is a number that its author uses once. */
export function labelledPage(author, letter, page, lines) {
  return latin1Octets(`\r\f${author} ${letter} ${page}\r\n${LINE.repeat(lines)}`);
}

/** Nothing for a page with no text. */
export function labelOf(octets) {
  const [, author, letter, page] = /(\w+) (\d+) (\d+)/.exec(latin1Text(octets.slice(0, 40))) ?? [];
  return author && { author, letter: `${author} ${letter}`, page: Number(page) };
}

/** The documents of these folders, each with its `stored` pages and their `labels`. */
export function documentsIn(terminal, ...folders) {
  return folders
    .flatMap((folder) => terminal.list(folder))
    .map((document) => {
      const stored = terminal.mailbox.documents.pages(document.id);
      return { ...document, stored, labels: stored.flatMap(({ octets }) => labelOf(octets) ?? []) };
    });
}

/** Whatever the station has received, in the trash too. */
export function receivedBy(terminal) {
  return documentsIn(terminal, 'inbox', 'trash').filter(
    ({ direction }) => direction === 'incoming',
  );
}
