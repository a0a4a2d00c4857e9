/** Internet mail taken apart, for a saved mail and for one that arrives. */
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import PostalMime, { type Email } from 'postal-mime';
import { inWebEncodings } from './mail-charsets';

const LIMITS = { maxNestingDepth: 20, maxPartCount: 1000, maxHeadersSize: 256 * 1024 };

/** A mail inside it stays an attachment. */
export async function parseMime(octets: Uint8Array): Promise<Email> {
  const mail = await PostalMime.parse(inWebEncodings(octets), {
    ...LIMITS,
    forceRfc822Attachments: true,
  });
  const [text, html, subject] = [mail.text, mail.html, mail.subject].map(
    (part) => part && mendMailText(part),
  );
  return { ...mail, text, html, subject };
}

/**
 * Scripts often send UTF-8 under the name of ASCII or Latin-1. And some releases of Node decode
 * Windows-1252 as ISO 8859-1, which makes controls of its quotation marks.
 */
export function mendMailText(text: string): string {
  const octets = /[\u0100-\uffff]/.test(text) ? undefined : Buffer.from(text, 'latin1');
  if (octets && isUtf8(octets)) return octets.toString();
  return text.replace(/[\x80-\x9f]+/g, (run) => iconv.decode(Buffer.from(run, 'latin1'), 'cp1252'));
}
