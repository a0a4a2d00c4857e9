/**
 * Sends one telex as an operator would: let the machine print its date line, ask who it is, give
 * our own answerback, type the text, and ask again. The same answerback at both ends of the text is
 * telex's only proof of delivery. There are no checkpoints, so a broken call counts for nothing.
 */
import { type Clock, Timer } from '../../core/clock';
import { Fault } from '../../core/fault';
import type { OctetLine } from '../../core/line';
import { rejection, telexFault, wrongAnswerback } from '../faults';
import { answerbackHas, tidyAnswerback } from '../text/answerback';
import { printingSeconds, WRU } from '../text/ita2';
import { AsciiCircuit } from './ascii-circuit';
import { BaudotCircuit } from './baudot-circuit';
import type { TelexCircuit, TelexMode, TelexTap } from './circuit';

export interface OutgoingTelex {
  readonly mode: TelexMode;
  /** Empty for none. */
  readonly extension: string;
  readonly ownAnswerback: string;
  /** Nothing is typed unless the machine's answerback has this in it. */
  readonly expected?: string | undefined;
  /** As `toTelex` gives them. */
  readonly lines: readonly string[];
}

export interface TelexSenderUser {
  readonly tap: TelexTap;
  reached(state: SenderState): void;
  /** The machine's answerback, which is empty if it has none. It may be the wrong one. */
  identified(answerback: string): void;
  /** The text is about to leave. A fault keeps it back. */
  starting(): Fault | undefined;
  /** What appears on the paper, from either end. */
  printed(text: string, by: 'us' | 'them'): void;
  /** With no fault, the telex has been printed. */
  finished(fault: Fault | undefined): void;
  /** The line is free. It comes last. */
  closed(): void;
}

export type SenderState =
  | 'selecting'
  | 'greeting'
  | 'asking'
  | 'identifying'
  | 'typing'
  | 'asking-again'
  | 'confirming'
  | 'finished';
/** `printed`: all that we typed. `quiet`: the machine has had its say. */
type Event = 'running' | 'printed' | 'quiet';

/** From any state, a fault leads to `finished`. */
const TRANSITIONS: Readonly<Record<SenderState, Partial<Record<Event, SenderState>>>> = {
  selecting: { running: 'greeting' },
  greeting: { quiet: 'asking' },
  asking: { printed: 'identifying' },
  identifying: { quiet: 'typing' },
  typing: { printed: 'asking-again' },
  'asking-again': { printed: 'confirming' },
  confirming: { quiet: 'finished' },
  finished: {},
};

// Times in milliseconds.
/** So long without data ends a greeting or an answerback. */
const QUIET = 1500;
/** An answerback that has not begun so long after WRU was printed is not coming. */
const DRUM_WAIT = 8000;
const LONGEST_SPEECH = 120_000;

const LONGEST_ANSWERBACK = 256;
/** Each one delays the text, so a machine must not be able to ask for ever. */
const MOST_ANSWERS = 20;
/** A date line and two answerbacks at 50 baud, with the pause after each. */
const USUAL_SET_UP_SECONDS = 16;

/** All that is typed between the two answerbacks. */
export function typedText({
  ownAnswerback,
  lines,
}: Pick<OutgoingTelex, 'ownAnswerback' | 'lines'>): string {
  return `\n${ownAnswerback}\n${lines.join('\n')}\n`;
}

/** How long the call will take at 50 baud. */
export function callSeconds(telex: Pick<OutgoingTelex, 'ownAnswerback' | 'lines'>): number {
  return printingSeconds(typedText(telex)) + USUAL_SET_UP_SECONDS;
}

export class TelexSender {
  private state: SenderState = 'selecting';
  private readonly circuit: TelexCircuit;
  /** What has come since we last asked. */
  private speech = '';
  private answerback = '';
  private answers = 0;
  private heardAt = 0;
  /** The machine is left alone until then, even if it is quiet. */
  private notBefore = 0;
  private readonly quiet: Timer;
  private readonly speechLimit: Timer;

