import { InputError } from '../../protocol/core/fault';
import { localTime } from '../words';

/** `now`, the next `HH:MM`, or `YYYY-MM-DD HH:MM`, by this computer's clock. */
export function parseSendTime(text: string, now: number): number {
  if (text === 'now') return now;
  const [, day, hours, minutes] = /^(?:(\d{4}-\d\d-\d\d)[ T])?(\d\d?):(\d\d)$/.exec(text) ?? [];
  const written = `${day ?? localTime(now).slice(0, 10)} ${hours?.padStart(2, '0') ?? ''}:${minutes ?? ''}`;
  const time = new Date(written.replace(' ', 'T'));
  // Date moves 30 February on to March instead of refusing it.
  if (Number.isNaN(time.getTime()) || localTime(time.getTime()) !== written) {
    throw new InputError(`"${text}" is no time: give HH:MM, "YYYY-MM-DD HH:MM" or now.`);
  }
  if (day === undefined && time.getTime() <= now) time.setDate(time.getDate() + 1);
  return time.getTime();
}
