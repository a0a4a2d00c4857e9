/** A sound card, whichever way it is reached: by pipes in the command, by Web Audio in the app. */
import type { OpenSound } from '../../../protocol/sound/orders';
import { notALine, splitUrl } from '../address';
import { type OpenThread, threadsFrom } from '../sound/thread';
import { type AudioSettings, DEVICE_PATTERN } from './parameters';
import type { CardChoice } from './pipes';

export type SoundCards = (choice: CardChoice) => OpenSound;

/** The name after `audio:`, which is empty for the system's default. Throws InputError. */
export function deviceOf(url: string): string {
  const device = splitUrl(url).rest.replace(/^\/\//, '').trim();
  if (device === '' || new RegExp(`^${DEVICE_PATTERN}$`).test(device)) return device;
  throw notALine(url, 'write audio: for the usual sound card, or audio:NAME');
}

function pipedCards(openThread: OpenThread = threadsFrom()): SoundCards {
  return (choice) => (reported) =>
    openThread({ kind: 'pipes', ...choice }, (report) => {
      if (report.kind !== 'bound') reported(report);
    });
}

export function soundOfCard(
  { url, output, player }: AudioSettings,
  cards = pipedCards(),
): OpenSound {
  return cards({ input: deviceOf(url), output, player });
}
