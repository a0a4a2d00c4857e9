import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { replaceFile } from './replace-file';

const bounds = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() });

/** What the user chooses in the settings that concerns the app alone, and not the command. */
export const chosenPreferences = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  keepRunning: z.boolean(),
  notify: z.boolean(),
});

/** What a new letter begins with. */
export const stationery = z.object({
  letterhead: z.string().max(2000),
  align: z.enum(['left', 'centre', 'right']),
  signature: z.string().max(2000),
});

/** The user's own exchange, or that of the practice network. */
export const exchangeName = z.enum(['own', 'practice']);

const preferences = chosenPreferences.extend({
  lastLine: z.string().optional(),
  /** The one that is running. */
  exchange: exchangeName.optional(),
  openedFrom: z.string().optional(),
  savedTo: z.string().optional(),
  stationery: stationery.optional(),
  window: z.object({ bounds, maximized: z.boolean() }).optional(),
});

type Preferences = z.infer<typeof preferences>;

const DEFAULTS: Preferences = { theme: 'system', keepRunning: true, notify: true };

/** Nothing here is worth an error: a file that cannot be read or written means the defaults. */
export class StoredPreferences {
  current: Preferences;

  constructor(private readonly path: string) {
    try {
      this.current = preferences.parse(JSON.parse(readFileSync(path, 'utf8')));
    } catch {
      this.current = DEFAULTS;
    }
  }

  change(changes: Partial<Preferences>): void {
    this.current = { ...this.current, ...changes };
    try {
      replaceFile(this.path, JSON.stringify(this.current));
    } catch (error) {
      console.error('The preferences hold for this run only.', error);
    }
  }
}
