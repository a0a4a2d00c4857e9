/** Between the dates of mail and `YY-MM-DD-HH:MM` by this computer's clock. */
import { timeText } from '../../words';

/** Teletex began in the 1980s, so no earlier year is meant. */
const FIRST_YEAR = 1980;

export function timeFromText(text: string): number {
  const [year = 0, month = 1, day, hour, minute] = text.split(/[-:]/).map(Number);
  const fullYear = FIRST_YEAR + ((year + 100 - (FIRST_YEAR % 100)) % 100);
  return new Date(fullYear, month - 1, day, hour, minute).getTime();
}

/** From a date in a header. Undefined if it is none, or two digits cannot say its year. */
export function timeTextOfDate(date: string | undefined): string | undefined {
  const time = new Date(date ?? '');
  const years = time.getFullYear() - FIRST_YEAR;
  return years >= 0 && years < 100 ? timeText(time.getTime()) : undefined;
}
