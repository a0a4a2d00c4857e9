/** DTMF (Q.23): a key is the tone of its row together with the tone of its column. */
import { silence, type TimedTone } from './tone-sequence';

const ROWS = [697, 770, 852, 941];
const COLUMNS = [1209, 1336, 1477, 1633];
const KEYS = '123A456B789C*0#D';
/** Q.24 takes a frequency that is 1.5% out, and refuses one that is 3.5% out. */
const TOLERANCE = 0.025;
/** In milliseconds. */
const [KEY_TIME, COMMA_TIME] = [80, 2000];

/** A comma is a pause. Other signs, such as spaces and dashes, are passed over. */
export function dtmfTones(digits: string): TimedTone[] {
  return Array.from(digits.toUpperCase()).flatMap((key) => {
    const at = KEYS.indexOf(key);
    if (at < 0) return key === ',' ? [silence(COMMA_TIME)] : [];
    const frequencies = [ROWS[at >> 2] ?? 0, COLUMNS[at & 3] ?? 0];
    return [{ frequencies, milliseconds: KEY_TIME }, silence(KEY_TIME)];
  });
}

export function dtmfKey(low: number, high: number): string | undefined {
  const near = (heard: number) => (tone: number) => Math.abs(heard / tone - 1) < TOLERANCE;
  const [row, column] = [ROWS.findIndex(near(low)), COLUMNS.findIndex(near(high))];
  return row < 0 || column < 0 ? undefined : KEYS[4 * row + column];
}
