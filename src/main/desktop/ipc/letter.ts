/** The shape of a letter as the window hands it over. */
import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { MARGIN_COLUMNS } from '../../../protocol/t61/geometry';
import { ALIGNMENTS, type Paragraph } from '../../../protocol/t61/layout';
import { PITCHES, SPACINGS } from '../../../protocol/t61/page';
import { DOCUMENT_TYPE_NAMES } from '../../../protocol/t62/user';
import type { DraftRecord } from '../../mailbox/records';
import { id, pageFormat, recipient, text } from './shapes';

const PARAGRAPHS_PER_STEP = 1000;

const run = z.object({
  text: z.string(),
  underline: z.boolean().optional(),
  shift: z.enum(['subscript', 'superscript']).optional(),
});

const paragraph = z.object({
  runs: z.array(run).readonly(),
  newPage: z.boolean().optional(),
  align: z.enum(ALIGNMENTS).optional(),
  outdent: z.int().min(0).max(MARGIN_COLUMNS[15]).optional(),
});

export const letterShape = z.object({
  content: pageFormat.extend({
    pitch: z.literal(PITCHES),
    spacing: z.string().pipe(z.enum(SPACINGS)),
    paragraphs: z.array(paragraph).readonly(),
  }),
  recipients: z.array(recipient).max(1000).readonly(),
  line: text.optional(),
  sendAt: z.int().nonnegative().optional(),
  type: z.enum(DOCUMENT_TYPE_NAMES).optional(),
  original: id.optional(),
  mail: z
    .object({
      subject: text.optional(),
      pdf: z.boolean().optional(),
      report: z
        .array(z.enum(['delivery', 'receipt']))
        .max(2)
        .readonly()
        .optional(),
      thread: z.array(text).max(100).readonly().optional(),
    })
    .optional(),
});

const uncheckedText = letterShape.extend({
  content: letterShape.shape.content.extend({ paragraphs: z.custom<unknown[]>(Array.isArray) }),
});

/**
 * A letter that is being typed comes as one string, which crosses the bridge far faster than its
 * thousands of objects would, and is checked in steps, so that no key waits.
 */
export async function readLetter(json: string): Promise<DraftRecord> {
  const { content, ...envelope } = uncheckedText.parse(JSON.parse(json));
  const paragraphs: Paragraph[] = [];
  for (let at = 0; at < content.paragraphs.length; at += PARAGRAPHS_PER_STEP) {
    await setImmediate();
    paragraphs.push(
      ...content.paragraphs
        .slice(at, at + PARAGRAPHS_PER_STEP)
        .map((each) => paragraph.parse(each)),
    );
  }
  return { ...envelope, content: { ...content, paragraphs } };
}
