/** The parts of a .docx file, unpacked within a limit and parsed into small trees. */
import { unzipSync } from 'fflate';
import sax from 'sax';
import { InputError } from '../../../../protocol/core/fault';
import { MAXIMUM_FILE_OCTETS } from '../../formats';

/** Element and attribute names are without their namespace prefixes. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  text: string;
}

/** Word's own documents nest a few dozen deep. This keeps the reader's recursion safe. */
const DEEPEST = 200;

const damaged = (): InputError =>
  new InputError(
    'It is a damaged .docx or ZIP file: open it in a word processor and save it again.',
  );

export class DocxPackage {
  /** The names of all parts. */
  readonly names: string[] = [];
  private readonly parts: Record<string, Uint8Array>;

  constructor(octets: Uint8Array, wanted: RegExp) {
    let unpacked = 0;
    try {
      // fflate inflates into a buffer of the stated size, so a false size gains nothing.
      this.parts = unzipSync(octets, {
        filter: ({ name, originalSize }) => {
          this.names.push(name);
          return wanted.test(name) && (unpacked += originalSize) <= MAXIMUM_FILE_OCTETS;
        },
      });
    } catch {
      throw damaged();
    }
    if (unpacked > MAXIMUM_FILE_OCTETS) {
      throw new InputError(
        `Its text unpacks to more than ${MAXIMUM_FILE_OCTETS >> 20} MiB, the limit: split it.`,
      );
    }
  }

  /** The root element of a part, if the file has that part. */
  read(name: string): XmlElement | undefined {
    const part = this.parts[name];
    return part && parse(new TextDecoder(part[0] === 0xff ? 'utf-16le' : 'utf-8').decode(part));
  }
}

export function child(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((element) => element.name === name);
}

export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((element) => element.name === name) ?? [];
}

/** The `val` of a property, which is `on` where the element stands bare. */
export function property(parent: XmlElement | undefined, name: string): string | undefined {
  const element = child(parent, name);
  return element && (element.attributes.val ?? 'on');
}

export function isOn(value: string | undefined): boolean {
  return value !== undefined && !['0', 'false', 'off', 'none'].includes(value);
}

function parse(xml: string): XmlElement | undefined {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const top: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  const open = [top];
  const parser = sax.parser(true, { position: false });
  parser.onerror = () => {
    throw damaged();
  };
  parser.onopentag = (tag) => {
    const attributes: Record<string, string> = {};
    for (const [name, value] of Object.entries((tag as sax.Tag).attributes)) {
      attributes[local(name)] = value;
    }
    const element = { name: local(tag.name), attributes, children: [], text: '' };
    open.at(-1)?.children.push(element);
    if (open.push(element) > DEEPEST) throw damaged();
  };
  parser.onclosetag = () => open.pop();
  parser.ontext = parser.oncdata = (text) => {
    (open.at(-1) ?? top).text += text;
  };
  parser.write(xml).close();
  return top.children[0];
}
