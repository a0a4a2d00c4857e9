/** Word does not store the numbers of list items, so they are counted here (ECMA-376 §17.9). */
import { countIn } from '../flow/flow';
import { LOST } from '../flow/losses';
import { numeral } from '../flow/numerals';
import { bulletFor } from '../flow/symbols';
import { byAttribute, child, childrenNamed, isOn, property, type XmlElement } from '../xml';
import { nearestValue, type PropertyChain, runStyle, type WordStyles } from './styles';

const LEVELS = 9;
const NUMERALS = new Map(
  Object.entries({
    none: '',
    bullet: '',
    decimal: '1',
    decimalZero: '01',
    lowerLetter: 'a',
    upperLetter: 'A',
    lowerRoman: 'i',
    upperRoman: 'I',
  }),
);

interface ListItem {
  readonly label: string;
  readonly depth: number;
  /** The level's indents. */
  readonly properties: XmlElement | undefined;
}

export class WordNumbering {
  private readonly lists: Map<string | undefined, XmlElement>;
  private readonly definitions: Map<string | undefined, XmlElement>;
  /** Lists that share a definition share its count. */
  private readonly counts = new Map<XmlElement, (number | undefined)[]>();
  /** A list's own start holds only for its first item on that level. */
  private readonly started = new Set<string>();

  constructor(
    root: XmlElement | undefined,
    private readonly styles: WordStyles,
    private readonly leftOut: Set<string>,
  ) {
    this.lists = byAttribute(childrenNamed(root, 'num'), 'numId');
    this.definitions = byAttribute(childrenNamed(root, 'abstractNum'), 'abstractNumId');
  }

  /** Counts a paragraph, if it is in a list. */
  next(chain: PropertyChain, style: string | undefined): ListItem | undefined {
    const numbering = chain.map((each) => child(each, 'numPr'));
    const id = nearestValue(numbering, 'numId') ?? '';
    const definition = this.definitionOf(id);
    if (definition === undefined) return undefined;
    const overrides = byAttribute(childrenNamed(this.lists.get(id), 'lvlOverride'), 'ilvl');
    const defined = childrenNamed(definition, 'lvl');
    const levels = Array.from(
      { length: LEVELS },
      (_, at) =>
        child(overrides.get(String(at)), 'lvl') ??
        defined.find(({ attributes }, place) => Number(attributes.ilvl ?? place) === at),
    );
    const linked = levels.findIndex((each) => style && property(each, 'pStyle') === style);
    const depth = countIn(nearestValue(numbering, 'ilvl') ?? String(linked), 0, LEVELS - 1);
    const level = levels[depth];
    if (level === undefined) return undefined;

    const ownStart = (at: number): string | undefined =>
      property(overrides.get(String(at)), 'startOverride');
    const start = (at: number): number =>
      countIn(ownStart(at) ?? property(levels[at], 'start') ?? '1', 0, 1e9);
    const counts = this.counts.get(definition) ?? [];
    this.counts.set(definition, counts);
    if (ownStart(depth) !== undefined && !this.started.has(`${id} ${depth}`)) {
      counts[depth] = undefined;
      this.started.add(`${id} ${depth}`);
    }
    levels.forEach((each, at) => {
      if (at < depth) counts[at] ??= start(at);
      else if (at === depth) counts[at] = (counts[at] ?? start(at) - 1) + 1;
      else if (depth < Number(property(each, 'lvlRestart') ?? at)) counts[at] = undefined;
    });

    const pattern = child(level, 'lvlText')?.attributes.val?.slice(0, 80) ?? '';
    const label =
      property(level, 'numFmt') === 'bullet'
        ? bulletFor(pattern, runStyle([child(level, 'rPr')]).font)
        : pattern.replace(/%([1-9])/g, (_, place: string) => {
            const at = Number(place) - 1;
            const format = isOn(property(level, 'isLgl')) ? '1' : this.numeralsOf(levels[at]);
            return numeral(counts[at] ?? start(at), format);
          });
    return { label, depth, properties: child(level, 'pPr') };
  }

  private numeralsOf(level: XmlElement | undefined): string {
    const style = NUMERALS.get(property(level, 'numFmt') ?? 'decimal');
    if (style === undefined) this.leftOut.add(LOST.numerals);
    return style ?? '1';
  }

  /** A definition may only point to a list style, which names the list that has the levels. */
  private definitionOf(id: string): XmlElement | undefined {
    const of = (list: string | undefined): XmlElement | undefined =>
      list === undefined || !this.lists.has(list)
        ? undefined
        : this.definitions.get(property(this.lists.get(list), 'abstractNumId'));
    const link = property(of(id), 'numStyleLink');
    const linked = this.styles.chain(link, 'pPr').map((each) => child(each, 'numPr'));
    return of(nearestValue(linked, 'numId')) ?? of(id);
  }
}
