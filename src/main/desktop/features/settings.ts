import { nativeTheme } from 'electron';
import { z } from 'zod';
import { feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';
import { chosenPreferences } from '../preferences';

const changes = z
  .object({
    identifier: text,
    sendToCallers: z.boolean(),
    collectWhenCalling: z.boolean(),
    redialLimit: z.number(),
    quotaMiB: z.number(),
  })
  .partial();

/** The station's settings, which the command shares, and the app's own preferences. */
export const settings = feature(({ station, preferences, home, window }) => ({
  read: procedure(z.undefined(), () => ({
    ...station.settings(),
    ...chosenPreferences.parse(preferences.current),
    home,
  })),
  change: procedure(changes, (changed) => station.changeSettings(changed)),
  prefer: procedure(chosenPreferences.partial(), (changed) => {
    preferences.change(changed);
    nativeTheme.themeSource = preferences.current.theme;
    window.send('changed', undefined);
  }),
}));
