/** A Videotex terminal with no line and no window: octets and keys in, a view and octets out. */
import { Btx } from '../profiles/btx/btx';
import { BTX_GRAMMAR } from '../profiles/btx/rules';
import type { Decoder, Effects, TerminalSettings } from '../decode/decoder';
import { inTypedCase, keyOctets, textOctets } from './keyboard';
import type { Key } from './keys';
import { Minitel } from '../profiles/minitel/minitel';
import type { Modes, Standard } from '../profiles/minitel/modes';
import { SEP } from '../profiles/minitel/protocol';
import { MINITEL_GRAMMARS } from '../profiles/minitel/rules';
import { Prestel } from '../profiles/prestel/prestel';
import type { VideotexProfileName } from '../profiles/profiles';
import { BLACK } from '../screen/style';
import { BLINKING } from '../geometry/drawing';
import { T100_GRAMMARS } from '../profiles/t100/rules';
import { T100 } from '../profiles/t100/t100';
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
}

const DECODERS: Readonly<
  Record<VideotexProfileName, (effects: Effects, settings: TerminalSettings) => Decoder>
> = {
  minitel: (effects, settings) => new Minitel(effects, settings, MINITEL_GRAMMARS),
  prestel: (effects, settings) => new Prestel(effects, settings),
  btx: (effects, settings) => new Btx(effects, settings, BTX_GRAMMAR),
  't100-serial': (effects, settings) => new T100(effects, settings, T100_GRAMMARS, true),
  't100-parallel': (effects, settings) => new T100(effects, settings, T100_GRAMMARS, false),
};

export class Terminal {
  private readonly decoder: Decoder;
  private readonly replies: number[] = [];
  private mustHangUp = false;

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

  write(octets: Uint8Array): void {
    this.decoder.write(octets);
    const { mustHangUp } = this;
    this.mustHangUp = false;
    this.send(this.replies.splice(0));
    if (mustHangUp) this.user.hangUp?.();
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
    this.sendTyped(keyOctets(this.profile, key, this.modes));
  }

  /** `text` is what the keys say on a PC. Pasted text is sent in the case it has. */
  type(text: string, pasted = false): void {
    const { decoder, modes } = this;
    const wide =
      decoder instanceof Minitel && this.standard !== 'videotex' ? decoder.wide : undefined;
    const cased = pasted ? text : inTypedCase(text, modes);
    this.sendTyped(textOctets(this.profile, cased, wide?.letters));
  }

  view(): View {
    const { row, column, cursorShown, page, lacking } = this.decoder;
    const picture = this.decoder.picture();
    return {
      profile: this.profile,
      page,
      palette: DEFAULT_PALETTE,
      fourColours: DEFAULT_FOUR_COLOURS,
      backdrop: picture.rows.map(() => BLACK),
      drawing: undefined,
      border: undefined,
      cursor: cursorShown ? { row, column } : undefined,
      ...picture,
      flashes:
        picture.rows.flat().some((cell) => cell.flash) ||
        (picture.drawing?.some((pixel) => pixel & BLINKING) ?? false),
      lacking,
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
