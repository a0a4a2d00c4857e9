export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `2026-12-21 09:30`, by this computer's clock. */
export function localTime(time: number): string {
  const offset = new Date(time).getTimezoneOffset() * 60_000;
  return new Date(time - offset).toISOString().slice(0, 16).replace('T', ' ');
}

/** `26-12-21-09:30`, as T.62 and the control documents write a time. */
export function timeText(time: number): string {
  return localTime(time).slice(2).replace(' ', '-');
}

/** For JSON. */
export function isoTime(time: number): string {
  return new Date(time).toISOString();
}
