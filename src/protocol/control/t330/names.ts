/**
 * Names and message identifiers (Table 6). An Internet address travels as the domain-defined
 * attribute `RFC-822`, coded as RFC 2156 codes it for X.400.
 *
 *     <DDA=RFC-822,ada(u)l(a)example.org>; FN=Ada        <X121=891234>
 */
import { FOREIGN, nearestTo } from '../../t61/stand-ins';
import { composed } from '../../t61/text';
import { bareMailAddress } from '../mail-address';
import { ApduError } from './exception';

/** An originator or a recipient. Someone on the Internet has an address, and a subscriber has a number. */
export interface OrName {
  readonly address?: string | undefined;
  readonly number?: string | undefined;
  /** The personal name. */
  readonly name?: string | undefined;
}

/** One name as it was written, and the predefined words that followed it, in small letters. */
interface Descriptor {
  readonly text: string;
  readonly words: readonly string[];
}

const LETTER_CODES: Readonly<Record<string, string>> = {
  '@': 'a',
  '%': 'p',
  '!': 'b',
  '"': 'q',
  _: 'u',
  '(': 'l',
  ')': 'r',
};

const ATOM = "[\\w!#$%&'*+/=?^`{|}~-]+";
const DOTTED = `${ATOM}(?:\\.${ATOM})*`;
const ADDRESS = new RegExp(`^(?:${DOTTED}|"(?:\\.*${DOTTED}\\.*)")@[\\w-]+(?:\\.[\\w-]+)*$`);
const LONGEST_ADDRESS = 254;
/** X.420's bound, which also keeps a name on one line. */
const LONGEST_NAME = 64;
/** The longest address with every character coded, and room for the other attributes. */
const LONGEST_DESCRIPTOR = 2000;
const LINE = 72;
const PARAMETER = /(?:^|[;/]) ?(FN|Free Form Name|TEL|Telephone Number) ?=/i;

/** One `local@domain`, with nothing that could end it or start another in a header or an envelope. */
export function isMailAddress(text: string): boolean {
  return text.length <= LONGEST_ADDRESS && ADDRESS.test(text);
}

/** A colon is coded too, though PrintableString has it, since it may part two attributes. */
function toPrintable(text: string): string {
  return text.replace(/[^A-Za-z0-9'+,\-./=?]/g, (character) => {
    const code = Math.min(character.charCodeAt(0), 255);
    return `(${LETTER_CODES[character] ?? String(code).padStart(3, '0')})`;
  });
}

function fromPrintable(text: string): string {
  return text.replace(/\((\d{3}|[a-z])\)/gi, (whole, code: string) => {
    if (code.length === 3) return String.fromCharCode(Number(code));
    const found = Object.entries(LETTER_CODES).find(([, letter]) => letter === code.toLowerCase());
    return found?.[0] ?? whole;
  });
}

/** Empty for a party with neither address nor number. */
export function writeName({ address, number }: OrName): string {
  if (address !== undefined) return `<DDA=RFC-822,${toPrintable(address)}>`;
  return number === undefined ? '' : `<X121=${number}>`;
}

/** One line, or two if the personal name does not fit beside the address. */
export function writeDescriptor(party: OrName): string[] {
  const name = composed(party.name ?? '')
    .replace(FOREIGN, (found) => (/\s/.test(found) ? ' ' : nearestTo(found)))
    .replace(/[,;/<>]/g, '')
    .replace(/ +/g, ' ')
    .slice(0, LONGEST_NAME)
    .trim();
  const [first, second] = [writeName(party), name && `FN=${name}`];
  if (first === '' || second === '') return [first + second];
  const whole = `${first}; ${second}`;
  return whole.length <= LINE ? [whole] : [`${first};`, second];
}

/** Commas and new lines part the descriptors, but not inside angle brackets. */
export function splitDescriptors(lines: readonly string[]): Descriptor[] {
  const joined = lines
    .join('\n')
    .replace(/<[^<>]*>/g, (list) => list.replaceAll('\n', ''))
    .replace(/([;/])\n(?=[A-Za-z ]{2,16}=)|\n(?=[;/])/g, '$1');
  const descriptors: { text: string; words: string[] }[] = [];
  for (const line of joined.split('\n')) {
    if (line.startsWith('=')) descriptors.at(-1)?.words.push(...wordsIn(line));
    else {
      const texts = line.match(/(?:<[^<>]*>|[^,])+/g) ?? [];
      descriptors.push(...texts.map((text) => ({ text: text.trim(), words: [] })));
    }
  }
  return descriptors.filter(({ text }) => text !== '');
}

/** The predefined words of a line, in small letters. */
export function wordsIn(line: string): string[] {
  return line.toLowerCase().match(/[a-z-]+/g) ?? [];
}

export function personalNameIn(descriptor: string): string | undefined {
  const parts = descriptor.split(PARAMETER);
  const at = parts.findIndex((part, index) => index % 2 === 1 && /^f/i.test(part));
  return at < 0 ? undefined : parts[at + 1]?.trim().slice(0, LONGEST_NAME);
}

/** Also takes `ada@example.org` and `Ada <ada@example.org>`, since people type these documents. */
export function readOrName(descriptor: string): OrName {
  if (descriptor.length > LONGEST_DESCRIPTOR) throw new ApduError('Name-Malformed', descriptor);
  const written = (descriptor.split(PARAMETER)[0] ?? '').trim();
  const name = personalNameIn(descriptor);
  const checked = (address: string, personal = name): OrName => {
    if (!isMailAddress(address)) throw new ApduError('Name-Malformed', written);
    return { address, name: personal };
  };
  const typed = /^([^<>]*)<([^<>=]*@[^<>]*)>$/.exec(written);
  if (typed) return checked(typed[2] ?? '', name ?? (typed[1]?.trim() || undefined));
  if (!written.includes('<')) return checked(bareMailAddress(written));
  if (!/^(?:<[^<>]*>[ ;/]*){1,2}$/.test(written)) throw new ApduError('Name-Malformed', written);

  const defined = /<(?:DDA|Domain Defined Attributes) ?=([^<>]*)>/i.exec(written)?.[1] ?? '';
  const coded = /(?:^|[;:]) ?RFC-822 ?, ?(.*?)(?:;|:[\w -]{1,16},|$)/i.exec(defined)?.[1];
  if (coded !== undefined) return checked(fromPrintable(coded.trim()));
  const number = /[<;:] ?(?:X121(?: Address)?|Network Address) ?= ?(\d{1,15}) ?[;:>]/i.exec(
    written,
  );
  if (number === null) throw new ApduError('Recipient-Improperly-Specified', written);
  return { number: number[1], name };
}

/** The address or the number, for a terminal to show. Undefined for what is neither. */
export function addressIn(descriptor: string): string | undefined {
  try {
    const { address, number } = readOrName(descriptor);
    return address ?? number;
  } catch (error) {
    if (error instanceof ApduError) return undefined;
    throw error;
  }
}

/** `id` is a Message-ID without its brackets. */
export function writeMessageId(id: string): string {
  return `<LID=${toPrintable(id)}>`;
}

export function readMessageIds(lines: readonly string[]): string[] {
  return splitDescriptors(lines).flatMap(({ text }) => {
    const coded = Array.from(text.matchAll(/LID ?= ?([^<>]*)/gi), ([, id = '']) => id);
    return (coded.length > 0 ? coded : [text.replace(/[<>]/g, '')]).map(fromPrintable);
  });
}
