/**
 * The one parser. A profile lists its sequences as the standards print them:
 *
 *     ['1F 40-58 41-68', action]     one octet from each range
 *     ['1B 5B 30-3F* 41,42', action] `*` repeats, a comma gives a choice, `xx` is any octet
 *
 * and the list is compiled to a table of states by octets. The first rule to be complete is the one
 * that acts. Inside a sequence, an octet that no rule expects ends it: a control code is then read
 * afresh, and anything else is dropped with it. NUL is time fill everywhere (T.100 §3.4.1).
 * Only a state number and a few octets are kept between reads, so a read may end anywhere.
 */

/**
 * `code` is the last octet of the sequence, and `sequence` starts with its first. It is typed as a
 * method so that a decoder which holds a grammar for its own class still counts as a Decoder.
 */
type Action<Target> = { act(target: Target, code: number, sequence: Uint8Array): void }['act'];

/** Marks a rule that changes grammar and leaves its last octet for the new one to read. */
export const AGAIN = 'again';

/** A rule without an action drops its sequence. */
export type Rule<Target> = readonly [
  pattern: string,
  action?: Action<Target>,
  again?: typeof AGAIN,
];

/** Table entries below `FIRST_STATE`. A negative entry is the complement of a rule's index. */
const DROP = 0;
const FILL = 1;
const CANCEL = 2;
const FIRST_STATE = 256;

/** Of a longer sequence, the start and the last octet are kept. */
const LONGEST_SEQUENCE = 32;

interface Step {
  readonly ranges: readonly (readonly [low: number, high: number])[];
  readonly repeats: boolean;
}

/** How far a rule has got. */
type Progress = readonly [rule: number, step: number];

interface Table<Target> {
  /** 256 entries a state. An entry that names a state is the index of that state's first entry. */
  readonly entries: Int32Array;
  readonly actions: readonly (Action<Target> | undefined)[];
  readonly again: Uint8Array;
}

export class Grammar<Target> {
  private compiled: Table<Target> | undefined;

  constructor(private readonly rules: readonly Rule<Target>[]) {}

  /** Compiled when first needed. */
  get table(): Table<Target> {
    return (this.compiled ??= {
      entries: compile(this.rules.map(([pattern]) => pattern.split(' ').map(parseStep))),
      actions: this.rules.map(([, action]) => action),
      again: Uint8Array.from(this.rules, ([, , again]) => (again === AGAIN ? 1 : 0)),
    });
  }
}

function parseStep(text: string): Step {
  const ranges = text
    .replace('xx', '00-FF')
    .split(',')
    .map((range) => {
      const [low = 0, high = low] = range.split('-').map((digits) => parseInt(digits, 16));
      return [low, high] as const;
    });
  return { ranges, repeats: text.endsWith('*') };
}

/** The subset construction: a state is the list of rules that are still possible. */
function compile(patterns: readonly (readonly Step[])[]): Int32Array {
  const states: Progress[][] = [patterns.map((_, rule) => [rule, 0])];
  const known = new Map<string, number>();
  const entries: number[] = [];

  function entry(state: readonly Progress[], octet: number): number {
    const next = state.flatMap(([rule, step]) => advance(patterns[rule] ?? [], rule, step, octet));
    const complete = next.find(([rule, step]) => step === patterns[rule]?.length);
    if (complete) return ~complete[0];
    if (next.length === 0) {
      if (state === states[0] || (octet & 0x60) !== 0) return DROP;
      return octet === 0 ? FILL : CANCEL;
    }
    const name = next.join(' ');
    const number = known.get(name) ?? states.push(next) - 1;
    known.set(name, number);
    return number * FIRST_STATE;
  }

  for (const state of states) {
    // An entry can differ from the one before only where a range or the control codes start or end.
    const ranges = state
      .flatMap(([rule, step]) => patterns[rule]?.slice(step) ?? [])
      .flatMap((step) => step.ranges);
    const edges = new Set([
      0,
      1,
      0x20,
      0x80,
      0xa0,
      ...ranges.flatMap(([low, high]) => [low, high + 1]),
    ]);
    for (let octet = 0, last = DROP; octet < 256; octet++) {
      if (edges.has(octet)) last = entry(state, octet);
      entries.push(last);
    }
  }
  return Int32Array.from(entries);
}

function advance(steps: readonly Step[], rule: number, at: number, octet: number): Progress[] {
  const step = steps[at];
  if (step === undefined) return [];
  const fits = step.ranges.some(([low, high]) => octet >= low && octet <= high);
  if (!step.repeats) return fits ? [[rule, at + 1]] : [];
  return fits ? [[rule, at]] : advance(steps, rule, at + 1, octet);
}

interface Parsed<Target> {
  /** An action may change it. */
  readonly grammar: Grammar<Target>;
  /** An action that changes the grammar may also set this, to stop the reading there. */
  readonly paused?: boolean;
}

export class Parser<Target extends Parsed<Target>> {
  private readonly sequence = new Uint8Array(LONGEST_SEQUENCE);
  private state = 0;
  private length = 0;
  private octetsBefore = 0;
  /** Where the current sequence starts, counted from the start of the current read. */
  private start = 0;

  constructor(
    private readonly target: Target,
    /** 7F for a 7-bit code, whose bit 8 is parity. */
    private readonly mask: number,
  ) {}

  /** How many octets of the stream came before the sequence that is acting. */
  get offset(): number {
    return this.octetsBefore + this.start;
  }

  /** Gives how many of the octets it has read. */
  write(octets: Uint8Array): number {
    const { target, sequence, mask } = this;
    let { state, length } = this;
    let { grammar } = target;
    let { entries, actions, again } = grammar.table;
    let end = octets.length;
    for (let at = 0; at < end; at++) {
      const octet = (octets[at] ?? 0) & mask;
      const entry = entries[state + octet] ?? DROP;
      if (entry === FILL) continue;
      if (state === 0) {
        this.start = at;
        length = 0;
      }
      sequence[length] = octet;
      if (entry >= FIRST_STATE) {
        state = entry;
        if (length < LONGEST_SEQUENCE - 1) length++;
        continue;
      }
      state = 0;
      if (entry === CANCEL) at--;
      if (entry >= 0) continue;
      actions[~entry]?.(target, octet, sequence);
      if (target.grammar !== grammar) {
        if (again[~entry] === 1) at--;
        if (target.paused) end = at + 1;
        grammar = target.grammar;
        ({ entries, actions, again } = grammar.table);
      }
    }
    this.state = state;
    this.length = length;
    this.octetsBefore += end;
    this.start -= end;
    return end;
  }
}

const SEPARATOR = 0x3b;

/** The decimal parameters of a control sequence, which start at `from`. An empty one is 0. */
export function numericParameters(sequence: Uint8Array, from: number): number[] {
  const values: number[] = [];
  let value = 0;
  for (let at = from; at < sequence.length; at++) {
    const octet = sequence[at] ?? 0;
    if (octet >= 0x40) break;
    if (octet === SEPARATOR) {
      values.push(value);
      value = 0;
    } else value = Math.min(value * 10 + (octet & 0x0f), 9999);
  }
  values.push(value);
  return values;
}
