/** A Word document's parts, and the page that its text was written for (ECMA-376 §17). */
import { posix } from 'node:path';
import type { Archive } from '../archive';
import { type FlowingText, type PageMargin, twips } from '../flow/flow';
import { LOST } from '../flow/losses';
import { FlowWriter } from '../flow/writer';
import {
  byAttribute,
  child,
  childrenNamed,
  damagedDocument,
  descendants,
  isOn,
  property,
  textIn,
  type XmlElement,
} from '../xml';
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
  const targets = targetsOf(file, main);
  const partOf = (id: string | undefined): string =>
    posix.resolve('/word', targets.get(id) ?? '').slice(1);

  const embedded = new Map<string | undefined, FlowingText | undefined>();
  for (const { attributes } of descendants(body, 'altChunk')) {
    const name = partOf(attributes.id);
    const octets = file.part(name);
    embedded.set(attributes.id, octets && (await readEmbedded(octets, name)));
  }

  const writer = new FlowWriter();
  const styles = new WordStyles(file.xml('word/styles.xml'), file.xml('word/theme/theme1.xml'));
  const sections = descendants(body, 'sectPr');
  const notesOf = (kind: string): ReturnType<typeof byAttribute> =>
    byAttribute(childrenNamed(file.xml(`word/${kind}s.xml`), kind), 'id');
  const parts = {
    styles,
    numbering: new WordNumbering(file.xml('word/numbering.xml'), styles, writer.leftOut),
    footnotes: notesOf('footnote'),
    endnotes: notesOf('endnote'),
    sections,
    targets,
    embedded,
  };
  new WordBody(writer, parts).readChildren(body);

  const facing = isOn(property(file.xml('word/settings.xml'), 'evenAndOddHeaders'));
  for (const margin of ['header', 'footer'] as const) {
    const [first, ...later] = marginsShown(sections, margin, facing).map((id) => id && partOf(id));
    const part = first ? file.xml(first) : undefined;
    const reader = new WordBody(writer, { ...parts, targets: targetsOf(file, first ?? '') });
    writer.setMargin(margin, () => writer.apart(() => reader.readChildren(part)));
    const differs = [...new Set(later)].some((name) => {
      const other = name && name !== first ? file.xml(name) : undefined;
      const text = textIn(other).trim();
      if (text !== '') return text !== textIn(part).trim();
      return descendants(other, 'drawing').length + descendants(other, 'pict').length > 0;
    });
    if (differs) writer.leftOut.add(LOST[`${margin}s`]);
  }

  const { w, orient } = child(sections[0], 'pgSz')?.attributes ?? {};
  const { left, right } = child(sections[0], 'pgMar')?.attributes ?? {};
  return {
    blocks: writer.finish(),
    ...writer.margins,
    width: (twips(w) ?? 0) - (twips(left) ?? 1440) - (twips(right) ?? 1440),
    orientation: orient === 'landscape' ? 'horizontal' : 'vertical',
    leftOut: writer.leftOut,
  };
}

function targetsOf(file: Archive, part: string): Map<string | undefined, string | undefined> {
  const related = file.xml(`word/_rels/${posix.basename(part)}.rels`)?.children ?? [];
  return new Map(related.map(({ attributes }) => [attributes.Id, attributes.Target]));
}

/** The ids of those in use, the first page's first. Word also keeps those that are switched off. */
function marginsShown(
  sections: readonly XmlElement[],
  margin: PageMargin,
  facing: boolean,
): (string | undefined)[] {
  return sections.flatMap((section) => {
    const references = childrenNamed(section, `${margin}Reference`);
    const titled = isOn(property(section, 'titlePg'));
    return [...(titled ? ['first'] : []), 'default', ...(facing ? ['even'] : [])].map(
      (type) =>
        references.find(({ attributes }) => (attributes.type ?? 'default') === type)?.attributes.id,
    );
  });
}
