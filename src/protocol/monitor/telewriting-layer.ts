/** One telewriting call in words: the signals of its blocks, and the opcodes within them. */
import type { Role } from '../core/services';
import { BLOCK_SIGNALS, type BlockSignal } from '../core/subchannel';
import type { PenElement } from '../t150/elements';
import { PenReader } from '../t150/wire/pen-reader';
import { briefHex, type Field, type Layer, type Lesson, malformedLayer } from './layer';

const SIGNALS: Record<BlockSignal, readonly [summary: string, ...Lesson]> = {
  'combination 1': [
    'Block begins, combination 1',
    'Marks with a gap, in which a terminal that is not the master listens for the other.',
    'T.150 part 2, §5.3',
  ],
  'combination 2': [
    'Block begins, combination 2',
    'The master begins with an unbroken mark, which a slave would hear in its gap.',
    'T.150 part 2, §6.6',
  ],
  end: ['Block ends', 'Half a second of mark, and then no carrier.', 'T.150 part 2, §5.5'],
  collision: [
    'Collision: gives way',
    'A carrier was heard in the gap, so this end is the slave, and waits.',
    'T.150 part 2, §6.3',
  ],
  answer: [
    'Answer to HLO',
    'A mark of 700 ms says that a terminal is there.',
    'T.150 part 2, §9.7',
  ],
  damaged: [
    'Damaged word',
    'Its parity or its stop bit was wrong, or the carrier dropped out. The rest of its stroke is lost.',
    'T.150 part 2, §4.13',
  ],
};

const LESSONS = {
  zone: ['Strokes as moves of the pen, each named by its quadrant and zone.', 'T.150 part 3, §3'],
  chain: ['Strokes as steps from ring to ring, each numbered by its turn.', 'T.150 part 4, §4'],
  SSO: ['Turns writing off at both ends, and leaves the line to speech.', 'T.150 part 2, §9.2'],
  HLO: ['Nothing has been written for 35 s: is a terminal there?', 'T.150 part 2, §9.6'],
} as const satisfies Record<string, Lesson>;

const MOST_NAMED = 8;
/** More than a row of our own has. A capture may have longer ones. */
const MOST_FIELDS = 800;

class DirectionReader {
  coding: 'zone' | 'chain' = 'zone';
  elements: PenElement[] = [];
  readonly reader = new PenReader((element) => {
    this.elements.push(element);
    if (element.kind === 'coding') this.coding = element.coding;
  });
}

export class TelewritingReader {
  private readonly ends = { caller: new DirectionReader(), called: new DirectionReader() };

  signal(octets: Uint8Array, sender: Role): Layer {
    const signal = BLOCK_SIGNALS[octets[0] ?? -1];
    if (signal === undefined) return malformedLayer('T.150 block', 'unknown signal', octets);
    const [summary, ...lesson] = SIGNALS[signal];
    const { reader } = this.ends[sender];
    const problem = signal === 'damaged';
    if (problem) reader.damaged();
    else reader.boundary();
    return { name: 'T.150 block', summary, lesson, octets, problem, fields: () => [] };
  }

  words(octets: Uint8Array, sender: Role): Layer {
    const end = this.ends[sender];
    const fields: Field[] = [];
    let [start, points] = [0, 0];
    let command: 'SSO' | 'HLO' | undefined;
    octets.forEach((octet, at) => {
      end.elements = [];
      end.reader.read([octet]);
      const found = end.elements.flatMap(describe);
      for (const [name, value] of found) {
        const own = octets.subarray(start, at + 1);
        if (fields.length < MOST_FIELDS) fields.push({ name, value, octets: own });
        if (name === 'Point') points += 1;
        if (value === 'SSO' || value === 'HLO') command = value;
      }
      if (found.length > 0) start = at + 1;
    });
    const named = fields.filter(({ name }) => name !== 'Point').map(({ value }) => value);
    const parts = [...named.slice(0, MOST_NAMED), ...(named.length > MOST_NAMED ? ['…'] : [])];
    if (points > 0) parts.push(points === 1 ? '1 point' : `${points} points`);
    return {
      name: 'T.150',
      summary: parts.join(', ') || briefHex(octets),
      lesson: LESSONS[command ?? end.coding],
      octets,
      fields: () => fields,
    };
  }
}

function describe(element: PenElement): (readonly [name: string, value: string])[] {
  switch (element.kind) {
    case 'coding':
      return [['Coding identifier', `${element.coding} coding`]];
    case 'opcode':
      return [['Opcode', element.name]];
    case 'point':
      return [['Point', `${element.x}, ${element.y}`]];
    case 'end':
      return [['End', element.whole ? 'pen up' : 'broken off']];
    case 'SSO':
    case 'HLO':
      return [['Command', element.kind]];
    case 'begin':
    case 'clear':
      return [];
  }
}
