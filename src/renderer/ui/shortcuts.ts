const MAC = navigator.userAgent.includes('Mac');

/** The key that shortcuts are held with, as a tooltip names it. */
export const MODIFIER_NAME = MAC ? '⌘' : 'Ctrl';

/** Takes a menu item's key before any control can, unless `act` gives false. Gives the way to stop. */
export function takeShortcut(key: string, act: () => boolean): () => void {
  const listener = (event: KeyboardEvent): void => {
    // On macOS Ctrl belongs to the text: Ctrl+A goes to the start of the line.
    const isHeld = (MAC ? event.metaKey : event.ctrlKey) && !event.altKey && !event.shiftKey;
    if (!isHeld || event.key.toLowerCase() !== key || !act()) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('keydown', listener, true);
  return () => removeEventListener('keydown', listener, true);
}
