/**
 * V.80's framed sub-mode: the modem does flags and zero insertion, and we do the FCS, which is the
 * one way that works with every make. The modem fills pauses with flags and cannot be made to rest
 * at ones, so an abort with no frame before it stands for the idle state.
 */
import { concat } from '../core/octets';
import type { Delimiting, DelimitingUser } from './delimiting';
import { EM, shield, V80Command, V80Reader } from './v80';

const SEND_FLAG = [EM, V80Command.flag];
const SEND_ABORT = [EM, V80Command.error];

export class V80Framed implements Delimiting {
  readonly bitsPerOctet = 8;
  readonly preamble = Uint8Array.from(SEND_FLAG);
  collected = 0;
  private readonly buffer: Uint8Array;
  private intact = true;
  private readonly reader = new V80Reader({
    data: (octets) => this.collect(octets),
    command: (code) => this.obey(code),
  });

  constructor(
    private readonly user: DelimitingUser,
    longestContent: number,
  ) {
    this.buffer = new Uint8Array(longestContent);
  }

  encode(content: Uint8Array, shareFlag: boolean): Uint8Array {
    return concat([shareFlag ? [] : SEND_FLAG, shield(content), SEND_FLAG]);
  }

  encodeIdle(afterFrames: boolean): Uint8Array {
    return concat([afterFrames ? [] : SEND_FLAG, SEND_ABORT]);
  }

  decode(octets: Uint8Array): void {
    this.reader.read(octets);
  }

  private collect(octets: Uint8Array): void {
    const fitting = octets.subarray(0, this.buffer.length - this.collected);
    if (fitting.length < octets.length) this.intact = false;
    this.buffer.set(fitting, this.collected);
    this.collected = this.intact ? this.collected + fitting.length : 0;
  }

  private obey(code: number): void {
    if (code === V80Command.receiveOverrun) this.intact = false;
    if (code !== V80Command.flag && code !== V80Command.error && code !== V80Command.mark) return;
    const { collected, intact, user } = this;
    this.collected = 0;
    this.intact = true;
    if (collected > 0 || !intact) {
      user.content(this.buffer, collected, intact && code === V80Command.flag);
      if (code !== V80Command.mark) user.flag();
    } else if (code === V80Command.mark) {
      // The modem does not report flags that close no frame, but one must have come before.
      user.flag();
      user.idle();
    }
  }
}
