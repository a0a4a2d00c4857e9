/** A saved mail, or a web archive, as flowing text. */
import type { Address, Email } from 'postal-mime';
import { InputError } from '../../../protocol/core/fault';
import { BASIC_LAYOUT } from '../../../protocol/t61/layout';
import { expandTabs, tooManyPages } from '../../../protocol/t61/prepare';
import { draftFromText } from '../../../protocol/t61/text';
import { errorMessage } from '../../system-error';
import { mendMailText, parseMime } from '../mime';
import { type FlowBlock, type FlowingText, type TextBlock, TWIPS_PER_LINE } from './flow/flow';
import { readHtml } from './html/html';
import { checkTextSize } from './size-limit';

/** Attachments that fill the largest file have fewer. The parser is slow on each. */
const MOST_LINES = 300_000;
const MOST_NAMED = 12;
/** Room for the longest name of a field. */
const HEADING_INDENT = 1170;

/** Of two forms of the text the HTML is taken, since that is what a mail program shows. */
export async function readMailFile(octets: Buffer, withHeading: boolean): Promise<FlowingText> {
  const lines = octets
    .toString('latin1')
    .trimStart()
    .split(/\r{0,2}\n|\r/, MOST_LINES);
  if (lines.length === MOST_LINES) throw tooManyPages();
  const mail = await parseMime(Buffer.from(lines.join('\n'), 'latin1')).catch((error: unknown) => {
    throw new InputError(`It cannot be read as a mail (${errorMessage(error)}): save it as text.`);
  });
  const body = mail.html ? readHtml(mail.html) : plainFlow(mail.text ?? '');
  const leftOut = new Set(body.leftOut);
  const names = mail.attachments
    .filter(({ related, mimeType }) => !(related && mail.html && mimeType.startsWith('image/')))
    .map(({ filename, mimeType }) => (filename || mimeType).slice(0, 80));
  for (const name of names.slice(0, MOST_NAMED)) leftOut.add(`the attachment ${name}`);
  if (names.length > MOST_NAMED) leftOut.add(`${names.length - MOST_NAMED} more attachments`);
  return { blocks: [...(withHeading ? headingOf(mail) : []), ...body.blocks], leftOut };
}

/** Text that is already set in lines. */
export function plainFlow(text: string): FlowingText {
  checkTextSize(text, BASIC_LAYOUT);
  const blocks = draftFromText(text).paragraphs.map((paragraph): FlowBlock => ({
    ...expandTabs(paragraph),
    kind: 'text',
  }));
  return { blocks, leftOut: new Set() };
}

function headingOf({ from, to, cc, subject, headers }: Email): TextBlock[] {
  const fields = Object.entries({
    'From:': partiesText(from && [from]),
    'To:': partiesText(to),
    'Cc:': partiesText(cc),
    'Date:': headers.find(({ key }) => key === 'date')?.value,
    'Subject:': subject,
  }).filter((field): field is [string, string] => Boolean(field[1]));
  return fields.map(([label, text], at) => ({
    kind: 'text',
    label,
    left: HEADING_INDENT,
    first: -HEADING_INDENT,
    runs: [{ text: mendMailText(text).replace(/\s+/g, ' ') }],
    after: at === fields.length - 1 ? TWIPS_PER_LINE : 0,
  }));
}

function partiesText(parties: readonly Address[] = []): string {
  return parties
    .flatMap((party) => party.group ?? [party])
    .map(({ name, address }) => (name && address ? `${name} <${address}>` : name || address))
    .join(', ');
}
