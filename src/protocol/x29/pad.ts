/**
 * A PAD: it stands between a terminal that knows only characters and a host on a packet network.
 *
 *     command -> calling -> data <-> command (in a call) -> clearing -> command
 *
 * In `data`, characters are gathered into packets as the X.3 parameters say. The recall character
 * leads to one X.28 command, during which the host's text waits. What is typed while a call is
 * being set up or cleared is kept until that is done.
 */
import { BS, CR, DLE, LF, XOFF, XON } from '../core/characters';
import { Timer, type Clock } from '../core/clock';
import { InputError, type Fault } from '../core/fault';
import { latin1Octets, latin1Text } from '../core/octets';
import type { CallOptions } from '../x25/call/call-options';
import type { Clearing } from '../x25/call/call-user';
import { forwardingClass, isControl } from './characters';
import { LineEditor } from './line-editor';
import { callFault, PadCall, padRequest, type PlacePadCall } from './pad-call';
import {
  Echo,
  isRefused,
  LineFeed,
  OnBreak,
  profileNumbered,
  type PadParameters,
  type ParameterValues,
} from './parameters';
import { Presenter } from './presenter';
import { clearSignal, HELP, parameterSignal, parseCommand, resetSignal } from './x28';
import type { PadCommand } from './x28';

/** One packet of the standard size. */
const LONGEST_LINE = 128;
const IDLE_UNIT = 50;
/** The bits of parameter 6. 8 asks for a network's own wording, and 16 and up for a language: ours serves for all. */
const Signals = { shown: 1 | 8, prompt: 4 } as const;

export interface PadTerminal {
  /** The host's text, and the echo. */
  show(octets: Uint8Array): void;
  /** A service signal, to be shown on a line of its own. */
  signal(text: string): void;
  /** Typed text has left, so `congested` and `sending` are worth asking again. */
  drained(): void;
  /** A call is over. With no fault, either end had finished. */
  ended(fault: Fault | undefined): void;
  /** The user has asked to leave. */
  quit(): void;
}

type State = 'command' | 'calling' | 'data' | 'clearing';

export class Pad {
  state: State = 'command';
  private call: PadCall | undefined;
  private typedAhead: Uint8Array[] = [];
  private stoppedByUser = false;
  private terminalBusy = false;
  /** The values from before the call. What the host sets is for that call only. */
  private own: ParameterValues | undefined;
  /** The command at hand was begun by `recall`. */
  private recalled = false;
  private readonly data: LineEditor;
  private readonly command: LineEditor;
  private readonly presenter: Presenter;
  private readonly idle: Timer;

  constructor(
    private readonly place: PlacePadCall,
    /** What every call asks for, unless its selection says otherwise. */
    private readonly options: CallOptions,
    private readonly parameters: PadParameters,
    private readonly clock: Clock,
    private readonly terminal: PadTerminal,
  ) {
    const { values } = parameters;
    const echo = (octets: ArrayLike<number>): void => terminal.show(Uint8Array.from(octets));
    this.data = new LineEditor(values, () => values.echo, echo);
    this.command = new LineEditor(values, () => (this.echoesCommands ? Echo.all : Echo.none), echo);
    this.idle = new Timer(clock, () => this.forward());
    this.presenter = new Presenter(values, {
      show: (octets) => terminal.show(octets),
      pageFull: () => this.signal('PAGE'),
    });
  }

  /** No more should be typed until `drained`. */
  get congested(): boolean {
    return this.typedAhead.length > 0 || (this.call?.congested ?? false);
  }

  /** Something that was typed has yet to leave. */
  get sending(): boolean {
    return this.typedAhead.length > 0 || this.call?.idle === false;
  }

  /** Throws InputError for a call that cannot be made. */
  select(options: CallOptions, callData?: string): void {
    const request = padRequest({ ...this.options, ...options }, callData);
    this.own = { ...this.parameters.values };
    let connected = false;
    this.state = 'calling';
    this.call = new PadCall(this.place, request, this.parameters, this.clock, {
      connected: () => {
        connected = true;
        if (this.state === 'clearing') return;
        this.signal('COM');
        this.enter('data');
        this.catchUp();
      },
      text: (octets) => {
        this.presenter.add(octets);
        this.regulate();
      },
      drained: () => this.terminal.drained(),
      reset: (reset) => this.signal(resetSignal(reset)),
      cleared: (clearing, invited) => {
        this.presenter.flush();
        Object.assign(this.parameters.values, this.own);
        this.own = undefined;
        this.cleared(clearing, invited, connected);
      },
    });
  }

  typed(octets: Uint8Array): void {
    for (const [at, code] of octets.entries()) {
      if (this.state === 'data') this.typedData(code);
      else if (this.state === 'command') this.typedCommand(code);
      else {
        this.typedAhead.push(octets.subarray(at));
        return;
      }
    }
  }

  /** What the terminal itself says when the host asks it: neither echoed, nor ever a command. */
  answer(octets: Uint8Array): void {
    if (this.state === 'data' && !this.congested) this.call?.send(octets);
  }

  /** Sends what has been gathered. */
  forward(): void {
    this.idle.stop();
    this.call?.send(this.data.take());
  }

  /** Prompts for a command, whatever a host has made of parameters 1 and 6. */
  recall(): void {
    if (this.state === 'calling' || this.state === 'clearing') return;
    this.recalled = true;
    this.escape();
  }

  /** Holds the host back while the terminal cannot keep up. */
  pause(paused: boolean): void {
    this.terminalBusy = paused;
    this.regulate();
  }

