/** The editor's document is a Draft in ProseMirror's form. Its layout is on the root, so undo covers it. */
import { type Mark, type Node, Schema, type TagParseRule } from 'prosemirror-model';
import { MARGIN_COLUMNS } from '../../protocol/t61/geometry';
import {
  type Alignment,
  ALIGNMENTS,
  BASIC_LAYOUT,
  type Draft,
  type Layout,
  type Paragraph,
} from '../../protocol/t61/layout';
import type { Run, Shift } from '../../protocol/t61/page';

export interface ParagraphAttributes {
  readonly newPage: boolean;
  readonly outdent: number;
  readonly align: Alignment | null;
}

const WIDEST_MARGIN = MARGIN_COLUMNS[15];

/** By the attribute's text, since the security policy keeps pasted styles from being parsed. */
const styled = (pattern: RegExp): TagParseRule => ({
  tag: 'span[style]',
  consuming: false,
  getAttrs: (element) => pattern.test(element.getAttribute('style') ?? '') && null,
});

export const schema = new Schema({
  nodes: {
    doc: {
      content: 'paragraph+',
      attrs: Object.fromEntries(
        Object.entries(BASIC_LAYOUT).map(([name, value]) => [name, { default: value as unknown }]),
      ),
    },
    paragraph: {
      content: 'text*',
      attrs: { newPage: { default: false }, outdent: { default: 0 }, align: { default: null } },
      parseDOM: [
        {
          tag: 'p',
          getAttrs: ({ dataset }): ParagraphAttributes => ({
            newPage: 'newPage' in dataset,
            outdent: Math.max(0, Math.min(Math.trunc(Number(dataset.outdent)) || 0, WIDEST_MARGIN)),
            align: ALIGNMENTS.find((each) => each === dataset.align) ?? null,
          }),
        },
        { tag: 'pre, div.page-line', preserveWhitespace: 'full' },
        { tag: 'br', closeParent: true },
      ],
      toDOM: (node) => {
        const { newPage, outdent, align } = attributesOf(node);
        return [
          'p',
          {
            'data-new-page': newPage ? '' : null,
            'data-outdent': outdent || null,
            'data-align': align,
          },
          0,
        ];
      },
    },
    text: {},
  },
  marks: {
    underline: {
      parseDOM: [{ tag: 'u' }, styled(/text-decoration[^;]*underline/)],
      toDOM: () => ['u', 0],
    },
    subscript: {
      excludes: 'subscript superscript',
      parseDOM: [{ tag: 'sub' }, styled(/vertical-align:\s*sub/)],
      toDOM: () => ['sub', 0],
    },
    superscript: {
      excludes: 'subscript superscript',
      parseDOM: [{ tag: 'sup' }, styled(/vertical-align:\s*super/)],
      toDOM: () => ['sup', 0],
    },
  },
});

export type MarkName = 'underline' | Shift;

export function layoutOf(doc: Node): Layout {
  return doc.attrs as Layout;
}

export function attributesOf(paragraph: Node): ParagraphAttributes {
  return paragraph.attrs as ParagraphAttributes;
}

export function docFromDraft({ paragraphs, ...layout }: Draft): Node {
  const nodes = (paragraphs.length > 0 ? paragraphs : [{ runs: [] }]).map(paragraphNode);
  return schema.nodes.doc.create(layout, nodes);
}

export function paragraphNode({ runs, newPage = false, outdent = 0, align }: Paragraph): Node {
  const texts = runs
    .filter((run) => run.text !== '')
    .map((run) => schema.text(run.text, marksOf(run)));
  return schema.nodes.paragraph.create({ newPage, outdent, align: align ?? null }, texts);
}

function marksOf({ underline, shift }: Run): Mark[] {
  return [...(underline ? [schema.mark('underline')] : []), ...(shift ? [schema.mark(shift)] : [])];
}

/** Nodes never change, so what is worked out from one holds for as long as it lives. */
export function perNode<Value>(work: (node: Node) => Value): (node: Node) => Value {
  const known = new WeakMap<Node, Value>();
  return (node) => {
    const value = known.get(node) ?? work(node);
    known.set(node, value);
    return value;
  };
}

const paragraphOf = perNode((node): Paragraph => {
  const { newPage, outdent, align } = attributesOf(node);
  const runs = node.children.map(({ text = '', marks }): Run => {
    const has = (name: MarkName): boolean => marks.some((mark) => mark.type.name === name);
    const shift = (['subscript', 'superscript'] as const).find(has);
    return { text, ...(has('underline') ? { underline: true } : {}), ...(shift ? { shift } : {}) };
  });
  return {
    runs,
    ...(newPage ? { newPage } : {}),
    ...(outdent ? { outdent } : {}),
    ...(align ? { align } : {}),
  };
});

export function draftFromDoc(doc: Node): Draft {
  return { ...layoutOf(doc), paragraphs: doc.children.map(paragraphOf) };
}
