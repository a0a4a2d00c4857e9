/** However often the result is called, `action` runs once a little later, outside the caller's work. */
export function coalesce(milliseconds: number, action: () => void): () => void {
  let pending = false;
  return () => {
    if (pending) return;
    pending = true;
    setTimeout(() => {
      pending = false;
      action();
    }, milliseconds);
  };
}
