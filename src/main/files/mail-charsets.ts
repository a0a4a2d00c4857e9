/** The parser knows only the web's encodings. Mail in UTF-7 or a DOS code page is recoded for it. */
import iconv from 'iconv-lite';

const NAME = String.raw`(?:unicode-1-1-)?utf-?7|(?:ibm|cp)-?(?:437|85[0257]|86[0135])`;
const DECLARED = new RegExp(String.raw`charset\s{0,9}=\s{0,9}"?(${NAME})\b"?`, 'i');
const ENCODED_WORD = new RegExp(String.raw`=\?(${NAME})\?([bq])\?([^?\s]*)\?=`, 'gi');
const TRANSFER = /^content-transfer-encoding:\s*(\S*).*\n/im;

export function inWebEncodings(octets: Uint8Array): Uint8Array {
  const source = Buffer.from(octets).toString('latin1');
  if (!DECLARED.test(source) && source.search(ENCODED_WORD) < 0) return octets;
  const boundaries = new Set(
    Array.from(source.matchAll(/boundary\s{0,9}=\s{0,9}(?:"([^"\n]{1,200})"|([^\s;]+))/gi)).flatMap(
      ([, quoted, bare]) => [`--${quoted ?? bare}`, `--${quoted ?? bare}--`],
    ),
  );
  const done: string[] = [];
  let part: string[] = [];
  for (const line of source.split(/\r?\n/)) {
    if (!boundaries.has(line.trimEnd())) part.push(line);
    else {
      if (part.length > 0) done.push(recodedPart(part));
      done.push(line);
      part = [];
    }
  }
  return Buffer.from([...done, recodedPart(part)].join('\n'), 'latin1');
}

function recodedPart(lines: readonly string[]): string {
  const blank = lines.indexOf('');
  if (blank <= 0) return lines.join('\n');
  const head = `${lines.slice(0, blank).join('\n')}\n`.replace(
    ENCODED_WORD,
    (_, charset: string, form: string, text: string) => {
      const octets = /b/i.test(form)
        ? Buffer.from(text, 'base64')
        : unquoted(text.replaceAll('_', ' '));
      return `=?utf-8?b?${asBase64(octets, charset)}?=`;
    },
  );
  const body = lines.slice(blank + 1).join('\n');
  const charset = DECLARED.exec(head)?.[1];
  if (charset === undefined || !/^content-type:\s*text\//im.test(head)) return `${head}\n${body}`;
  const transfer = TRANSFER.exec(head)?.[1]?.toLowerCase();
  const octets =
    transfer === 'quoted-printable'
      ? unquoted(body)
      : Buffer.from(body, transfer === 'base64' ? transfer : 'latin1');
  const fields = head.replace(DECLARED, 'charset=utf-8').replace(TRANSFER, '');
  return `${fields}Content-Transfer-Encoding: base64\n\n${asBase64(octets, charset)}`;
}

function unquoted(text: string): Buffer {
  const plain = text.replace(/=(?:[ \t]{0,80}\n|([\da-f]{2}))/gi, (_, hex: string | undefined) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : '',
  );
  return Buffer.from(plain, 'latin1');
}

function asBase64(octets: Buffer, charset: string): string {
  const name = /utf/i.test(charset) ? 'utf-7' : charset;
  return Buffer.from(iconv.decode(octets, name)).toString('base64');
}
