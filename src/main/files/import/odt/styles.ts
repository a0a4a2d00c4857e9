/** What an OpenDocument paragraph, span or column takes from its styles (ODF 1.3 part 3, §16). */
import { alignmentNamed, type BlockFormat, MOST_TABS, type TabStop, twips } from '../flow/flow';
import { isBorder, isColour } from '../flow/losses';
import type { CharacterStyle } from '../flow/writer';
import { child, childrenNamed, isOn, type XmlElement } from '../xml';

/** Bounds a chain of parents, which a damaged file may close into a ring. */
const LONGEST_CHAIN = 20;

type Properties = Readonly<Record<string, string>>;

export class OdtStyles {
  private readonly named = new Map<string, XmlElement>();

  /** `sets` are the elements that hold styles. Of two styles with one name, the later counts. */
  constructor(
    sets: readonly (XmlElement | undefined)[],
    /** Not so in a file that came from Word, whose tab stops count from the margin. */
    readonly tabsFromIndent: boolean,
  ) {
    for (const style of sets.flatMap((set) => set?.children ?? [])) {
      const { family = style.name, name = '' } = style.attributes;
      this.named.set(`${family} ${name}`, style);
    }
  }

  /** `family` is that of a `style`, or the name of another element, such as `list-style`. */
  find(family: string, name: string | undefined): XmlElement | undefined {
    return name === undefined ? undefined : this.named.get(`${family} ${name}`);
  }

  /** A style, its parents and its family's defaults, the nearest first. */
  chain(family: string, name: string | undefined): XmlElement[] {
    const chain: XmlElement[] = [];
    let style = this.find(family, name);
    while (style && chain.push(style) < LONGEST_CHAIN) {
      style = this.find(family, style.attributes['parent-style-name']);
    }
    const defaults = this.find(family, '');
    return defaults ? [...chain, defaults] : chain;
  }

  textStyle(chain: readonly XmlElement[]): CharacterStyle {
    const all = inherited(chain, 'text-properties');
    const position = all['text-position'] ?? '';
    const raised = position.startsWith('super') || parseFloat(position) > 0;
    const lowered = position.startsWith('sub') || parseFloat(position) < 0;
    const face = this.find('font-face', all['font-name'])?.attributes['font-family'];
    return {
      underline: isOn(all['text-underline-style']),
      shift: raised ? 'superscript' : lowered ? 'subscript' : undefined,
      struck: isOn(all['text-line-through-style']),
      capitals: all['text-transform'] === 'uppercase' || all['font-variant'] === 'small-caps',
      hidden: all.display === 'none',
      bold: /bold|[6-9]00/.test(all['font-weight'] ?? ''),
      italic: /italic|oblique/.test(all['font-style'] ?? ''),
      coloured: isColour(all.color),
      highlighted: isColour(all['background-color']),
      font: face ?? all['font-name'] ?? all['font-family'],
    };
  }
}

/** The attributes of one kind of properties, each from the nearest style that has it. */
export function inherited(chain: readonly XmlElement[], kind: string): Properties {
  const all: Record<string, string> = {};
  for (const style of [...chain].reverse()) Object.assign(all, child(style, kind)?.attributes);
  return all;
}

/** `indents` are those of a list's level, if they outrank the styles'. */
export function odtFormat(
  chain: readonly XmlElement[],
  tabsFromIndent: boolean,
  indents: Properties = {},
): BlockFormat {
  const all = { ...inherited(chain, 'paragraph-properties'), ...indents };
  const left = twips(all['margin-left']);
  const stops = chain
    .map((style) => child(child(style, 'paragraph-properties'), 'tab-stops'))
    .find(Boolean);
  // An automatic style, such as P1, stands for its parent with some direct formatting.
  const [own, parent] = chain;
  const named = /^P\d+$/.test(own?.attributes.name ?? '') ? parent : own;
  return {
    align: alignmentNamed(all['text-align']),
    left,
    right: twips(all['margin-right']),
    first: twips(all['text-indent']),
    before: twips(all['margin-top']),
    after: twips(all['margin-bottom']),
    group: isOn(all['contextual-spacing']) ? (named?.attributes.name ?? '') : undefined,
    tabs: childrenNamed(stops, 'tab-stop')
      .slice(0, MOST_TABS)
      .map(({ attributes }) => tabStop(attributes, tabsFromIndent ? (left ?? 0) : 0)),
    newPage: startsOnNewPage(chain, 'paragraph-properties'),
  };
}

export function isBordered(properties: Properties): boolean {
  const sides = ['top', 'right', 'bottom', 'left'];
  return sides.some((side) => isBorder(properties[`border-${side}`] ?? properties.border));
}

export function startsOnNewPage(chain: readonly XmlElement[], kind: string): boolean {
  const changesPageStyle = Boolean(chain[0]?.attributes['master-page-name']);
  return changesPageStyle || inherited(chain, kind)['break-before'] === 'page';
}

function tabStop(stop: Properties, origin: number): TabStop {
  const ruled = stop['leader-style'] === 'dotted' ? '.' : '_';
  return {
    position: origin + (twips(stop.position) ?? 0),
    align: stop.type === 'char' ? 'decimal' : alignmentNamed(stop.type),
    leader: isOn(stop['leader-style'])
      ? (/[._-]/.exec(stop['leader-text'] ?? '')?.[0] ?? ruled)
      : undefined,
  };
}
