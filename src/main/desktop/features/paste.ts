import { z } from 'zod';
import { PITCHES, SPACINGS } from '../../../protocol/t61/page';
import { MAXIMUM_FILE_OCTETS } from '../../files/formats';
import { importOnThread } from '../../files/import/thread';
import { feature, procedure } from '../ipc/procedure';
import { pageFormat } from '../ipc/shapes';

/** In characters. Less is read sooner than a thread would start. */
const LONGEST_AT_ONCE = 100_000;

const pasted = z.object({
  kind: z.enum(['html', 'rtf']),
  content: z.string().max(MAXIMUM_FILE_OCTETS),
  plain: z.string().max(MAXIMUM_FILE_OCTETS),
  layout: pageFormat.extend({ pitch: z.literal(PITCHES), spacing: z.enum(SPACINGS) }),
  midLine: z.boolean(),
});

/** Formatted text from the clipboard, for the composer. */
export const paste = feature(() => ({
  read: procedure(pasted, async (given) =>
    given.content.length > LONGEST_AT_ONCE
      ? importOnThread({ pasted: given })
      : (await import('../../files/import/paste')).readPasted(given),
  ),
}));
