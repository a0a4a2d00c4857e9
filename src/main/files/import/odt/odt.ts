/** An OpenDocument text's parts, and the page that it was written for. */
import { posix } from 'node:path';
import { InputError } from '../../../../protocol/core/fault';
import type { Archive } from '../archive';
import { type FlowingText, twips } from '../flow/flow';
import { LOST } from '../flow/losses';
import { FlowWriter } from '../flow/writer';
import { child, childrenNamed, descendants, textIn, type XmlElement } from '../xml';
import { OdtBody } from './body';
import { OdtStyles } from './styles';

export function readOdt(file: Archive): FlowingText {
  if (descendants(file.xml('META-INF/manifest.xml'), 'encryption-data').length > 0) {
    throw new InputError('It is protected by a password: save a copy without one.');
  }
  const objects = new Map<string, XmlElement | undefined>();
  const [content, common, settings] = ['content', 'styles', 'settings'].map((name) =>
    file.xml(`${name}.xml`, true),
  );
  return readOpenDocument(content, common, settings, (path) => {
    const name = posix.join(path, 'content.xml');
    if (!objects.has(name)) objects.set(name, file.xml(name, true));
    return objects.get(name);
  });
}

/** In a flat file, `content`, `common` and `settings` are one. */
export function readOpenDocument(
  content: XmlElement | undefined,
  common = content,
  settings = content,
  readObject: (path: string) => XmlElement | undefined = () => undefined,
): FlowingText {
  const text = child(child(content, 'body'), 'text');
  if (text === undefined) {
    throw new InputError(
      'It is not a text document: copy its text into one, or into the composer.',
    );
  }
  const sets = ['font-face-decls', 'styles', 'automatic-styles'];
  const relative = descendants(settings, 'config-item').find(
    ({ attributes }) => attributes.name === 'TabsRelativeToIndent',
  );
  const styles = new OdtStyles(
    [common, content].flatMap((at) => sets.map((set) => child(at, set))),
    textIn(relative) !== 'false',
  );
  const writer = new FlowWriter();
  new OdtBody(writer, styles, readObject).readChildren(text);

  const pages = pageStyles(
    text,
    childrenNamed(child(common, 'master-styles'), 'master-page'),
    styles,
  );
  const commonStyles = new OdtStyles(
    sets.map((set) => child(common, set)),
    styles.tabsFromIndent,
  );
  for (const margin of ['header', 'footer'] as const) {
    const shown = pages.map(({ children }) =>
      children.filter(
        ({ name, attributes }) => name.startsWith(margin) && attributes.display !== 'false',
      ),
    );
    const named = (name: string): XmlElement | undefined =>
      shown[0]?.find((part) => part.name === name);
    const first = named(`${margin}-first`) ?? named(margin);
    // The automatic styles of a page's parts are their own, though their names recur in the text.
    const reader = new OdtBody(writer, commonStyles, readObject);
    writer.setMargin(margin, () => writer.apart(() => reader.readChildren(first)));
    const differs = shown.flat().some((part) => {
      const text = textIn(part).trim();
      if (text !== '') return text !== textIn(first).trim();
      return part !== first && descendants(part, 'frame').length > 0;
    });
    if (differs) writer.leftOut.add(LOST[`${margin}s`]);
  }
  const layout = styles.find('page-layout', pages[0]?.attributes['page-layout-name']);
  const page = child(layout, 'page-layout-properties')?.attributes ?? {};
  const [width = 0, left = 0, right = 0] = ['page-width', 'margin-left', 'margin-right'].map(
    (name) => twips(page[name]),
  );
  return {
    blocks: writer.finish(),
    ...writer.margins,
    width: width - left - right,
    orientation: page['print-orientation'] === 'landscape' ? 'horizontal' : 'vertical',
    leftOut: writer.leftOut,
  };
}

/** Those that the text uses, the first page's first. */
function pageStyles(text: XmlElement, all: XmlElement[], styles: OdtStyles): XmlElement[] {
  const [first, ...later] = text.children
    .filter(({ name }) => /^(p|h|table)$/.test(name))
    .map(({ name, attributes }) => {
      const style = styles.find(name === 'table' ? name : 'paragraph', attributes['style-name']);
      return style?.attributes['master-page-name'];
    });
  const names = new Set([first || all[0]?.attributes.name, ...later]);
  // The style of a first page names that of the others.
  for (const name of names) {
    names.add(
      all.find(({ attributes }) => attributes.name === name)?.attributes['next-style-name'],
    );
  }
  return [...names].flatMap((name) => all.find(({ attributes }) => attributes.name === name) ?? []);
}
