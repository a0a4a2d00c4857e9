/** Some servers repeat a command that they refuse, and their words end up in the log and the journal. */

const LEFT_OUT = '…';
/** Enough of a password to know it by, in an echo that was cut short. */
const TELLING_START = 4;

/** What a server said to a login, less the password as it is or in base64. */
export function withoutPassword(words: string, password: string): string {
  const start = password.slice(0, TELLING_START);
  const hides = (word: string): boolean => Buffer.from(word, 'base64').includes(start);
  return words
    .replaceAll(password, LEFT_OUT)
    .replace(/\b(AUTH [A-Z]+|LOGIN) ["{A-Za-z\d+/]\S*["=][^]*/, `$1 ${LEFT_OUT}`)
    .replace(/[A-Za-z\d+/]{4,}={0,2}/g, (word) => (hides(word) ? LEFT_OUT : word));
}
