import type { Cancel } from '../../../protocol/core/clock';
import type { Fault } from '../../../protocol/core/fault';
import type { OctetLine } from '../../../protocol/core/line';
import { dialService, type Network } from './dial';
import { HostLine } from './host-line';
import type { VideotexService } from '../../mailbox/videotex-records';

export interface CallStatus {
  readonly state: 'calling' | 'connected' | 'hanging-up' | 'ended';
  /** Why it ended, if not in good order. */
  readonly problem?: string | undefined;
  /** What the modem is doing, while it calls. */
  readonly step?: string | undefined;
  readonly parityErrors: number;
}

interface CallUser {
  changed(): void;
  connected(): void;
  received(octets: Uint8Array): void;
  ended(): void;
}

/** One call to a service, from dialling to the moment that its line is free again. */
export class Call {
  private state: CallStatus['state'] = 'calling';
  private problem: string | undefined;
  private step: string | undefined;
  private host: HostLine | undefined;
  private readonly release: Cancel;

  /** Throws InputError if the service's line cannot be used. Nothing is dialled then. */
  constructor(
    private readonly service: VideotexService,
    network: Network,
    private readonly user: CallUser,
  ) {
    this.release = dialService(service, network, {
      connected: (line) => this.connected(line),
      failed: (fault) => this.end(fault),
      progressed: (event) => {
        if (event.kind !== 'step') return;
        this.step = event.text;
        user.changed();
      },
    });
  }

  get status(): CallStatus {
    const { state, problem, step } = this;
    return { state, problem, step, parityErrors: this.host?.parityErrors ?? 0 };
  }

  write(octets: Uint8Array): void {
    if (this.state === 'connected') this.host?.write(octets);
  }

  pause(paused: boolean): void {
    if (this.state === 'connected') this.host?.pause(paused);
  }

  hangUp(): void {
    if (this.state === 'calling') this.end(undefined);
    if (this.state !== 'connected') return;
    this.state = 'hanging-up';
    this.host?.close();
  }

  private connected(line: OctetLine): void {
    const { route, parity } = this.service;
    this.state = 'connected';
    this.host = new HostLine(
      line,
      { telnet: route.kind === 'tcp' && route.telnet, parity },
      { received: (octets) => this.user.received(octets), closed: (fault) => this.end(fault) },
    );
    this.user.connected();
  }

  private end(fault: Fault | undefined): void {
    // A modem reports a service that hangs up as a loss of carrier.
    const ordinary = this.state === 'hanging-up' || fault?.code === 'carrier-lost';
    this.problem = ordinary ? undefined : fault?.message;
    this.state = 'ended';
    this.release();
    this.user.ended();
  }
}
