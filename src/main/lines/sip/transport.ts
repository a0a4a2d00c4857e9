/** What SIP's two transports, in udp.ts and tcp.ts, have in common. */
import type { Cancel, Clock } from '../../../protocol/core/clock';
import type { Fault } from '../../../protocol/core/fault';
import type { SipAddress } from '../../../protocol/sip/fields';
import type { SipFlow } from '../../../protocol/sip/flow';
import type { Admits } from '../tcp/sources';

export interface SipTransportUser {
  readonly clock: Clock;
  /** For the monitor. */
  sent(message: Uint8Array): void;
  received(message: Uint8Array, flow: SipFlow): void;
  /** The port there is closed, or the connection has ended. */
  unreachable(remote: SipAddress, fault: Fault): void;
}

export interface OpenFlow {
  readonly flow: SipFlow;
  readonly close: Cancel;
}

/** Both reject with the system's error. */
export interface SipTransport {
  /** A connection from an address that is not admitted is closed at once. */
  listen(local: SipAddress, user: SipTransportUser, admits: Admits): Promise<Cancel>;
  /** From the one address of this computer that leads there. Port 0 is any. */
  connect(
    remote: SipAddress,
    localPort: number,
    user: SipTransportUser,
    signal: AbortSignal,
  ): Promise<OpenFlow>;
}
