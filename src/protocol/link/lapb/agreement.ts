import { NO_OCTETS } from '../../core/octets';
import type { Framing } from '../../hdlc/framing';
import type { FrameModulo } from '../frame/frame';
import {
  limitsOf,
  numberingOf,
  SHORTEST_MAXIMUM,
  type LinkSettings,
  type Numbering,
} from '../elements/settings';
import { decodeXid, encodeXid, type LinkOptions } from '../frame/xid';

const BASIC = decodeXid(NO_OCTETS);

/** Which options a link uses: those that were configured or, with `negotiate`, agreed by XID. */
export class LinkAgreement {
  /** The modulus to ask for, or once the link stands the one in use. */
  modulo: FrameModulo;
  private readonly own: LinkOptions;
  private agreed: LinkOptions;

  constructor(
    private readonly settings: LinkSettings,
    private readonly framing: Framing,
  ) {
    const modulo = settings.acceptModulo128 ? 128 : (settings.modulo ?? 8);
    this.own = {
      modulo,
      selectiveReject: settings.selectiveReject ?? false,
      fcs: settings.fcs ?? 16,
      window: numberingOf(settings, modulo).window,
      maximumSize: limitsOf(settings).maximumSize,
    };
    this.agreed = settings.negotiate ? BASIC : this.own;
    this.modulo = settings.negotiate ? 8 : (settings.modulo ?? 8);
    framing.useFcs(this.agreed.fcs);
  }

  /** The longest information field that the peer takes. */
  get maximumSize(): number {
    const peers = Math.max(SHORTEST_MAXIMUM, this.agreed.maximumSize ?? Infinity);
    return Math.min(limitsOf(this.settings).maximumSize, peers);
  }

  get offer(): Uint8Array {
    return encodeXid(this.own);
  }

  allows(modulo: FrameModulo): boolean {
    return modulo <= this.own.modulo;
  }

  /** Answers the peer's offer. It takes effect only if the link is not yet set up. */
  answer(offer: Uint8Array, binding: boolean): Uint8Array {
    if (binding && this.settings.negotiate) {
      this.agreed = this.common(decodeXid(offer));
      // Our answer may be lost, so we keep FCS-16 until the peer uses the one agreed.
      this.framing.useFcs(16, this.agreed.fcs);
    }
    const { window, maximumSize } = this.own;
    return encodeXid({ ...this.agreed, window, maximumSize });
  }

  accept(answer: Uint8Array): void {
    this.agreed = this.common(decodeXid(answer));
    this.modulo = this.agreed.modulo;
    this.framing.useFcs(this.agreed.fcs);
  }

  /** The link stands: nothing changes any more until it is reset. */
  settle(): Numbering {
    this.framing.useFcs(this.framing.fcs);
    const { window = Infinity } = this.agreed;
    // A peer that never got our XID response sends SABM, so only SABME shows that both have agreed.
    const selectiveReject =
      this.agreed.selectiveReject && (this.modulo === 128 || !this.settings.negotiate);
    const numbering = numberingOf({ window: this.settings.window, selectiveReject }, this.modulo);
    return { ...numbering, window: Math.min(numbering.window, window) };
  }

  private common(peer: LinkOptions): LinkOptions {
    const { own } = this;
    const modulo = own.modulo === peer.modulo ? own.modulo : 8;
    return {
      ...peer,
      modulo,
      selectiveReject: modulo === 128 && own.selectiveReject && peer.selectiveReject,
      fcs: own.fcs === peer.fcs ? own.fcs : 16,
    };
  }
}
