/** Takes one call as a teleprinter would: prints the date, answers WRU, and keeps what the caller types. */
import { type Clock, Timer } from '../../core/clock';
import type { Fault } from '../../core/fault';
import type { OctetLine } from '../../core/line';
import { type ServiceSignal, telexFault } from '../faults';
import { WRU } from '../text/ita2';
import { TelexPaper } from '../text/paper';
import { beginsPlainText } from '../wire/packet';
import { AsciiCircuit } from './ascii-circuit';
import { BaudotCircuit } from './baudot-circuit';
import type { TelexCircuit, TelexMode, TelexTap } from './circuit';

interface TelexReceiverUser {
  readonly tap: TelexTap;
  /** Any stray request to the port looks like plain text, so that is taken only if asked for. */
  readonly takesAscii: boolean;
  /** The caller asks for this extension, which is empty for none. */
  selected(extension: string): TelexAnswer | ServiceSignal;
  /** What appears on the paper, from either end. */
  printed(text: string, by: 'us' | 'them'): void;
  /** Keeps lines that have ended, before they are acknowledged. A fault ends the call. */
  store(lines: readonly string[]): Fault | undefined;
  /** With no fault, the caller ended the call in good order. */
  finished(fault: Fault | undefined): void;
  /** The line is free. It comes last. */
  closed(): void;
}

export interface TelexAnswer {
  readonly answerback: string;
  /** `DD.MM.YYYY  HH:MM` */
  readonly dateLine: string;
}

// Times in milliseconds.
const SELECTION_WAIT = 30_000;
const LONGEST_IDLE = 10 * 60_000;
const LONGEST_CALL = 6 * 60 * 60_000;

/** 200 pages, and more characters than they can hold. */
const MOST_LINES = 200 * 55;
const MOST_CHARACTERS = 1_000_000;

export class TelexReceiver {
  private circuit: TelexCircuit | undefined;
  private mode: TelexMode = 'baudot';
  private answer: TelexAnswer | undefined;
  private finished = false;
  private readonly paper = new TelexPaper();
  private lines = 0;
  private characters = 0;
  private readonly idle: Timer;
  private readonly limit: Timer;

  constructor(
    private readonly line: OctetLine,
    private readonly clock: Clock,
    private readonly user: TelexReceiverUser,
  ) {
    this.idle = new Timer(clock, () => this.finish(telexFault(this.answer ? 'idle' : 'silent')));
    this.limit = new Timer(clock, () => this.finish(telexFault('too-long')));
    this.idle.start(SELECTION_WAIT);
    this.limit.start(LONGEST_CALL);
    line.attach({
      received: (octets) => this.received(octets),
      closed: () => {
        // A service that never reads our greeting resets the connection as it closes.
        this.finish(this.mode === 'ascii' ? undefined : telexFault('no-end'));
        user.closed();
      },
    });
  }

  abort(fault: Fault): void {
    this.finish(fault);
  }

  private received(octets: Uint8Array): void {
    if (this.finished) return;
    this.circuit ??= this.openCircuit(beginsPlainText(octets[0] ?? 0) ? 'ascii' : 'baudot');
    if (this.mode === 'ascii' && !this.user.takesAscii) this.refuse('na');
    else this.circuit.received(octets);
  }

  private openCircuit(mode: TelexMode): TelexCircuit {
    const { line, user } = this;
    const Circuit = mode === 'ascii' ? AsciiCircuit : BaudotCircuit;
    // Nothing piles up for a caller that does not read.
    const write = (octets: Uint8Array): void => {
      if (!line.congested) line.write(octets);
    };
    this.mode = mode;
    return new Circuit('called', write, user.tap, this.clock, {
      selected: (extension) => this.selected(extension),
      running: () => undefined,
      heard: (text) => this.heard(text),
      printed: (text) => user.printed(text, 'us'),
      ended: (fault) => this.finish(fault),
    });
  }

  private selected(extension: string | undefined): void {
    const answer = extension === undefined ? 'na' : this.user.selected(extension);
    if (typeof answer === 'string') {
      this.refuse(answer);
      return;
    }
    this.answer = answer;
    this.idle.start(LONGEST_IDLE);
    this.circuit?.accept(`\n${answer.dateLine}\n`);
  }

  private heard(text: string): void {
    if (text !== '') this.idle.start(LONGEST_IDLE);
    this.characters += text.length;
    this.user.printed(text, 'them');
    const fault = this.store(this.paper.strike(text));
    if (fault !== undefined) this.finish(fault, 'der');
    else if (this.answer && text.includes(WRU)) this.circuit?.answer(this.answer.answerback);
  }

  private store(lines: readonly string[]): Fault | undefined {
    const kept = lines.slice(0, Math.max(0, MOST_LINES - this.lines));
    this.lines += lines.length;
    const fault = kept.length > 0 ? this.user.store(kept) : undefined;
    const isTooLong = this.lines > MOST_LINES || this.characters > MOST_CHARACTERS;
    return fault ?? (isTooLong ? telexFault('too-long') : undefined);
  }

  private refuse(signal: ServiceSignal): void {
    this.finish(telexFault('not-admitted'), signal);
  }

  private finish(fault: Fault | undefined, refusal?: ServiceSignal): void {
    if (this.finished) return;
    this.finished = true;
    this.idle.stop();
    this.limit.stop();
    const unstored = this.store(this.paper.tearOff());
    this.circuit?.release(refusal);
    this.line.close();
    this.user.finished(fault ?? unstored);
  }
}
