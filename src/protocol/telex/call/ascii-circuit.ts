/**
 * A circuit of plain text, as telnet clients and some news services speak it. It has no packets and
 * no Acknowledge, so we go by the clock, and closing the connection ends the call.
 */
import { type Clock, Timer } from '../../core/clock';
import { concat, latin1Octets, latin1Text, NO_OCTETS } from '../../core/octets';
import type { Role } from '../../core/services';
import { TelnetFilter } from '../../modem/telnet';
import type { ServiceSignal } from '../faults';
import { WRU } from '../text/ita2';
import { utf8OrLatin1 } from '../wire/packet';
import type { TelexCircuit, TelexCircuitUser, TelexTap, TelexWriter } from './circuit';

// Times in milliseconds.
/** Six characters a second leave a machine of 50 baud time for its shifts. */
const CHARACTER_TIME = 1000 / 6;
/** A service that sends its news and hangs up loses them to TCP's reset if we speak first. */
const GREETING_DELAY = 1000;
const DRUM_TIME = 3000;

const ASCII_WRU = '@';
const SELECTION = /^\*(\d{1,2})\*/;
const PART_OF_SELECTION = /^(\*\d{0,2})?$/;

export class AsciiCircuit implements TelexCircuit {
  private waiting = '';
  private position = 0;
  private released = false;
  /** Its answers are dropped, since a station that is no telnet would print them. */
  private readonly telnet = new TelnetFilter({ ours: [], theirs: [] }, { send: () => undefined });
  /** The first octets of a caller, until it is clear whether they choose an extension. */
  private opening: Uint8Array | undefined;
  private answeredAt = -Infinity;
  private greeting = '';
  private readonly pace: Timer;
  private readonly pause: Timer;

  constructor(
    private readonly role: Role,
    private readonly write: TelexWriter,
    private readonly tap: TelexTap,
    private readonly clock: Clock,
    private readonly user: TelexCircuitUser,
  ) {
    this.opening = role === 'called' ? NO_OCTETS : undefined;
    this.pace = new Timer(clock, () => this.sendNext());
    this.pause = new Timer(clock, () =>
      role === 'caller' ? user.running(0) : this.sendAtOnce(this.greeting),
    );
  }

  get idle(): boolean {
    return this.position === this.waiting.length;
  }

  /** It is our first character that tells the station of the mode. */
  select(extension: string): void {
    this.send(extension === '' ? '\r\n' : `*${extension}*`);
    this.pause.start(0);
  }

  accept(greeting: string): void {
    this.greeting = greeting;
    this.pause.start(GREETING_DELAY);
  }

  type(text: string): void {
    this.waiting = this.waiting.slice(this.position) + text.replaceAll('\n', '\r\n');
    this.position = 0;
    this.pace.ensure(CHARACTER_TIME);
  }

  answer(answerback: string): void {
    if (this.clock.now() - this.answeredAt < DRUM_TIME) return;
    this.answeredAt = this.clock.now();
    this.sendAtOnce(`\n${answerback}\n`);
  }

  release(refusal?: ServiceSignal): void {
    if (refusal && !this.released) this.send(`${refusal}\r\n`);
    this.released = true;
    this.pace.stop();
    this.pause.stop();
  }

  received(octets: Uint8Array): void {
    if (this.released) return;
    this.tap('ascii', 'received', octets);
    const characters = this.withoutSelection(this.telnet.decode(octets));
    if (characters.length > 0) this.hear(utf8OrLatin1(characters));
  }

  private hear(text: string): void {
    if (this.released) return;
    if (this.role === 'called' && text.trim() !== '') this.pause.stop();
    this.user.heard(text.toUpperCase().replaceAll('\t', ' ').replaceAll(ASCII_WRU, WRU));
  }

  private withoutSelection(octets: Uint8Array): Uint8Array {
    if (this.opening === undefined) return octets;
    const all = concat([this.opening, octets]);
    const start = latin1Text(all.subarray(0, '*99*'.length));
    this.opening = PART_OF_SELECTION.test(start) ? all : undefined;
    if (this.opening !== undefined) return NO_OCTETS;
    const [selection = '', extension = ''] = SELECTION.exec(start) ?? [];
    this.user.selected(extension);
    return all.subarray(selection.length);
  }

  private sendNext(): void {
    const character = this.waiting.charAt(this.position++);
    this.send(character === WRU ? ASCII_WRU : character);
    if (!this.idle) this.pace.start(CHARACTER_TIME);
    this.user.printed(character === '\r' ? '' : character);
  }

  private sendAtOnce(text: string): void {
    this.send(text.replaceAll('\n', '\r\n'));
    this.user.printed(text);
  }

  private send(text: string): void {
    const octets = latin1Octets(text);
    this.tap('ascii', 'sent', octets);
    this.write(octets);
  }
}
