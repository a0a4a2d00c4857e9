/** A Videotex terminal with no line and no window: octets and keys in, a view and octets out. */
import { concat, NO_OCTETS } from '../../core/octets';
import { Btx } from '../profiles/btx/btx';
import { BTX_GRAMMAR } from '../profiles/btx/rules';
import { Decoder, type Decoding, type Effects, type TerminalSettings } from '../decode/decoder';
import { inTypedCase, keyOctets, textOctets } from './keyboard';
import type { Key } from './keys';
import { Minitel } from '../profiles/minitel/minitel';
import type { Modes, Standard } from '../profiles/minitel/modes';
import { SEP } from '../profiles/minitel/protocol';
import { MINITEL_GRAMMARS } from '../profiles/minitel/rules';
import { pressLocally, typeInForm } from '../profiles/naplps/keys';
import { Naplps } from '../profiles/naplps/naplps';
import { Prestel } from '../profiles/prestel/prestel';
import type { VideotexProfileName } from '../profiles/profiles';
import { BLACK } from '../screen/style';
import { isAnimated } from '../geometry/drawing';
import { T100_GRAMMARS } from '../profiles/t100/rules';
import { T100 } from '../profiles/t100/t100';
import { Telidon } from '../profiles/t100/telidon';
import { DEFAULT_FOUR_COLOURS, DEFAULT_PALETTE, type View } from '../screen/view';

interface TerminalUser {
  /** Keys, and replies to the service. It is never called in the middle of decoding. */
  send?(octets: Uint8Array): void;
  bell?(): void;
  /** The service has told the terminal to drop the line. */
  hangUp?(): void;
  /**
   * A page is about to give way to the next, which starts `offset` octets into the stream. This is
   * called in the middle of decoding, when `view` still shows the old page: do not write from it.
   */
  pageEnds?(offset: number): void;
  /**
   * The picture asks for a pause. Answer true, and the terminal draws no more until `proceed` is
   * called. Otherwise it goes straight on.
   */
  wait?(milliseconds: number): boolean;
}

const DECODERS: Readonly<
  Record<VideotexProfileName, (effects: Effects, settings: TerminalSettings) => Decoding>
> = {
  minitel: (effects, settings) => new Minitel(effects, settings, MINITEL_GRAMMARS),
  prestel: (effects, settings) => new Prestel(effects, settings),
  btx: (effects, settings) => new Btx(effects, settings, BTX_GRAMMAR),
  't100-serial': (effects, settings) => new T100(effects, settings, T100_GRAMMARS, true),
  't100-parallel': (effects, settings) => new T100(effects, settings, T100_GRAMMARS, false),
  naplps: (effects) => new Naplps(effects, false),
  prodigy: (effects) => new Naplps(effects, true),
  telidon: (effects) => new Telidon(effects),
};

export class Terminal {
  private readonly decoder: Decoding;
  private readonly replies: number[] = [];
  private mustHangUp = false;
  private unread = NO_OCTETS;
  private isFinished = false;

  constructor(
    readonly profile: VideotexProfileName,
    private readonly user: TerminalUser = {},
    settings: TerminalSettings = {},
  ) {
    const effects: Effects = {
      reply: (octets) => {
        if (user.send) this.replies.push(...Array.from(octets));
      },
      bell: () => user.bell?.(),
      hangUp: () => (this.mustHangUp = true),
      pageEnds: (offset) => user.pageEnds?.(offset),
      wait: (milliseconds) => user.wait?.(milliseconds) ?? false,
    };
    this.decoder = DECODERS[profile](effects, settings);
  }

  /** Whether keys are shown as they are sent. A Minitel service can change it. */
  get localEcho(): boolean {
    return this.decoder.localEcho;
  }

  set localEcho(on: boolean) {
    this.decoder.localEcho = on;
  }

  /** How many octets have been written, and are still held up by a wait. */
  get backlog(): number {
    return this.unread.length;
  }