  constructor(
    private readonly line: OctetLine,
    private readonly telex: OutgoingTelex,
    private readonly clock: Clock,
    private readonly user: TelexSenderUser,
  ) {
    this.quiet = new Timer(clock, () => {
      if (this.circuit.idle) this.handle('quiet');
    });
    this.speechLimit = new Timer(clock, () => this.finish(telexFault('keeps-sending')));
    const Circuit = telex.mode === 'ascii' ? AsciiCircuit : BaudotCircuit;
    this.circuit = new Circuit('caller', (octets) => line.write(octets), user.tap, clock, {
      selected: () => undefined,
      running: (wait) => this.running(wait),
      heard: (text) => this.heard(text),
      printed: (text) => {
        user.printed(text.replaceAll(WRU, ''), 'us');
        if (this.circuit.idle) this.handle('printed');
        this.listen();
      },
      ended: (fault, reason) => this.ended(fault ?? (reason ? rejection(reason) : undefined)),
    });
    line.attach({
      received: (octets) => this.circuit.received(octets),
      closed: (fault) => {
        this.ended(fault && new Fault('line', 'interrupted', fault.message));
        user.closed();
      },
    });
    this.circuit.select(telex.extension);
  }

  abort(fault: Fault): void {
    this.finish(fault);
  }

  private running(wait: number): void {
    if (this.state === 'selecting') this.heardAt = this.clock.now();
    this.notBefore = this.clock.now() + wait;
    this.handle('running');
    this.listen();
  }

  private heard(text: string): void {
    this.heardAt = this.clock.now();
    this.speech = (this.speech + text).slice(0, LONGEST_ANSWERBACK);
    this.user.printed(text, 'them');
    if (text.includes(WRU) && ++this.answers <= MOST_ANSWERS) {
      this.circuit.answer(this.telex.ownAnswerback);
    }
    this.listen();
  }

  /** In a state that waits for quiet, works out when that will be. */
  private listen(): void {
    if (TRANSITIONS[this.state].quiet === undefined) return;
    const answered = this.state !== 'greeting' && tidyAnswerback(this.speech) !== '';
    const due = Math.max(this.heardAt + QUIET, answered ? 0 : this.notBefore);
    this.quiet.start(Math.max(0, due - this.clock.now()));
    this.speechLimit.ensure(LONGEST_SPEECH);
  }

  private handle(event: Event): void {
    const to = TRANSITIONS[this.state][event];
    if (to === undefined) return;
    this.speechLimit.stop();
    const fault = to === 'typing' ? this.identify() : undefined;
    if (fault !== undefined || to === 'finished') {
      this.finish(fault ?? this.confirm());
      return;
    }
    this.state = to;
    this.user.reached(to);
    switch (to) {
      case 'asking':
      case 'asking-again':
        this.speech = '';
        this.circuit.type(WRU);
        // The answerback often comes before the count that covers WRU.
        this.user.printed(WRU, 'us');
        break;
      case 'identifying':
      case 'confirming':
        this.notBefore = this.clock.now() + DRUM_WAIT;
        break;
      case 'typing':
        this.circuit.type(typedText(this.telex));
        break;
      default:
    }
  }

  private identify(): Fault | undefined {
    const { expected } = this.telex;
    this.answerback = tidyAnswerback(this.speech);
    this.user.identified(this.answerback);
    const isWrong = expected !== undefined && !answerbackHas(this.answerback, expected);
    return isWrong ? wrongAnswerback(expected, this.answerback) : this.user.starting();
  }

  /** A machine with no drum can confirm nothing, and its count has to do. */
  private confirm(): Fault | undefined {
    const same = this.answerback === '' || tidyAnswerback(this.speech) === this.answerback;
    return same ? undefined : telexFault('answerback-changed');
  }

  /** A machine that hangs up once it has confirmed the telex has printed it all the same. */
  private ended(fault: Fault | undefined): void {
    const confirmed = this.state === 'confirming' && this.confirm() === undefined;
    this.finish(confirmed ? undefined : (fault ?? telexFault('interrupted')));
  }

  private finish(fault: Fault | undefined): void {
    if (this.state === 'finished') return;
    this.state = 'finished';
    this.quiet.stop();
    this.speechLimit.stop();
    this.circuit.release();
    this.line.close();
    this.user.finished(fault);
  }
}
