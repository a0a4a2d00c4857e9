import { CR, LF } from '../../../protocol/core/characters';
import { Timer, type Cancel } from '../../../protocol/core/clock';
import type { Fault } from '../../../protocol/core/fault';
import type { CallOptions } from '../../../protocol/x25/call/call-options';
import { Pad, type PadTerminal } from '../../../protocol/x29/pad';
import type { PlacePadCall } from '../../../protocol/x29/pad-call';
import type { PadParameters } from '../../../protocol/x29/parameters';
import { systemClock } from '../../system-clock';
import { DONE, FAILED } from '../exit';
import { say } from '../output';
import { onStopSignal } from '../signals';
import { DOUBT_LIMIT, HostCharset, type Charset } from '../../services/pad/host-charset';
import { ScreenFilter } from './screen-filter';

const CTRL_C = 0x03;
const CTRL_D = 0x04;
/** Ctrl-], which leads to the prompt even when the host has taken the recall character away. */
const ATTENTION = 0x1d;

interface ConsoleOptions {
  readonly to?: string | undefined;
  readonly data?: string;
  readonly raw?: boolean;
  readonly charset: Charset;
  /** Seconds of silence after the end of the input. */
  readonly wait: number;
}

/** The PAD's terminal: a keyboard in raw mode or a pipe, and stdout. Signals go to stderr. */
export class PadConsole implements PadTerminal {
  private readonly pad: Pad;
  private readonly keyboard = process.stdin.isTTY;
  private readonly filter = new ScreenFilter(process.stdout.isTTY);
  private readonly charset: HostCharset;
  private readonly doubt = new Timer(systemClock, () => this.showDoubtful());
  private readonly silence = new Timer(systemClock, () => this.quit());
  private forgetSignals: Cancel | undefined;
  private inputEnded = false;
  private afterCr = false;
  private midLine = false;
  private outputHeld = false;
  private leaving = false;
  private status = DONE;

  constructor(
    place: PlacePadCall,
    defaults: CallOptions,
    parameters: PadParameters,
    private readonly options: ConsoleOptions,
    private readonly done: (status: number) => void,
  ) {
    this.charset = new HostCharset(options.charset);
    this.pad = new Pad(place, defaults, parameters, systemClock, this);
  }

  start(): void {
    const { stdin, stdout } = process;
    const { to, data } = this.options;
    this.forgetSignals = onStopSignal(() => this.quit());
    if (this.keyboard) {
      stdin.setRawMode(true);
      say(to === undefined ? 'Type a number to call, HELP or QUIT.' : `Calling ${to}.`);
      say('In a call, Ctrl-] gives the prompt, and Ctrl-C there leaves.');
    }
    const endInput = (): void => {
      this.inputEnded = true;
      this.drained();
    };
    stdin.on('data', (chunk: Buffer) => {
      const typed = this.options.raw ? chunk : this.charset.encode(chunk);
      if (this.keyboard) this.pressed(typed);
      else this.piped(typed);
    });
    stdin.on('end', endInput).on('error', endInput);
    stdout.on('drain', () => this.holdOutput(false)).on('error', () => this.quit());
    if (to === undefined) this.pad.recall();
    else this.pad.select({ called: to }, data);
  }

  show(octets: Uint8Array): void {
    this.write(this.options.raw ? octets : this.filtered(this.charset.decode(octets)));
    if (this.charset.inDoubt) this.doubt.start(DOUBT_LIMIT);
    else this.doubt.stop();
    this.awaitSilence();
  }

  signal(text: string): void {
    this.endLine();
    say(text);
  }

  drained(): void {
    if (this.leaving) return;
    if (!this.inputEnded) {
      if (!this.pad.congested) process.stdin.resume();
      return;
    }
    this.pad.forward();
    if (this.pad.state === 'command') this.quit();
    else this.awaitSilence();
  }

  ended(fault: Fault | undefined): void {
    this.status = fault ? FAILED : DONE;
    if (fault) this.signal(fault.message);
    if (this.leaving || this.options.to !== undefined) this.finish();
    else this.pad.recall();
  }

  quit(): void {
    if (this.leaving) return;
    this.leaving = true;
    this.releaseKeyboard();
    if (!this.pad.clear()) this.finish();
  }

  private pressed(keys: Uint8Array): void {
    for (const key of keys) {
      if (this.leaving) return;
      const talking = this.pad.state === 'data';
      if (!talking && (key === CTRL_C || key === CTRL_D)) this.quit();
      else if (key !== ATTENTION) this.pad.typed(Uint8Array.of(key));
      else if (talking) this.pad.recall();
    }
  }

  /** A file ends its lines with LF or CR LF, and a terminal with CR. */
  private piped(chunk: Uint8Array): void {
    const typed: number[] = [];
    for (const octet of chunk) {
      if (this.options.raw || octet !== LF) typed.push(octet);
      else if (!this.afterCr) typed.push(CR);
      this.afterCr = octet === CR;
    }
    this.pad.typed(Uint8Array.from(typed));
    if (this.pad.congested) process.stdin.pause();
  }

  private filtered(text: string): Uint8Array {
    return Buffer.from(this.filter.pass(text));
  }

  private write(shown: Uint8Array): void {
    if (shown.length === 0) return;
    this.midLine = shown.at(-1) !== LF;
    if (!process.stdout.write(shown)) this.holdOutput(true);
  }

  private showDoubtful(): void {
    this.doubt.stop();
    this.write(this.filtered(this.charset.flush()));
  }

  private holdOutput(held: boolean): void {
    this.outputHeld = held;
    this.pad.pause(held);
    this.awaitSilence();
  }

  private awaitSilence(): void {
    const waiting = this.inputEnded && this.pad.state === 'data' && !this.pad.sending;
    if (waiting && !this.outputHeld) this.silence.start(1000 * this.options.wait);
    else this.silence.stop();
  }

  private endLine(): void {
    this.showDoubtful();
    if (this.midLine && process.stdout.isTTY) process.stdout.write('\r\n');
    this.midLine = false;
  }

  /** From here on Ctrl-C is a signal again, and ends a clearing that takes too long. */
  private releaseKeyboard(): void {
    if (process.stdin.destroyed) return;
    if (this.keyboard) process.stdin.setRawMode(false);
    process.stdin.destroy();
  }

  private finish(): void {
    this.leaving = true;
    this.releaseKeyboard();
    this.forgetSignals?.();
    this.endLine();
    this.silence.stop();
    process.stdout.write(this.filter.restoration);
    this.done(this.status);
  }
}
