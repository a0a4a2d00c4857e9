/**
 * The APS network protocol (X.445 §8.1): one connection on a link that loses nothing, with no
 * sequence numbers or flow control of its own.
 *
 *     idle --cr--> connecting --cc--> data transfer --dr--> disconnecting --dc--> terminated
 *
 * The server goes from idle straight to data transfer. We never hold the line for a second
 * connection, which §8.1.1.3 leaves to us, so the state "disconnect (1) in progress" does not occur.
 */
import { type Clock, Timer } from '../core/clock';
import { Fault } from '../core/fault';
import { NO_OCTETS } from '../core/octets';
import { Reassembler } from '../core/reassembler';
import type { DataLink, NetworkConnection, ResettableUser, Role } from '../core/services';
import {
  type ApsPdu,
  DATA_HEADER_LENGTH,
  decodeApsPdu,
  describeApsDiagnostic,
  ApsDiagnostic,
  encodeApsPdu,
  MAXIMUM_DATA,
  VERSION,
} from './pdu';

interface ApsSettings {
  readonly role: Role;
  readonly calledNsap?: Uint8Array | undefined;
  readonly callingNsap?: Uint8Array | undefined;
}

type State = 'no-link' | 'idle' | 'connecting' | 'data-transfer' | 'disconnecting' | 'terminated';

/** APS-Tq (D.6.2). We give APS-Tr, and the server's APS-Th, the same value. */
const REPLY_TIME = 30_000;
/** Far above T.70's longest block. */
const MAXIMUM_UNIT = 8 * MAXIMUM_DATA;

export class ApsNetwork implements NetworkConnection {
  private state: State = 'no-link';
  private user: ResettableUser | undefined;
  private closing = false;
  private fault: Fault | undefined;
  private control: ApsPdu[] = [];
  /** What is left of a unit that needs an M-bit sequence. */
  private unsent = NO_OCTETS;
  private readonly partial = new Reassembler(MAXIMUM_UNIT);
  private readonly timer: Timer;

  constructor(
    private readonly link: DataLink,
    private readonly settings: ApsSettings,
    clock: Clock,
  ) {
    this.timer = new Timer(clock, () => this.timeExpired());
  }

  get preferredSize(): number {
    return Math.min(MAXIMUM_DATA, this.link.preferredSize - DATA_HEADER_LENGTH);
  }

  attach(user: ResettableUser): void {
    this.user = user;
    this.link.attach({
      opened: () => this.linkOpened(),
      next: () => this.next(),
      received: (octets) => this.received(decodeApsPdu(octets)),
      reset: () => this.linkReset(),
      closed: (fault) => this.linkClosed(fault),
    });
  }

  wake(): void {
    this.link.wake();
  }

  close(): void {
    this.closing = true;
    if (this.state === 'connecting') this.disconnect(ApsDiagnostic.normal);
    else if (this.state === 'data-transfer') this.link.wake();
    else if (this.state !== 'disconnecting') this.terminate();
  }

  private linkOpened(): void {
    if (this.state !== 'no-link') return;
    const {
      role,
      callingNsap: calling = NO_OCTETS,
      calledNsap: called = NO_OCTETS,
    } = this.settings;
    this.state = role === 'caller' ? 'connecting' : 'idle';
    this.timer.start(REPLY_TIME);
    if (role === 'caller') {
      this.send({ kind: 'connect-request', versions: VERSION, calling, called, data: NO_OCTETS });
    }
  }

  private next(): Uint8Array | undefined {
    const pdu = this.control.shift() ?? this.nextData() ?? this.control.shift();
    // APS-Tr runs from here, since much may still lie in the modem's buffer when we decide to go.
    if (pdu?.kind === 'disconnect-request' && this.state === 'disconnecting') {
      this.timer.start(REPLY_TIME);
    }
    return pdu && encodeApsPdu(pdu);
  }

