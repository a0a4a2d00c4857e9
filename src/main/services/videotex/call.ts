import type { Fault } from '../../../protocol/core/fault';
import type { OctetLine } from '../../../protocol/core/line';
import type { WireTap } from '../../../protocol/core/traffic';
import { padLine } from '../../../protocol/stack/pad';
import { Call } from '../../calls/call';
import { dialFor } from '../../calls/dial';
import { tapFor } from '../../calls/tap';
import { lineName, type LineChoice } from '../../mailbox/records';
import type { VideotexService } from '../../mailbox/videotex-records';
import { plural } from '../../words';
import { masked, tapCharacters } from './character-tap';
import { HostLine } from './host-line';
import type { VideotexStation, Way } from './route';
import { VIDEOTEX } from './videotex';

export interface CallStatus {
  readonly state: 'calling' | 'connected' | 'hanging-up' | 'ended';
  /** Why it ended, if not in good order. */
  readonly problem?: string | undefined;
  /** What the modem is doing, while it calls. */
  readonly step?: string | undefined;
  readonly parityErrors: number;
  /** The service sends blocks with a checksum, and so many had to be asked for again. */
  readonly guarded: boolean;
  readonly repeats: number;
}

interface VideotexCallUser {
  changed(): void;
  connected(): void;
  received(octets: Uint8Array): void;
  ended(): void;
}

/** One call to a service, from dialling to the moment that its line is free again. */
export class VideotexCall {
  private state: CallStatus['state'] = 'calling';
  private problem: string | undefined;
  private step: string | undefined;
  private host: HostLine | undefined;
  private readonly call: Call;
  private readonly line: LineChoice;
  private readonly tap: WireTap;

  constructor(
    private readonly service: VideotexService,
    way: Way,
    private readonly station: VideotexStation,
    private readonly user: VideotexCallUser,
  ) {
    const { context } = station;
    const { line, number } = way;
    this.line = line;
    this.tap = tapFor(context, line);
    this.call = new Call(context, {
      service: VIDEOTEX,
      direction: 'outgoing',
      line,
      number,
      step: 'dialling',
    });
    this.call.update({ peer: service.name });
    this.call.whenEnded(
      station.watch((event) => {
        if (event.kind !== 'access' || event.line !== lineName(line) || event.event.kind !== 'step')
          return;
        this.step = event.event.text;
        user.changed();
      }),
    );
    dialFor(context, this.call, way, (connected) => {
      if (service.route.kind === 'x25') this.callHost(connected, number);
      else this.connected(connected);
      return undefined;
    });
    this.call.onHangUp = () => this.hangUp();
    this.call.whenEnded((fault) => this.ended(fault));
  }

  get status(): CallStatus {
    const { state, problem, step } = this;
    const { inUse: guarded = false, repeats = 0 } = this.host?.link ?? {};
    return { state, problem, step, parityErrors: this.host?.parityErrors ?? 0, guarded, repeats };
  }

  write(octets: Uint8Array): void {
    if (this.state !== 'connected') return;
    tapCharacters(this.tap, 'sent', masked(octets, this.service.profile));
    this.host?.write(octets);
  }

  pause(paused: boolean): void {
    if (this.state === 'connected') this.host?.pause(paused);
  }

  hangUp(): void {
    if (this.state === 'calling') {
      this.call.summary = 'It was given up before the service answered.';
      this.call.end(undefined);
    }
    if (this.state !== 'connected') return;
    this.state = 'hanging-up';
    this.host?.close();
  }

  /** A virtual call to an X.29 host, with this end as the PAD. */
  private callHost(line: OctetLine, number: string): void {
    const { context } = this.station;
    const frames = tapFor(context, this.line);
    const cancel = padLine(line, this.line.settings, number, context.clock, {
      connected: (virtualCall) => this.connected(virtualCall),
      failed: (fault) => this.call.end(fault),
      // Later frames hold the keys as they were typed, so from then on only characters are shown.
      traffic: (wire, traffic) => {
        if (this.host === undefined) frames(wire, traffic);
      },
    });
    this.call.whenEnded(cancel);
  }

  private connected(line: OctetLine): void {
    const { route, parity, profile } = this.service;
    let count = 0;
    this.state = 'connected';
    this.call.update({ step: 'session', bitsPerSecond: line.bitsPerSecond });
    this.host = new HostLine(
      line,
      {
        profile,
        telnet: route.kind === 'tcp' && route.telnet,
        parity,
        byModem: route.kind === 'modem',
      },
      this.station.context.clock,
      {
        changed: () => this.user.changed(),
        received: (octets) => {
          count += octets.length;
          tapCharacters(this.tap, 'received', octets);
          this.user.received(octets);
        },
        closed: (fault) => {
          // A modem reports a service that hangs up as a loss of carrier.
          const ordinary = this.state === 'hanging-up' || fault?.code === 'carrier-lost';
          this.call.summary = `Received ${plural(count, 'octet')} of Videotex.`;
          this.call.end(ordinary ? undefined : fault);
        },
      },
    );
    this.user.connected();
  }

  private ended(fault: Fault | undefined): void {
    this.problem = fault?.message;
    this.state = 'ended';
    this.user.ended();
  }
}
