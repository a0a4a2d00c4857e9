/** Small numbers that outlast the run, such as the width of a pane. Losing them does no harm. */

export function recall(name: string): number | undefined {
  const value = Number(localStorage.getItem(name));
  return value > 0 && Number.isSafeInteger(value) ? value : undefined;
}

export function remember(name: string, value: number | undefined): void {
  if (value === undefined) localStorage.removeItem(name);
  else localStorage.setItem(name, String(value));
}
