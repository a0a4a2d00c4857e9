const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const DAY = new Intl.DateTimeFormat(undefined, { day: 'numeric', month: 'short' });
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`;
}

/** The parts that there are, with a dot between them. */
export function dotted(...parts: (string | number | false | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}

/** As little as tells it apart: the time today, the day this year, else the date. */
export function briefTime(time: number): string {
  if (isToday(time)) return TIME.format(time);
  return (new Date(time).getFullYear() === new Date().getFullYear() ? DAY : DATE).format(time);
}

export function fullTime(time: number): string {
  return MOMENT.format(time);
}

/** For the end of a sentence: "at 9:30", or "on 3 Jan 2027, 9:30". */
export function when(time: number): string {
  return isToday(time) ? `at ${TIME.format(time)}` : `on ${fullTime(time)}`;
}

export function duration(seconds: number): string {
  const whole = Math.max(0, Math.round(seconds));
  const minutes = Math.floor(whole / 60);
  if (minutes === 0) return `${whole} s`;
  if (minutes < 60) return `${minutes} min ${whole % 60} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function isToday(time: number): boolean {
  return new Date(time).toDateString() === new Date().toDateString();
}
