import { Timer } from '../../../protocol/core/clock';
import { viewRows } from '../../../protocol/videotex/screen/text';
import type { Position } from '../../../protocol/videotex/screen/view';
import { hotspotAt } from '../../../protocol/videotex/terminal/hotspots';
import { keyFor, KEYPADS, whyNotPasted } from '../../../protocol/videotex/terminal/keys';
import type { Viewer } from '../../services/videotex/viewer';
import type { Visit, VisitState } from '../../services/videotex/visit';
import { systemClock } from '../../system-clock';
import { plural } from '../../words';
import { type ConsoleInput, readInputs } from './console-keys';
import type { ConsoleLook } from './console-picture';
import { ConsoleScreen } from './console-screen';

/** In milliseconds. */
const FRAME = 30;
const REST_OF_SEQUENCE = 100;
const MENU = 'q quit, r reveal, g grey, s slow, e echo, b back, f forward';
const MINITEL_MENU = ', w wide, c correct';

/** The terminal in a text console, until the call ends. Ctrl-] and a letter work its switches. */
export class VideotexConsole {
  private readonly screen = new ConsoleScreen(process.stdout);
  private readonly frame = new Timer(systemClock, () => this.draw());
  private readonly sequence = new Timer(systemClock, () => this.read('', true));
  private unread = '';
  private inMenu = false;
  private message = '';
  private page: string | undefined;
  private bells = 0;
  private closed = false;

  constructor(
    private readonly viewer: Viewer,
    private readonly visit: Visit,
    private look: ConsoleLook,
  ) {
    process.stdin.setRawMode(true).setEncoding('utf8');
    process.stdin.on('data', (text: string) => this.read(text, false));
    process.stdin.on('end', () => visit.hangUp()).on('error', () => visit.hangUp());
    process.stdout.on('error', () => visit.hangUp()).on('drain', () => this.changed());
    process.stdout.on('resize', () => {
      this.screen.forget();
      this.changed();
    });
    // Whatever ends the program, the console must be left fit for use.
    process.once('exit', () => this.close());
    this.changed();
  }

  changed(): void {
    if (!this.closed) this.frame.ensure(FRAME);
  }

  warn(message: string): void {
    this.message = message;
    this.changed();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.frame.stop();
    this.sequence.stop();
    this.screen.close();
    if (!process.stdin.destroyed) process.stdin.setRawMode(false).destroy();
  }

  private draw(): void {
    if (process.stdout.writableNeedDrain) return;
    const { state } = this.visit;
    const page = `${state.page} ${state.view.page}`;
    // Each page begins with its secrets hidden.
    if (page !== this.page) this.look = { ...this.look, reveal: false };
    this.page = page;
    if (state.bells > this.bells) process.stdout.write('\x07');
    this.bells = state.bells;
    const menu = MENU + (state.view.profile === 'minitel' ? MINITEL_MENU : '');
    const status = this.inMenu
      ? menu
      : this.message || `${state.title}: ${callWords(state)}. Ctrl-] for the menu`;
    const urgent = this.inMenu || this.message !== '';
    this.screen.draw({ view: state.view, notes: notes(state), status, urgent }, this.look);
  }

  private read(text: string, complete: boolean): void {
    const { inputs, rest } = readInputs(this.unread + text, complete);
    this.unread = rest;
    if (rest === '') this.sequence.stop();
    else this.sequence.start(REST_OF_SEQUENCE);
    for (const input of inputs) this.take(input);
    this.changed();
  }

  private take(input: ConsoleInput): void {
    const { inMenu } = this;
    [this.inMenu, this.message] = [false, ''];
    if ('click' in input) this.click(input.click);
    else if ('key' in input) this.press(input, inMenu);
    else if (inMenu) this.choose(input.text.charAt(0).toLowerCase());
    else this.type(input.text, input.pasted);
  }

  private type(text: string, pasted: boolean): void {
    const refusal = whyNotPasted(text);
    if (refusal === undefined) this.visit.use((terminal) => terminal.type(text, pasted));
    else this.warn(refusal);
  }

  private press(stroke: Extract<ConsoleInput, { key: string }>, inMenu: boolean): void {
    const { visit } = this;
    const { standard, view } = visit.state;
    const turn = stroke.altKey && { ArrowLeft: -1, ArrowRight: 1 }[stroke.key];
    const key = keyFor(view.profile, stroke, standard);
    if (turn) visit.turn(turn);
    else if (stroke.key === ']') this.inMenu = !inMenu;
    // In 80 columns Ctrl-C belongs to the host.
    else if (stroke.key === 'c' && (inMenu || key === undefined)) visit.hangUp();
    else if (key && !inMenu) visit.use((terminal) => terminal.press(key));
  }

  private click(place: Position): void {
    if (this.visit.state.standard === 'ascii') return;
    const spot = hotspotAt(this.visit.view, this.screen.inPage(place), this.look.reveal);
    if (spot) this.visit.choose(spot);
  }

  private choose(letter: string): void {
    const { visit, viewer, look } = this;
    const commands: Readonly<Record<string, () => void>> = {
      q: () => visit.hangUp(),
      r: () => (this.look = { ...look, reveal: !look.reveal }),
      g: () => (this.look = { ...look, grey: !look.grey }),
      s: () => viewer.setPaced(!viewer.paced),
      e: () => visit.use((terminal) => (terminal.localEcho = !terminal.localEcho)),
      b: () => visit.turn(-1),
      f: () => visit.turn(1),
      w: () => visit.setWide(visit.state.standard === 'videotex'),
      c: () => visit.use((terminal) => terminal.press('error-correction')),
    };
    commands[letter]?.();
  }
}

function callWords({ call }: VisitState): string {
  if (call?.state === 'calling') return call.step ?? 'calling';
  const errors = call?.parityErrors ? `, ${plural(call.parityErrors, 'parity error')}` : '';
  return call?.state === 'connected'
    ? `connected${call.guarded ? ', error correction' : ''}${errors}`
    : 'hanging up';
}

function notes(state: VisitState): string[] {
  const { view, title, page, pages } = state;
  const key = (name: string, use: string): string => `${name.padEnd(11)}${use}`;
  const statusRow = view.profile === 'minitel' && process.stdout.rows < view.rows.length;
  return [
    statusRow ? (viewRows(view)[0] ?? '').trim() : '',
    title,
    callWords(state),
    page < pages ? `earlier page ${page} of ${pages}` : '',
    '',
    ...KEYPADS[view.profile].flatMap(({ shortcut, label }) =>
      shortcut && shortcut !== label ? [key(shortcut, label)] : [],
    ),
    key('Ctrl-J', 'Carriage return'),
    key('Click', 'A word or a number'),
    '',
    key('Ctrl-]', 'Menu'),
    key(state.standard === 'videotex' ? 'Ctrl-C' : 'Ctrl-] q', 'Hang up'),
    '',
    ...(view.lacking?.match(/\S.{0,34}(?=\s|$)/g) ?? []),
  ];
}