  private nextData(): ApsPdu | undefined {
    if (this.state !== 'data-transfer') return undefined;
    const unit = this.unsent.length > 0 ? this.unsent : this.user?.next();
    if (unit === undefined) {
      if (this.closing) this.disconnect(ApsDiagnostic.normal);
      return undefined;
    }
    this.unsent = unit.subarray(MAXIMUM_DATA);
    return { kind: 'data', more: this.unsent.length > 0, data: unit.subarray(0, MAXIMUM_DATA) };
  }

  private received(pdu: ApsPdu | undefined): void {
    const { state } = this;
    if (state === 'terminated') return;
    if (state === 'disconnecting') {
      if (pdu?.kind === 'disconnect-confirm' || pdu?.kind === 'disconnect-request')
        this.terminate();
    } else if (pdu?.kind === 'disconnect-request') {
      this.disconnected(pdu.diagnostic);
    } else if (state === 'idle' && pdu?.kind === 'connect-request') {
      if (pdu.versions & VERSION) this.connected({ kind: 'connect-confirm', versions: VERSION });
      else this.fail(ApsDiagnostic.versionNotSupported, 'speaks only a later version of X.445');
    } else if (
      state === 'connecting' &&
      pdu?.kind === 'connect-confirm' &&
      pdu.versions === VERSION
    ) {
      this.connected(undefined);
    } else if (state === 'data-transfer' && pdu?.kind === 'data') {
      this.assemble(pdu.data, pdu.more);
    } else {
      this.fail(
        ApsDiagnostic.invalidPdu,
        'sent an invalid X.445 PDU: check that both use one profile',
      );
    }
  }

  private connected(confirmation: ApsPdu | undefined): void {
    this.state = 'data-transfer';
    this.timer.stop();
    if (confirmation !== undefined) this.send(confirmation);
    this.user?.opened();
  }

  private assemble(data: Uint8Array, more: boolean): void {
    if (!this.partial.add(data)) this.fail(ApsDiagnostic.invalidUserData, 'sent an endless block');
    else if (!more) this.user?.received(this.partial.take());
  }

  private disconnected(diagnostic: number): void {
    if (diagnostic !== ApsDiagnostic.normal || this.state === 'connecting') {
      const passing: number[] = [
        ApsDiagnostic.busy,
        ApsDiagnostic.congestion,
        ApsDiagnostic.timeExpired,
      ];
      this.fault = new Fault(
        'network',
        diagnostic === ApsDiagnostic.busy ? 'busy' : 'disconnected',
        `The other station ended the connection (${describeApsDiagnostic(diagnostic)}): try again later.`,
        { diagnostic, retry: passing.includes(diagnostic) ? 'soon' : 'later' },
      );
    }
    this.control = [{ kind: 'disconnect-confirm', hold: false }];
    this.terminate();
  }

  /** C.3.2: there is no reset service, so what a link reset may have lost ends the connection. */
  private linkReset(): void {
    if (this.state === 'data-transfer' || this.state === 'connecting') {
      this.fail(ApsDiagnostic.congestion, 'reset the link, so that data may be missing: try again');
    } else if (this.state === 'disconnecting') this.terminate();
  }

  private timeExpired(): void {
    if (this.state === 'connecting') {
      this.fail(ApsDiagnostic.timeExpired, 'did not answer the connect request: check its profile');
    }
    this.terminate();
  }

  private fail(diagnostic: number, what: string): void {
    this.fault ??= new Fault('network', 'aps-error', `The other station ${what}.`, { diagnostic });
    this.disconnect(diagnostic);
  }

  private disconnect(diagnostic: number): void {
    this.state = 'disconnecting';
    this.timer.start(REPLY_TIME);
    this.send({ kind: 'disconnect-request', hold: false, diagnostic });
  }

  private send(pdu: ApsPdu): void {
    this.control.push(pdu);
    this.link.wake();
  }

  private terminate(): void {
    this.state = 'terminated';
    this.timer.stop();
    this.link.close();
  }

  private linkClosed(fault: Fault | undefined): void {
    const orderly = this.state === 'terminated' || this.state === 'disconnecting';
    this.state = 'terminated';
    this.timer.stop();
    this.user?.closed(this.fault ?? (orderly ? undefined : fault));
  }
}
