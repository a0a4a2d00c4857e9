/** A Word document's parts, and the page that its text was written for (ECMA-376 §17). */
import { posix } from 'node:path';
import type { Archive } from '../archive';
import { type FlowingText, twips } from '../flow/flow';
import { LOST } from '../flow/losses';
import { FlowWriter } from '../flow/writer';
import { byAttribute, child, childrenNamed, damagedDocument, descendants, textIn } from '../xml';
import { WordBody } from './body';
import { WordNumbering } from './numbering';
import { WordStyles } from './styles';

/** `readEmbedded` reads a file that stands in the document whole, if it is of a kind that we know. */
export async function readDocx(
  file: Archive,
  main: string,
  readEmbedded: (octets: Uint8Array, name: string) => Promise<FlowingText | undefined>,
): Promise<FlowingText> {
  const body = child(file.xml(main), 'body');
  if (body === undefined) throw damagedDocument();
  const related = file.xml(`word/_rels/${posix.basename(main)}.rels`)?.children ?? [];
  const targets = new Map(related.map(({ attributes }) => [attributes.Id, attributes.Target]));
  const partOf = (id: string | undefined): string =>
    posix.resolve('/word', targets.get(id) ?? '').slice(1);

  const embedded = new Map<string | undefined, FlowingText | undefined>();
  for (const { attributes } of descendants(body, 'altChunk')) {
    const name = partOf(attributes.id);
    const octets = file.part(name);
    embedded.set(attributes.id, octets && (await readEmbedded(octets, name)));
  }

  const writer = new FlowWriter();
  const styles = new WordStyles(file.xml('word/styles.xml'));
  const sections = descendants(body, 'sectPr');
  const notesOf = (kind: string): ReturnType<typeof byAttribute> =>
    byAttribute(childrenNamed(file.xml(`word/${kind}s.xml`), kind), 'id');
  new WordBody(writer, {
    styles,
    numbering: new WordNumbering(file.xml('word/numbering.xml'), styles, writer.leftOut),
    footnotes: notesOf('footnote'),
    endnotes: notesOf('endnote'),
    sections,
    targets,
    embedded,
  }).readChildren(body);

  const references = sections.flatMap(({ children }) => children);
  for (const kind of ['header', 'footer'] as const) {
    const used = references.filter(({ name }) => name === `${kind}Reference`);
    const filled = [...new Set(used.map(({ attributes }) => partOf(attributes.id)))].some(
      (name) => {
        const part = file.xml(name);
        const pictures = descendants(part, 'drawing').length + descendants(part, 'pict').length;
        return pictures > 0 || textIn(part).trim() !== '';
      },
    );
    if (filled) writer.leftOut.add(LOST[`${kind}s`]);
  }

  const { w, orient } = child(sections[0], 'pgSz')?.attributes ?? {};
  const { left, right } = child(sections[0], 'pgMar')?.attributes ?? {};
  return {
    blocks: writer.finish(),
    width: (twips(w) ?? 0) - (twips(left) ?? 1440) - (twips(right) ?? 1440),
    orientation: orient === 'landscape' ? 'horizontal' : 'vertical',
    leftOut: writer.leftOut,
  };
}
