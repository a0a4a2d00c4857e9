import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { localTime } from '../words';

const DAY_AND_TIME =
  /^(?:(\d{4}-\d\d-\d\d)(?:t|,? +))?(\d\d?)(?:[:.h](\d\d)(?::00)?)? *(?:([ap])\.?m\.?)?$/;

/** `now`, the next `HH:MM`, `HH.MM` or `9pm`, or one of them after `YYYY-MM-DD`, in local time. */
export function parseSendTime(text: string, now: number): number {
  const typed = text.trim().toLowerCase();
  if (typed === 'now') return now;
  const [, day, hours = '', minutes, half] = DAY_AND_TIME.exec(typed) ?? [];
  const written = `${day ?? localTime(now).slice(0, 10)} ${clockTime(hours, minutes, half)}`;
  const time = new Date(written.replace(' ', 'T'));
  // Date moves 30 February on to March instead of refusing it.
  if (Number.isNaN(time.getTime()) || localTime(time.getTime()) !== written) {
    throw new InputError(
      `"${printable(text)}" is no time: give HH:MM, 9pm, "YYYY-MM-DD HH:MM" or now.`,
    );
  }
  if (day === undefined && time.getTime() <= now) time.setDate(time.getDate() + 1);
  return time.getTime();
}

/** As `HH:MM`. Empty for a bare `9`, which may be morning or evening, and for `13pm`. */
function clockTime(hours: string, minutes: string | undefined, half: string | undefined): string {
  if (half === undefined) return minutes ? `${hours.padStart(2, '0')}:${minutes}` : '';
  if (+hours < 1 || +hours > 12) return '';
  return clockTime(String((+hours % 12) + (half === 'p' ? 12 : 0)), minutes ?? '00', undefined);
}
