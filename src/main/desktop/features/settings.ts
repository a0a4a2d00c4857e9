import { nativeTheme } from 'electron';
import { z } from 'zod';
import { feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';
import { chosenPreferences } from '../preferences';

const own = chosenPreferences.partial();

const shared = z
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
  change: procedure(shared.extend(own.shape), (changed) => {
    station.changeSettings(shared.parse(changed));
    preferences.change(own.parse(changed));
    nativeTheme.themeSource = preferences.current.theme;
    window.send('changed', undefined);
  }),
}));
