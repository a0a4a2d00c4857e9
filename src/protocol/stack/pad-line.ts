import type { Clock } from '../core/clock';
import { LineInput } from '../core/line-input';
import type { DiallingUser, OctetLine, OctetLineUser } from '../core/line';
import { clearingFault } from '../x25/call/clearing-fault';
import type { CallSetup } from '../x25/wire/packet';
import { callFault, PadCall, type PlacePadCall } from '../x29/pad-call';
import { PAD_PROFILES, PadParameters } from '../x29/parameters';

/**
 * An X.29 call as a plain line, for a terminal that does its own echo and editing. The host can
 * read and set parameters, but only that for discarding output has any effect.
 */
export class PadLine implements OctetLine {
  readonly bitsPerSecond = undefined;
  private readonly input: LineInput;
  private readonly call: PadCall;
  private dialler: DiallingUser | undefined;

  constructor(place: PlacePadCall, request: CallSetup, clock: Clock, user: DiallingUser) {
    this.dialler = user;
    this.input = new LineInput(clock);
    const parameters = new PadParameters(PAD_PROFILES.octets.values);
    this.call = new PadCall(place, request, parameters, clock, {
      connected: () => this.takeDialler()?.connected(this),
      text: (octets) => this.input.deliver(octets),
      drained: () => this.input.user?.drained?.(),
      cleared: (clearing) => {
        this.takeDialler()?.failed(clearingFault(clearing));
        this.input.end(callFault(clearing, true));
      },
    });
  }

  get congested(): boolean {
    return this.call.congested;
  }

  attach(user: OctetLineUser): void {
    this.input.attach(user);
  }

  write(octets: Uint8Array): void {
    this.call.send(octets);
  }

  pause(paused: boolean): void {
    this.call.pause(paused);
  }

  close(): void {
    this.call.clearWhenSent();
  }

  /** Gives up a call that has not been connected. */
  cancel(): void {
    if (this.takeDialler()) this.call.clear();
  }

  private takeDialler(): DiallingUser | undefined {
    const { dialler } = this;
    this.dialler = undefined;
    return dialler;
  }
}
