/** What a .docx paragraph or run takes from its own properties, its styles and the defaults. */
import {
  alignmentNamed,
  type BlockFormat,
  MOST_TABS,
  type TabStop,
  twips,
  TWIPS_PER_LINE,
} from '../flow/flow';
import { isColour } from '../flow/losses';
import type { CharacterStyle } from '../flow/writer';
import {
  byAttribute,
  child,
  childrenNamed,
  damagedDocument,
  isOn,
  property,
  type XmlElement,
} from '../xml';

/** Sets of properties, the one that counts most first. */
export type PropertyChain = readonly (XmlElement | undefined)[];

/** Word has a few dozen kinds. Each paragraph searches its style's, so more would cost much time. */
const MOST_PROPERTIES = 200;
/** Bounds a chain of `basedOn`, which a damaged file may close into a ring. */
const LONGEST_CHAIN = 20;
const LEADERS = new Map(Object.entries({ dot: '.', hyphen: '-', underscore: '_', heavy: '_' }));

export class WordStyles {
  readonly usualParagraph: string | undefined;
  private readonly styles: Map<string | undefined, XmlElement>;
  private readonly defaults: XmlElement | undefined;
  private readonly themeFonts: XmlElement | undefined;

  constructor(root: XmlElement | undefined, theme: XmlElement | undefined) {
    const all = childrenNamed(root, 'style');
    const crowded = (element: XmlElement): boolean => element.children.length > MOST_PROPERTIES;
    if (all.some((style) => crowded(style) || style.children.some(crowded)))
      throw damagedDocument();
    this.styles = byAttribute(all, 'styleId');
    this.defaults = child(root, 'docDefaults');
    this.themeFonts = child(child(theme, 'themeElements'), 'fontScheme');
    this.usualParagraph = all.find(
      ({ attributes }) => attributes.type === 'paragraph' && isOn(attributes.default),
    )?.attributes.styleId;
  }

  /** One kind of properties of a style and of those it is based on, the nearest first. */
  chain(id: string | undefined, kind: 'pPr' | 'rPr' | 'tblPr'): XmlElement[] {
    const chain: XmlElement[] = [];
    for (let depth = 0; id !== undefined && depth < LONGEST_CHAIN; depth++) {
      const style = this.styles.get(id);
      chain.push(...childrenNamed(style, kind).slice(0, 1));
      id = property(style, 'basedOn');
    }
    return chain;
  }

  /** A run may name its font by a role in the theme, such as `minorHAnsi`. */
  fontNamed(name: string | undefined): string | undefined {
    const role = /^(major|minor)(HAnsi|Ascii|Bidi|EastAsia)$/.exec(name ?? '')?.[1];
    return role ? child(child(this.themeFonts, `${role}Font`), 'latin')?.attributes.typeface : name;
  }

  defaultsFor(kind: 'pPr' | 'rPr'): XmlElement | undefined {
    return child(child(this.defaults, `${kind}Default`), kind);
  }
}

export function nearestValue(chain: PropertyChain, name: string): string | undefined {
  return chain.map((each) => property(each, name)).find((value) => value !== undefined);
}

/** Each attribute of a property is inherited by itself. `keys` are its spellings. */
function attribute(chain: PropertyChain, name: string, ...keys: string[]): string | undefined {
  return chain
    .flatMap((each) => keys.map((key) => child(each, name)?.attributes[key]))
    .find((value) => value !== undefined);
}

export function runStyle(chain: PropertyChain): CharacterStyle {
  const on = (name: string): boolean => isOn(nearestValue(chain, name));
  // Text that is raised by hand, two points or more, is meant as superscript too. A drop
  // capital is lowered too, but further than an index.
  const raised = Number(nearestValue(chain, 'position'));
  const shift =
    raised >= 4
      ? 'superscript'
      : raised <= -4 && raised >= -8
        ? 'subscript'
        : nearestValue(chain, 'vertAlign');
  return {
    // Unlike a switch, `u` with no value turns nothing on. Pages writes it so, with just a colour.
    underline: isOn(attribute(chain, 'u', 'val')),
    shift: shift === 'subscript' || shift === 'superscript' ? shift : undefined,
    struck: on('strike') || on('dstrike'),
    capitals: on('caps') || on('smallCaps'),
    hidden: on('vanish'),
    bold: on('b'),
    italic: on('i'),
    coloured: isColour(nearestValue(chain, 'color')),
    highlighted: on('highlight') || isColour(attribute(chain, 'shd', 'fill')),
    font: attribute(chain, 'rFonts', 'asciiTheme', 'ascii', 'hAnsi'),
  };
}

/** `boxes` are the sets of borders of a paragraph, or of a cell and its table. */
export function showsBorder(boxes: PropertyChain): boolean {
  const sides = ['top', 'bottom', 'left', 'right', ...(boxes[0] ? [] : ['insideH', 'insideV'])];
  return sides.some((side) => {
    const { val = 'nil', color = '' } =
      boxes.map((box) => child(box, side)).find(Boolean)?.attributes ?? {};
    return val !== 'nil' && val !== 'none' && !/^f{6}$/i.test(color);
  });
}

export function paragraphFormat(chain: PropertyChain, style = ''): BlockFormat {
  const space = (side: string): number | undefined =>
    isOn(attribute(chain, 'spacing', `${side}Autospacing`))
      ? TWIPS_PER_LINE
      : twips(attribute(chain, 'spacing', side));
  const firstLine = chain
    .map((each) => child(each, 'ind')?.attributes)
    .find((indent) => indent?.hanging ?? indent?.firstLine);
  const hanging = twips(firstLine?.hanging);
  return {
    align: alignmentNamed(nearestValue(chain, 'jc')),
    left: twips(attribute(chain, 'ind', 'left', 'start')),
    right: twips(attribute(chain, 'ind', 'right', 'end')),
    first: hanging ? -hanging : twips(firstLine?.firstLine),
    before: space('before'),
    after: space('after'),
    group: isOn(nearestValue(chain, 'contextualSpacing')) ? style : undefined,
    tabs: tabStops(chain),
    newPage: isOn(nearestValue(chain, 'pageBreakBefore')),
  };
}

function tabStops(chain: PropertyChain): TabStop[] {
  const stops = new Map<number, TabStop>();
  for (const properties of [...chain].reverse()) {
    for (const tab of child(properties, 'tabs')?.children.slice(0, MOST_TABS) ?? []) {
      const { val, pos, leader = '' } = tab.attributes;
      const position = twips(pos) ?? 0;
      const align = val === 'decimal' ? val : alignmentNamed(val);
      if (val === 'clear' || val === 'bar') stops.delete(position);
      else stops.set(position, { position, align, leader: LEADERS.get(leader) });
    }
  }
  return [...stops.values()];
}