  /** False if there is no call to clear. */
  clear(): boolean {
    if (!this.call) return false;
    this.state = 'clearing';
    this.call.clear();
    return true;
  }

  private escape(): void {
    this.forward();
    this.enter('command');
  }

  private typedData(code: number): void {
    const { values } = this.parameters;
    const { data, presenter } = this;
    if (values.recall !== 0 && code === this.recallCharacter) return this.escape();
    if (code === XON && presenter.atEndOfPage) return this.resumeOutput();
    if (values.flowControl && (code === XON || code === XOFF)) {
      this.stoppedByUser = code === XOFF;
      return this.regulate();
    }
    if (values.editing && data.edit(code)) return;
    data.add(code);
    if (code === CR && values.lineFeed & LineFeed.toHost) data.insert(LF);
    if (values.forwarding & forwardingClass(code) || data.length >= LONGEST_LINE) {
      this.forward();
      this.resumeOutput();
    } else if (values.idleTimer > 0) this.idle.start(IDLE_UNIT * values.idleTimer);
  }

  private typedCommand(code: number): void {
    const { command } = this;
    if (code === CR) {
      this.obeyLine(latin1Text(command.take()).trim());
    } else if (this.call && command.length === 0 && code === this.recallCharacter) {
      // A recall character that is typed twice goes to the host as data.
      this.call.send(Uint8Array.of(code));
      this.enter('data');
    } else if (code === BS) command.deleteCharacter();
    else if (!command.edit(code) && !isControl(code) && command.length < LONGEST_LINE) {
      command.add(code);
    }
  }

  /** A user who is prompted sees the command, even if the host has turned the echo off. */
  private get echoesCommands(): boolean {
    return this.parameters.values.echo !== Echo.none || this.gives(Signals.prompt);
  }

  private gives(signals: number): boolean {
    const own = this.recalled ? this.own : undefined;
    return ((own ?? this.parameters.values).serviceSignals & signals) !== 0;
  }

  private get recallCharacter(): number {
    const { recall } = this.parameters.values;
    return recall > 1 ? recall : DLE;
  }

  private obeyLine(line: string): void {
    if (this.echoesCommands) this.terminal.show(Uint8Array.of(CR, LF));
    const command = parseCommand(line);
    try {
      if (command) this.obey(command);
      else if (line !== '') throw new InputError('That is no command: HELP lists them.');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.signal(`ERR ${error.message}`);
    }
    const escapes = command?.type === 'BREAK' && this.parameters.values.onBreak & OnBreak.escape;
    if (this.state !== 'command' || command?.type === 'QUIT') return;
    this.enter(this.call && !escapes ? 'data' : 'command');
  }

  private obey(command: PadCommand): void {
    const { parameters, call, terminal } = this;
    switch (command.type) {
      case 'selection':
        if (call) throw new InputError('There is a call already: CLR clears it.');
        return this.select(command.options, command.callData);
      case 'STAT':
        return terminal.signal(call ? 'ENGAGED' : 'FREE');
      case 'HELP':
        return HELP.forEach((line) => terminal.signal(line));
      case 'PAR?':
        return terminal.signal(parameterSignal(parameters.read(command.numbers)));
      case 'SET?':
        return terminal.signal(parameterSignal(parameters.set(command.settings)));
      case 'SET': {
        const refused = parameters.set(command.settings).filter(isRefused);
        if (refused.length > 0) terminal.signal(parameterSignal(refused));
        return;
      }
      case 'PROF': {
        const profile = profileNumbered(command.number);
        if (!profile) throw new InputError('There is no such profile: HELP lists them.');
        return parameters.load(profile);
      }
      case 'QUIT':
        return terminal.quit();
      default:
        if (!call) throw new InputError('There is no call.');
        return this.obeyInCall(command.type, call);
    }
  }

  private obeyInCall(command: 'CLR' | 'RESET' | 'INT' | 'BREAK', call: PadCall): void {
    switch (command) {
      case 'CLR':
        this.state = 'clearing';
        return call.clearWhenSent();
      case 'RESET':
        return call.requestReset();
      case 'INT':
        return call.interrupt();
      case 'BREAK':
        call.signalBreak();
        if (this.parameters.values.discardOutput) this.presenter.discard();
    }
  }

  private cleared(clearing: Clearing, invited: boolean, connected: boolean): void {
    this.call = undefined;
    this.state = 'command';
    this.stoppedByUser = false;
    this.idle.stop();
    this.data.take();
    this.signal(clearSignal(clearing, invited));
    // What was meant for a host that never answered must not be taken for commands.
    if (!connected) this.typedAhead = [];
    this.terminal.ended(callFault(clearing, connected));
    this.catchUp();
  }

  private enter(state: 'command' | 'data'): void {
    this.state = state;
    if (state === 'data') this.recalled = false;
    else if (this.gives(Signals.prompt)) {
      this.terminal.show(latin1Octets(this.call ? '\r\n*' : '*'));
    }
    this.regulate();
  }

  private catchUp(): void {
    for (const octets of this.typedAhead.splice(0)) this.typed(octets);
    this.terminal.drained();
  }

  private resumeOutput(): void {
    this.presenter.turnPage();
    this.regulate();
  }

  private regulate(): void {
    const stopped = this.stoppedByUser && this.parameters.values.flowControl === 1;
    this.presenter.stop(stopped || this.state === 'command');
    this.call?.pause(this.presenter.holding || this.terminalBusy);
  }

  private signal(text: string): void {
    if (this.gives(Signals.shown)) this.terminal.signal(text);
  }
}
