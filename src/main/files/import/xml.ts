/** Markup as small trees. */
import sax from 'sax';
import { InputError } from '../../../protocol/core/fault';
import { tooManyPages } from '../../../protocol/t61/prepare';

/** Element and attribute names are without their namespace prefixes. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  text: string;
}

/** Word's own documents nest a few dozen deep. This keeps the reader's recursion safe. */
export const DEEPEST_NESTING = 200;
/** More than a word processor writes in the largest part that we unpack. */
const MOST_ELEMENTS = 1_000_000;

export const damagedDocument = (): InputError =>
  new InputError(
    'It is a damaged document or ZIP file: open it in a word processor and save it again.',
  );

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

/** All beneath `parent` that have the name, but none inside another. */
export function descendants(parent: XmlElement | undefined, name: string): XmlElement[] {
  const children = parent?.children ?? [];
  return children.flatMap((each) => (each.name === name ? [each] : descendants(each, name)));
}

export function textIn(element: XmlElement | undefined): string {
  return element ? element.text + element.children.map(textIn).join('') : '';
}

export function byAttribute(
  elements: readonly XmlElement[],
  key: string,
): Map<string | undefined, XmlElement> {
  return new Map(elements.map((element) => [element.attributes[key], element]));
}

export function textNode(text: string): XmlElement {
  return { name: '#text', attributes: {}, children: [], text };
}

/** With `mixed`, text keeps its place among the elements, as children named `#text`. */
export function parseXml(octets: Uint8Array, mixed: boolean): XmlElement | undefined {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const top: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  const open = [top];
  let elements = 0;
  const parser = sax.parser(true, { position: false });
  parser.onerror = () => {
    throw damagedDocument();
  };
  parser.onopentag = (tag) => {
    if (++elements > MOST_ELEMENTS) throw tooManyPages();
    const attributes: Record<string, string> = {};
    for (const [name, value] of Object.entries((tag as sax.Tag).attributes)) {
      attributes[local(name)] = value;
    }
    const element = { name: local(tag.name), attributes, children: [], text: '' };
    open.at(-1)?.children.push(element);
    if (open.push(element) > DEEPEST_NESTING) throw damagedDocument();
  };
  parser.onclosetag = () => open.pop();
  parser.ontext = parser.oncdata = (text) => {
    const parent = open.at(-1) ?? top;
    if (!mixed) parent.text += text;
    else if (parent !== top) parent.children.push(textNode(text));
  };
  parser.write(new TextDecoder(octets[0] === 0xff ? 'utf-16le' : 'utf-8').decode(octets)).close();
  return top.children[0];
}
