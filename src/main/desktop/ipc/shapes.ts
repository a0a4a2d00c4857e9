/** Shapes that many requests share. They bound a message; its meaning is the station's to check. */
import { z } from 'zod';
import { ORIENTATIONS, PAPERS } from '../../../protocol/t61/page';

export const text = z.string().max(1000);

export const id = z.int().positive();

export const slice = z.object({ offset: z.int().nonnegative(), limit: z.int().min(0).max(500) });

export const octets = (maximum: number): z.ZodType<Uint8Array, Uint8Array> =>
  z.custom<Uint8Array>(
    (value) => value instanceof Uint8Array && value.length <= maximum,
    `at most ${maximum} octets`,
  );

export const pageFormat = z.object({ paper: z.enum(PAPERS), orientation: z.enum(ORIENTATIONS) });

export const recipient = z.object({
  number: text,
  dial: text.optional(),
  mnemonic: text.optional(),
  line: text.optional(),
});