  write(octets: Uint8Array): void {
    const { decoder } = this;
    const all = this.unread.length === 0 ? octets : concat([this.unread, octets]);
    this.unread = decoder.paused ? all : all.subarray(decoder.write(all));
    if (this.isFinished && !decoder.paused) decoder.finish?.();
    const { mustHangUp } = this;
    this.mustHangUp = false;
    this.send(this.replies.splice(0));
    if (mustHangUp) this.user.hangUp?.();
  }

  /** The wait is over. */
  proceed(): void {
    this.decoder.paused = false;
    this.write(NO_OCTETS);
  }

  /** No more will come. A file may end in the middle of a command, which is then carried out. */
  finish(): void {
    this.isFinished = true;
    this.write(NO_OCTETS);
  }

  /** Nothing has come for a while, though more may. Gives whether the view has changed by that. */
  settle(): boolean {
    const { decoder } = this;
    if (!(decoder instanceof Naplps)) return false;
    decoder.isSettled = true;
    return decoder.easel.openMarks.length > 0;
  }

  /** Only a Minitel has another. */
  get standard(): Standard {
    return this.modes?.standard ?? 'videotex';
  }

  /** Obeys what the user has asked for as if the service had, but tells the service nothing. */
  writeLocally(octets: Uint8Array): void {
    this.decoder.write(octets);
    this.replies.length = 0;
  }

  /** SEP 53 is the modem's report of its carrier. Hosts on the Internet would take it for a key. */
  connected(byModem: boolean): void {
    if (!(this.decoder instanceof Minitel)) return;
    this.decoder.indicator = 'C';
    if (byModem) this.send([SEP, 0x53]);
  }

  disconnected(): void {
    if (this.decoder instanceof Minitel) this.decoder.indicator = 'F';
  }

  press(key: Key): void {
    const local = this.decoder instanceof Naplps ? pressLocally(this.decoder, key) : undefined;
    if (!local) return this.sendTyped(keyOctets(this.profile, key, this.modes));
    this.send(local);
    // The key may have started a macro.
    this.write(NO_OCTETS);
  }

  /** `text` is what the keys say on a PC. Pasted text is sent in the case it has. */
  type(text: string, pasted = false): void {
    const { decoder, modes } = this;
    if (decoder instanceof Naplps && decoder.form.text) return typeInForm(decoder.form, text);
    const wide =
      decoder instanceof Minitel && this.standard !== 'videotex' ? decoder.wide : undefined;
    const cased = pasted ? text : inTypedCase(text, modes);
    this.sendTyped(textOctets(this.profile, cased, wide?.letters));
  }

  view(): View {
    const { decoder } = this;
    const picture = decoder.picture();
    const cells = decoder instanceof Decoder ? decoder : undefined;
    return {
      profile: this.profile,
      page: decoder.page,
      palette: DEFAULT_PALETTE,
      fourColours: DEFAULT_FOUR_COLOURS,
      backdrop: picture.rows.map(() => BLACK),
      drawing: undefined,
      border: undefined,
      cursor: cells?.cursorShown ? { row: cells.row, column: cells.column } : undefined,
      ...picture,
      flashes:
        picture.rows.flat().some((cell) => cell.flash) ||
        (picture.drawing !== undefined && isAnimated(picture.drawing)),
      lacking: cells?.lacking ?? picture.lacking,
    };
  }

  private get modes(): Modes | undefined {
    return this.decoder instanceof Minitel ? this.decoder.modes : undefined;
  }

  private sendTyped(octets: readonly number[]): void {
    if (this.modes?.keyboardLocked) return;
    if (this.localEcho) this.decoder.echo(Uint8Array.from(octets));
    this.send(octets);
  }

  private send(octets: readonly number[]): void {
    if (octets.length > 0) this.user.send?.(Uint8Array.from(octets));
  }
}
