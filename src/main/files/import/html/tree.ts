import { type DefaultTreeAdapterTypes, defaultTreeAdapter, parse } from 'parse5';
import { InputError } from '../../../../protocol/core/fault';
import { DEEPEST_NESTING, textNode, type XmlElement } from '../xml';

/** Tags that are never closed pile up, and each costs the parser time for every later one. */
const MOST_OPEN = 1000;
const MOST_TAGS = 500_000;
/** The parser compares each attribute of a tag with all before it. */
const MOST_ATTRIBUTES = 2000;
const TAG = /<\/?[a-z](?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=){0,5000}/gi;
/** XHTML may close these at once. Read as HTML, they would swallow the rest of the file. */
const CLOSED_AT_ONCE = /<(title|script|style|textarea|iframe)\b[^<>]{0,500}\/>/gi;

/** HTML as the tree that a browser would make of it. */
export function parseHtml(given: string): XmlElement {
  const html = /content="(Libre|Open)Office/.test(given.slice(0, 1024)) ? fromWriter(given) : given;
  let [open, elements] = [0, 0];
  const tooMany = (): InputError =>
    new InputError('It has too many tags, or too many inside one another: save it as text.');
  if (html.split('<', 2 * MOST_TAGS + 1).length > 2 * MOST_TAGS) throw tooMany();
  for (const [tag] of html.matchAll(TAG)) if (isCrowded(tag)) throw tooMany();
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush(): void {
      if (++open > MOST_OPEN || ++elements > MOST_TAGS) throw tooMany();
    },
    onItemPop(): void {
      open--;
    },
  };
  // A copy of some rows may come without their table, and its cells would then run together.
  const lacksTable = /<(table|tr|td|th)[\s>]/i.exec(html)?.[1]?.length === 2;
  const whole = (lacksTable ? '<table>' : '') + html.replace(CLOSED_AT_ONCE, '');
  const root: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  adopt(root, parse(whole, { treeAdapter, scriptingEnabled: false }), 0);
  return root;
}

function isCrowded(tag: string): boolean {
  if (tag.length < MOST_ATTRIBUTES) return false;
  const names = tag.replace(/=\s*("[^"]*"|'[^']*')/g, ' ').split(/[\s/]+/, MOST_ATTRIBUTES);
  return names.length === MOST_ATTRIBUTES;
}

/** LibreOffice leaves in the controls that mark its fields, and writes a tab as it is, not as Word does. */
function fromWriter(html: string): string {
  return html
    .replace(/[^\P{Cc}\t\r\n]/gu, '')
    .replace(
      /(?<=\S)\t{1,20}(?![^<>]{0,500}>)/g,
      (tabs) => `<span style="mso-tab-count:${tabs.length}"></span>`,
    );
}

/** What is nested too deeply keeps its text, and its place in the order. */
function adopt(parent: XmlElement, node: DefaultTreeAdapterTypes.ParentNode, depth: number): void {
  for (const each of node.childNodes) {
    if ('value' in each) parent.children.push(textNode(each.value));
    if (!('tagName' in each)) continue;
    const attributes = Object.fromEntries(each.attrs.map(({ name, value }) => [name, value]));
    const element = { name: each.tagName, attributes, children: [], text: '' };
    parent.children.push(element);
    adopt(depth < DEEPEST_NESTING ? element : parent, each, depth + 1);
  }
}
