/** What an element's text takes from its own CSS and from the elements around it. */
import { alignmentNamed, type BlockFormat, MOST_TABS, type TabStop, twips } from '../flow/flow';
import { isBorder, isColour } from '../flow/losses';
import type { CharacterStyle } from '../flow/writer';
import type { Declarations } from './css';

export interface HtmlContext {
  readonly style: CharacterStyle;
  readonly format: BlockFormat;
  /** The value of `white-space`. */
  readonly spaces: string;
}

/** A wider margin places a column on a screen, and is no indent. */
const WIDEST_INDENT = 7200;
/** Three points. Less only evens out a line. */
const LEAST_SHIFT = 60;
/** Eight pixels. Less is a frame around a word, as around code. */
const LEAST_SPACE = 120;

export function isBlock(css: Declarations): boolean {
  return /^(block|flex|grid|list-item|table)/.test(css.display ?? '');
}

/** Whether room beside an inline element parts it from its neighbour, as a space would. */
export function isSetOff(css: Declarations, side: 'left' | 'right'): boolean {
  const room = (twips(css[`margin-${side}`]) ?? 0) + (twips(css[`padding-${side}`]) ?? 0);
  return room >= LEAST_SPACE;
}

export function hasBorder(css: Declarations): boolean {
  const all = css.border ?? `${css['border-width'] ?? ''} ${css['border-style'] ?? ''}`;
  return ['top', 'right', 'bottom', 'left'].some((side) => isBorder(css[`border-${side}`] ?? all));
}

export function contextInside(outer: HtmlContext, css: Declarations): HtmlContext {
  return {
    style: styleInside(outer.style, css),
    format: isBlock(css) ? formatInside(outer.format, css) : outer.format,
    spaces: css['white-space'] ?? outer.spaces,
  };
}

function styleInside(outer: CharacterStyle, css: Declarations): CharacterStyle {
  const says = (name: string, pattern: RegExp): boolean | undefined =>
    css[name] === undefined ? undefined : pattern.test(css[name]);
  const lines = css['text-decoration-line'] ?? css['text-decoration'] ?? '';
  // Word, and the style sheets of many sites, move an index by a distance.
  const top = css.position === 'relative' ? twips(css.top) : 0;
  const moved = isBlock(css) ? 0 : (twips(css['vertical-align']) ?? -(top ?? 0));
  const raised = says('vertical-align', /^super/) || moved >= LEAST_SHIFT;
  const lowered = says('vertical-align', /^sub/) || moved <= -LEAST_SHIFT;
  const capitals = says('text-transform', /uppercase/) || says('font-variant', /small-caps/);
  const background = css['background-color'] ?? css.background;
  return {
    underline: outer.underline || lines.includes('underline'),
    struck: outer.struck || lines.includes('line-through'),
    shift: raised ? 'superscript' : lowered ? 'subscript' : outer.shift,
    capitals: capitals || (says('text-transform', /uppercase/) ?? outer.capitals),
    hidden: says('visibility', /hidden/) ?? outer.hidden,
    bold: says('font-weight', /bold|[6-9]00/) ?? outer.bold,
    italic: says('font-style', /italic|oblique/) ?? outer.italic,
    coloured: css.color === undefined ? outer.coloured : isColour(css.color),
    highlighted: outer.highlighted || (!isBlock(css) && isColour(background)),
    font: says('font-family', /^(?!inherit)/) ? css['font-family'] : outer.font,
  };
}

function formatInside(outer: BlockFormat, css: Declarations): BlockFormat {
  const inset = (side: 'left' | 'right'): number => {
    const length = twips(css[`margin-${side}`]) ?? 0;
    return (outer[side] ?? 0) + (length > WIDEST_INDENT ? 0 : length);
  };
  const { 'text-align': align, 'text-indent': first, 'tab-stops': stops } = css;
  return {
    quoted: outer.quoted,
    align: align === undefined ? outer.align : alignmentNamed(align),
    left: inset('left'),
    right: inset('right'),
    first: twips(first) ?? outer.first,
    tabs: stops === undefined ? undefined : wordsTabStops(stops),
  };
}

/** Word's own property, as in `72.0pt right dotted 16.0cm`. */
function wordsTabStops(written: string): TabStop[] {
  const stops: TabStop[] = [];
  let next: Omit<TabStop, 'position'> = {};
  for (const word of written.split(/\s+/, 3 * MOST_TABS)) {
    const position = twips(word);
    if (position !== undefined) {
      stops.push({ ...next, position });
      next = {};
    } else if (word === 'dotted' || word === 'lined') {
      next = { ...next, leader: word === 'dotted' ? '.' : '_' };
    } else next = { align: word === 'decimal' ? word : alignmentNamed(word) };
  }
  return stops;
}
