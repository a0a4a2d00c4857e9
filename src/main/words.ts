export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `2026-12-21 09:30`, by this computer's clock. */
export function localTime(time: number): string {
  const offset = new Date(time).getTimezoneOffset() * 60_000;
  return new Date(time - offset).toISOString().slice(0, 16).replace('T', ' ');
}

/** For JSON. */
export function isoTime(time: number): string {
  return new Date(time).toISOString();
}
