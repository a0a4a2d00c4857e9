/** The PAD behind the app's screen. The window fetches its text, so a slow window slows the host. */
import { Timer } from '../../../protocol/core/clock';
import { type Fault, InputError } from '../../../protocol/core/fault';
import { printable } from '../../../protocol/core/octets';
import { callOptions } from '../../../protocol/stack/settings';
import { Pad, type PadTerminal } from '../../../protocol/x29/pad';
import type { PlacePadCall } from '../../../protocol/x29/pad-call';
import { PAD_PROFILES, PadParameters } from '../../../protocol/x29/parameters';
import type { CallContext } from '../../calls/call';
import { checkPadLine } from '../../lines/pad-lines';
import { lineName, type LineChoice, type Recipient } from '../../mailbox/records';
import { DOUBT_LIMIT, HostCharset } from './host-charset';
import { padCallsOn } from './pad';
import { checkTelephoneNumber } from '../../lines/telephone-numbers';

/** With so many characters unfetched, the host is held back. */
const MOST_UNSEEN = 16 * 1024;
/** So many typed characters may wait for a host that does not take them. */
const MOST_UNSENT = 256 * 1024;
/** Ctrl-], which leads to the prompt even when the host has taken the recall character away. */
const ATTENTION = '\x1d';
/** Ends any sequence that the host left open, and turns back from line drawing to letters. */
const LETTERS = '\x18\x0f\x1b(B';
/**
 * Back from the second screen, then a soft reset (DECSTR), and what that leaves on: reports of the
 * mouse, and new-line mode. Leaving restores the cursor even on the first screen, so it is saved.
 */
const USUAL_MODES = '\x1b7\x1b[?1049l\x1b[!p\x1b[?1000;1006l\x1b[20l';
/** The service signal that ends a call. */
const CLEARED = /^CLR [A-Z]/;

interface PadCallView {
  readonly number: string;
  readonly line: string;
  /** `command`: at the prompt, with the call still up. */
  readonly state: Pad['state'];
}

/** What follows ESC when an arrow, a function key or a key of the keypad is pressed. */
const KEY_SEQUENCE = /^[[O][\d;]*[@-~]$/;
/** As many words as fit on a line of the screen, with the space after them. */
const FULL_LINE = /(?=.{81})(.{1,80}) /g;

export class PadSession implements PadTerminal {
  private readonly parameters = new PadParameters(PAD_PROFILES.screen.values);
  private readonly doubt: Timer;
  private charset = new HostCharset('auto');
  private attached: { readonly pad: Pad; readonly line: LineChoice } | undefined;
  private called: string | undefined;
  private dial: string | undefined;
  private unseen = '';
  private unsent = 0;
  private midLine = false;

  constructor(
    private readonly context: CallContext,
    private readonly changed: () => void,
  ) {
    this.doubt = new Timer(context.clock, () => this.write(this.charset.flush()));
  }

  get call(): PadCallView | undefined {
    const { attached, called: number } = this;
    if (attached === undefined || number === undefined) return undefined;
    return { number, line: lineName(attached.line), state: attached.pad.state };
  }

  /** Calls that are typed at the prompt go on this line. A call that is up stays on its own. */
  use(line: LineChoice): void {
    const { attached } = this;
    if (this.call || JSON.stringify(attached?.line) === JSON.stringify(line)) return;
    const pad = this.attach(line);
    if (attached === undefined) pad.recall();
  }

  /** Throws InputError. */
  select(line: LineChoice, { number, dial }: Recipient): void {
    if (this.call) throw new InputError('There is a call already: clear it first.');
    const { called } = callOptions(line.settings, number);
    const dialled = dial === undefined ? undefined : checkTelephoneNumber(dial);
    const pad = this.attach(line);
    this.dial = dialled;
    try {
      pad.select({ called });
    } finally {
      this.dial = undefined;
    }
    this.write(`\r\x1b[K*${number}\r\n`);
  }

  type(keys: string): void {
    const pad = this.attached?.pad;
    if (pad === undefined) return;
    const isSequence = keys.startsWith('\x1b') && KEY_SEQUENCE.test(keys.slice(1));
    // The prompt would drop the ESC, and take the rest for letters.
    if (isSequence && pad.state === 'command') return;
    if (keys === ATTENTION) {
      if (pad.state === 'data') pad.recall();
    } else if (isSequence && pad.state === 'data' && !pad.congested) {
      // In one packet, or a host that times its ESC would take it for the Escape key and two letters.
      pad.forward();
      pad.answer(Buffer.from(keys));
    } else {
      this.unsent = (pad.congested ? this.unsent : 0) + keys.length;
      if (this.unsent > MOST_UNSENT)
        throw new InputError(
          'The host has yet to take what was typed before: wait, or clear the call.',
        );
      pad.typed(this.charset.encode(Buffer.from(keys)));
    }
    this.changed();
  }

  /** The terminal's own answer to a question of the host's, such as what model it is. */
  answer(report: string): void {
    this.attached?.pad.answer(Buffer.from(report, 'latin1'));
  }

  /** By X.28's command, so that the screen shows how to type it. */
  signalBreak(): void {
    if (this.call?.state !== 'data') return;
    this.type(ATTENTION);
    this.type('BREAK\r');
  }

  /** What the screen has not had yet. */
  take(): string {
    const { unseen } = this;
    this.unseen = '';
    this.attached?.pad.pause(false);
    return unseen;
  }

  show(octets: Uint8Array): void {
    this.write(this.charset.decode(octets));
    if (this.charset.inDoubt) this.doubt.start(DOUBT_LIMIT);
    else this.doubt.stop();
  }

  signal(text: string): void {
    this.write(this.charset.flush());
    // It must be legible, and stay in sight, however the host has left the terminal.
    if (CLEARED.test(text)) this.unseen += LETTERS + USUAL_MODES;
    this.write(
      `${LETTERS}${this.midLine ? '\r\n' : ''}${printable(text).replace(FULL_LINE, '$1\r\n')}\r\n`,
    );
  }

  drained(): void {
    this.changed();
  }

  ended(fault: Fault | undefined): void {
    this.called = undefined;
    this.unseen += LETTERS + USUAL_MODES;
    if (fault) this.signal(fault.message);
    this.charset = new HostCharset('auto');
    this.attached?.pad.recall();
    this.changed();
  }

  /** There is no program to leave, so QUIT only clears. */
  quit(): void {
    const pad = this.attached?.pad;
    if (pad?.clear() === false) pad.recall();
    this.changed();
  }

  private attach(line: LineChoice): Pad {
    const { context, parameters } = this;
    checkPadLine(line.settings);
    const place: PlacePadCall = (request, user) => {
      this.called = request.called;
      return padCallsOn(context, line, this.dial)(request, user);
    };
    const pad = new Pad(place, callOptions(line.settings, ''), parameters, context.clock, this);
    this.attached = { pad, line };
    return pad;
  }

  private write(text: string): void {
    if (text === '') return;
    const full = this.unseen.length >= MOST_UNSEEN;
    this.unseen += text;
    this.midLine = !text.endsWith('\n');
    if (!full && this.unseen.length >= MOST_UNSEEN) this.attached?.pad.pause(true);
    this.changed();
  }
}
