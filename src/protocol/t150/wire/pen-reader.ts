/** Reads one direction of a call: the commands of part 2, and strokes in the coding that it names. */
import { hexOctet } from '../../core/octets';
import { CODINGS, type ElementSink, type PenCoding } from '../elements';
import { ChainReader } from './chain-reader';
import { CODING_METHODS, HLO, IDENTIFIER_START, SSO, type StrokeReader } from './codes';
import { ISP } from './zone-codes';
import { ZoneReader } from './zone-reader';

const [ESC] = IDENTIFIER_START;

/** Without an identifier, only the first octet tells: a zone packet begins with its separator. */
export const codingBegunBy = (octet: number): PenCoding => (octet === ISP ? 'zone' : 'chain');

export class PenReader {
  private readonly readers: Readonly<Record<PenCoding, StrokeReader>>;
  /** Strokes are passed over while there is none: at first, and in a coding that is not T.150's. */
  private reader: StrokeReader | undefined;
  /** How many octets of an identifier have come. At 4 its last was damaged. */
  private identified = 0;
  private atBlockStart = false;

  constructor(private readonly sink: ElementSink) {
    this.readers = { zone: new ZoneReader(sink), chain: new ChainReader(sink) };
  }

  read(octets: Iterable<number>): void {
    for (const octet of octets) {
      this.atBlockStart = false;
      if (this.identified > 0) this.identify(octet);
      else if (!this.control(octet)) this.reader?.read(octet);
    }
  }

  damaged(): void {
    const inIdentifier = this.atBlockStart || this.identified > 0;
    this.atBlockStart = false;
    if (inIdentifier) this.identified = Math.min(this.identified + 1, IDENTIFIER_START.length + 1);
    else this.reader?.damaged();
  }

  /** A block has begun or ended, or there is no more to come. */
  boundary(): void {
    this.reader?.finish();
    [this.identified, this.atBlockStart] = [0, true];
  }

  use(coding: PenCoding): void {
    this.reader = this.readers[coding];
    this.sink({ kind: 'coding', coding });
  }

  private control(octet: number): boolean {
    const isControl = octet === ESC || octet === SSO || octet === HLO;
    if (!isControl || this.reader?.takesControl(octet) === false) return false;
    this.reader?.finish();
    if (octet === ESC) this.identified = 1;
    else this.sink({ kind: octet === SSO ? 'SSO' : 'HLO' });
    return true;
  }

  private identify(octet: number): void {
    const at = this.identified;
    const coding = CODINGS.find((each) => CODING_METHODS[each] === octet);
    this.identified = 0;
    if (octet === IDENTIFIER_START[at]) this.identified = at + 1;
    // Part 3, §9.3: another table's function, which a basic terminal accepts and does not act on.
    else if (at === 1) this.sink({ kind: 'opcode', name: `ESC ${hexOctet(octet)}` });
    else if (at > IDENTIFIER_START.length) {
      this.use(codingBegunBy(octet));
      this.read([octet]);
    } else if (at === IDENTIFIER_START.length && coding) this.use(coding);
    else this.reader = undefined;
  }
}
