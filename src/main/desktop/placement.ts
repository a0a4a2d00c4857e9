import type { Rectangle } from 'electron';

/** No title bar is higher. A greater difference is the user's doing, or the display's. */
const MOST_DRIFT = 64;

/**
 * What to ask for at the next start, so that the window comes to lie at `now`. Some window managers
 * put the frame where the window was asked to be, and it would creep by its title bar at each start.
 */
export function boundsToKeep(asked: Rectangle, given: Rectangle, now: Rectangle): Rectangle {
  const [right, down] = [given.x - asked.x, given.y - asked.y];
  if (Math.max(Math.abs(right), Math.abs(down)) > MOST_DRIFT) return now;
  return { ...now, x: now.x - right, y: now.y - down };
}
