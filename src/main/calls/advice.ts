const AGAIN = String.raw`(?:try|call|try the call) again[^,.]*`;

/** A fault's sentence gives the cause and then the remedies, of which this may be the first or the last. */
const FIRST = new RegExp(`: ${AGAIN}, (?:or |and )?(with )?`, 'gi');
const LAST = new RegExp(String.raw`(?::|\.|,? (?:so|and|or|then)) ${AGAIN}\.`, 'gi');

/** A fault's message for a user who need not call again. Its other remedies stay. */
export function withoutCallAgain(message: string): string {
  return message
    .replace(FIRST, (_, condition: string | undefined) => (condition ? ': try with ' : ': '))
    .replace(LAST, '.');
}
