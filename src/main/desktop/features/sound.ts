import { z } from 'zod';
import type { Cancel } from '../../../protocol/core/clock';
import type { OpenSound } from '../../../protocol/sound/orders';
import { soundOfLine, testLoopback, watchLevel } from '../../lines/audio/measure';
import { checkLineSettings } from '../../lines/settings';
import { feature, procedure } from '../ipc/procedure';
import { text } from '../ipc/shapes';

const settings = z.record(text, text);

/** Trying a sound card in the wizard. The window gets levels, and never the sound itself. */
export const sound = feature(({ window, webAudio }) => {
  let stop: Cancel | undefined;
  const soundOf = (given: Record<string, string>): OpenSound =>
    soundOfLine(checkLineSettings(given), webAudio.cards);
  // The microphone does not stay open for a meter that nobody sees.
  window.native.on('hide', () => stop?.());
  window.native.webContents.on('did-start-loading', () => stop?.());

  return {
    devices: procedure(z.undefined(), () => webAudio.devices()),
    /** Sends `level` until it is stopped, and only then answers. */
    watchLevel: procedure(settings, (given) => {
      stop?.();
      return new Promise<void>((resolve, reject) => {
        stop = watchLevel(soundOf(given), {
          level: (level) => window.send('level', level),
          ended: (fault) => (fault ? reject(fault) : resolve()),
        });
      });
    }),
    stopLevel: procedure(z.undefined(), () => stop?.()),
    loopback: procedure(settings, (given) => testLoopback(soundOf(given))),
  };
});
