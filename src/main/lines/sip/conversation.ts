import type { Clock } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import type { DiallingUser } from '../../../protocol/core/line';
import type { SoftModemCall } from '../../../protocol/dsp/modulations';
import type { Emit } from '../../../protocol/modem/events';
import type { SipCall, SipCallUser } from '../../../protocol/sip/call';
import { isNumericHost, isUnspecified, type SipAddress } from '../../../protocol/sip/fields';
import type { SipFlow } from '../../../protocol/sip/flow';
import { plainFault, type SoundReport } from '../../../protocol/sound/orders';
import { RemoteModem } from '../../../protocol/sound/remote-modem';
import type { OpenThread, ThreadOrder } from '../sound/thread';
import { SdpNegotiator } from './sdp';
import { ownHostTowards } from './udp-socket';

export interface ConversationStart {
  readonly call: SipCall;
  readonly flow: SipFlow;
  /** Ours, as the other end can reach it. */
  readonly host: string;
  readonly rtpPort: number;
  readonly modem: SoftModemCall;
  readonly user: DiallingUser;
}

const GAVE_UP = new Fault('line', 'caller-gave-up', 'The caller hung up before it was answered.');

/** A SIP call and the modem on its sound. Whichever ends first ends the other. */
export class Conversation {
  /** Nobody has hung up yet. */
  live = true;
  private readonly order: (order: ThreadOrder) => void;
  private readonly modem: RemoteModem;
  private sounding = false;
  /** Why SIP ended the call before there was any sound. */
  private refusal: Fault | undefined;

  constructor(
    private readonly start: ConversationStart,
    private readonly context: { clock: Clock; emit: Emit; openThread: OpenThread },
    private readonly ended: () => void,
  ) {
    const setup = { kind: 'rtp', host: start.flow.local.host, port: start.rtpPort } as const;
    this.order = context.openThread(setup, (report) => {
      if (report.kind === 'bound')
        void this.ownHost().then((host) => this.begin({ host, port: report.port }));
      else this.reported(report);
    });
    this.modem = new RemoteModem(this.order, context.clock, context.emit, start.user);
  }

  /** Gives up a call that is not connected yet, with no outcome. */
  cancel(): void {
    if (!this.modem.connecting) return;
    this.modem.cancel();
    this.hangUp();
  }

  close(): void {
    this.modem.close();
    if (!this.sounding) this.hangUp();
  }

  /** A caller may know us by a name, which few telephones take in SDP. */
  private async ownHost(): Promise<string> {
    const { host, flow } = this.start;
    if (isNumericHost(host) && !isUnspecified(host)) return host;
    return ownHostTowards(flow.remote).catch(() => host);
  }

  private begin(own: SipAddress): void {
    const { call, flow, modem } = this.start;
    const { emit } = this.context;
    if (!this.live) return;
    const negotiator = new SdpNegotiator(own, flow.remote.host, (path) => {
      this.order({ kind: 'path', path });
    });
    const user: SipCallUser = {
      ringing: () => emit({ kind: 'step', step: 'dialling', text: 'It is ringing' }),
      established: () => {
        this.sounding = true;
        if (modem.role === 'caller') {
          emit({ kind: 'step', step: 'dialling', text: 'Answered: listening for a modem' });
        }
        this.order({ kind: 'connect', call: modem });
      },
      over: (fault) => {
        this.live = false;
        if (!this.sounding) this.refusal = fault ?? GAVE_UP;
        this.order(
          this.sounding ? { kind: 'hung-up', fault: plainFault(fault) } : { kind: 'close' },
        );
      },
    };
    if (modem.role === 'caller') call.place(negotiator, user);
    else call.answer(negotiator, user);
  }

  private reported(report: SoundReport): void {
    if (report.kind !== 'ended') return this.modem.reported(report);
    this.hangUp();
    this.ended();
    this.modem.reported({ ...report, fault: plainFault(this.refusal) ?? report.fault });
  }

  private hangUp(): void {
    this.live = false;
    this.start.call.hangUp();
  }
}
