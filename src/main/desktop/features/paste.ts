import { z } from 'zod';
import { PITCHES, SPACINGS } from '../../../protocol/t61/page';
import { MAXIMUM_FILE_OCTETS } from '../../files/formats';
import { feature, procedure } from '../ipc/procedure';
import { pageFormat } from '../ipc/shapes';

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
    (await import('../../files/import/paste')).readPasted(given),
  ),
}));
