/**
 * Makes a YAML text say something else by changing only the places that differ. Writing the whole
 * document out again would move its comments and blank lines about.
 */
import { isDeepStrictEqual } from 'node:util';
import {
  Document,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  Lexer,
  type Pair,
  parseDocument,
  visit,
  type YAMLMap,
} from 'yaml';

/** What YAML's failsafe schema reads: every single value is text. */
export type Written = string | readonly Written[] | WrittenTable;

export interface WrittenTable {
  readonly [key: string]: Written | undefined;
}

export function isWrittenTable(value: unknown): value is WrittenTable {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Nothing for text that is not YAML, or holds no table. */
export function writtenIn(text: string): WrittenTable | undefined {
  const document = parse(text);
  try {
    const value: unknown = document.errors.length > 0 ? undefined : document.toJS();
    return isWrittenTable(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The entry stays where it is, among its comments. */
export function renameKey(text: string, section: string, from: string, to: string): string {
  const table = parse(text).get(section);
  const key = isMap(table) ? table.items.find((pair) => nameOf(pair) === from)?.key : undefined;
  return key ? text.slice(0, startOf(key)) + inline(to) + text.slice(endOf(key)) : text;
}

/** Nothing if it cannot be done, as when an alias shares the value that is to change. */
export function rewrite(text: string, wanted: WrittenTable): string | undefined {
  const plain = JSON.parse(JSON.stringify(wanted)) as WrittenTable;
  const changed = new Rewriter(text.replaceAll('\r\n', '\n')).saying(plain);
  if (!isDeepStrictEqual(writtenIn(changed), plain)) return undefined;
  return text.includes('\r\n') ? changed.replaceAll('\n', '\r\n') : changed;
}

class Rewriter {
  private readonly document: Document;
  private readonly splices: { start: number; end: number; text: string }[] = [];

  constructor(private readonly text: string) {
    this.document = parse(text);
  }

  saying(wanted: WrittenTable): string {
    const root = this.document.contents;
    if (!this.mend(root, wanted)) this.replace(root, inline(wanted));
    let [result, at] = ['', 0];
    for (const { start, end, text } of this.splices.sort((a, b) => a.start - b.start)) {
      result += this.text.slice(at, start) + text;
      at = Math.max(at, end);
    }
    return result + this.text.slice(at);
  }

  /** False if the node cannot be changed in parts, and so must be written anew. */
  private mend(node: unknown, wanted: Written): boolean {
    if (!isNode(node)) return false;
    if (isDeepStrictEqual(node.toJS(this.document), wanted)) return true;
    if (isMap(node) && isWrittenTable(wanted)) return this.mendTable(node, wanted);
    if (!isSeq(node) || typeof wanted === 'string' || isWrittenTable(wanted)) return false;
    if (node.items.length !== wanted.length) return false;
    wanted.forEach((item, at) => {
      if (!this.mend(node.items[at], item)) this.replace(node.items[at], inline(item));
    });
    return true;
  }

  private mendTable({ items, flow }: YAMLMap, wanted: WrittenTable): boolean {
    const names = items.map(nameOf);
    const added = Object.entries(wanted).filter(([name]) => !names.includes(name));
    const kept = names.filter((name) => Object.hasOwn(wanted, name));
    if (flow ? added.length > 0 || kept.length < names.length : kept.length === 0) return false;
    const indent = this.indentAt(startOf(items[0]));
    for (const pair of items) {
      const name = nameOf(pair);
      const value = kept.includes(name) ? wanted[name] : undefined;
      if (value === undefined) this.remove(pair);
      else if (this.mend(pair.value, value)) continue;
      else if (flow || (isMap(pair.value) && pair.value.flow && pair.value.items.length > 0))
        this.replace(pair.value, inline(value));
      else this.replace(pair, entry(name, value, indent));
    }
    const end = this.lineEnd(endOf(items.at(-1)));
    const spaced = items.some(({ key }) => isNode(key) && key.spaceBefore);
    for (const [name, value = ''] of added) {
      const text = `${spaced ? '\n' : ''}\n${indent}${entry(name, value, indent)}`;
      this.splices.push({ start: end, end, text });
    }
    return true;
  }

  /** The comments within it go above its first line. */
  private replace(node: unknown, text: string): void {
    const [start, end] = [startOf(node), endOf(node)];
    const above = this.lineStart(start);
    this.splices.push({
      start: above,
      end: above,
      text: this.commentLines(start, end)
        .map((line) => `${line}\n`)
        .join(''),
    });
    this.splices.push({ start, end, text });
  }

  /** Its lines go, but for their comments. */
  private remove(pair: Pair): void {
    const [first, end] = [this.lineStart(startOf(pair)), this.lineEnd(endOf(pair))];
    const comments = this.commentLines(startOf(pair), end)
      .map((line) => `\n${line}`)
      .join('');
    const betweenBlanks = this.text.endsWith('\n\n', first) && this.text.startsWith('\n\n', end);
    const start = Math.max(0, first - (betweenBlanks && comments === '' ? 2 : 1));
    this.splices.push({ start, end, text: comments });
  }

  private commentLines(start: number, end: number): string[] {
    const tokens = [...new Lexer().lex(this.text.slice(start, end))];
    return tokens
      .filter((token) => token.startsWith('#'))
      .map((comment) => this.indentAt(start) + comment);
  }

  private indentAt(offset: number): string {
    return /^ */.exec(this.text.slice(this.lineStart(offset), offset))?.[0] ?? '';
  }

  private lineStart(offset: number): number {
    return this.text.slice(0, offset).lastIndexOf('\n') + 1;
  }

  private lineEnd(offset: number): number {
    return `${this.text}\n`.indexOf('\n', offset - 1);
  }
}

function parse(text: string): Document {
  return parseDocument(text, { schema: 'failsafe' });
}

function nameOf({ key }: Pair): string {
  return isScalar(key) ? String(key.value) : '';
}

function startOf(node: unknown): number {
  if (isPair(node)) return startOf(node.key);
  return isNode(node) ? (node.range?.[0] ?? 0) : 0;
}

/** Of what it says. The range of a block takes in the comments that follow it. */
function endOf(node: unknown): number {
  if (isPair(node)) return endOf(node.value ?? node.key);
  if (isCollection(node) && !node.flow) return endOf(node.items.at(-1));
  return isNode(node) ? (node.range?.[1] ?? 0) : 0;
}

/** On one line, and fit to stand within brackets. */
function inline(value: Written): string {
  if (typeof value === 'string') {
    if (!/^[ -~]+$/.test(value)) return JSON.stringify(value);
    const list = new Document([value], { schema: 'failsafe' });
    visit(list, { Seq: (_, node) => void (node.flow = true) });
    return list.toString({ lineWidth: 0, flowCollectionPadding: false }).trim().slice(1, -1);
  }
  if (!isWrittenTable(value)) return `[${value.map(inline).join(', ')}]`;
  const entries = Object.entries(value).map(
    ([key, each = '']) => `${inline(key)}: ${inline(each)}`,
  );
  return entries.length === 0 ? '{}' : `{ ${entries.join(', ')} }`;
}

/** As in the examples: a line for each entry of a table, and for each list in a list. */
function entry(name: string, value: Written, indent: string): string {
  const inner = `${indent}  `;
  const lines = isWrittenTable(value)
    ? Object.entries(value).map(([key, each = '']) => entry(key, each, inner))
    : typeof value !== 'string' && value.some((item) => typeof item !== 'string')
      ? value.map((item) => `- ${inline(item)}`)
      : [];
  const rest =
    lines.length > 0 ? lines.map((line) => `\n${inner}${line}`).join('') : ` ${inline(value)}`;
  return `${inline(name)}:${rest}`;
}
