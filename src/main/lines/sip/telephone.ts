/** The user agent of a line, with the sockets on which it speaks. */
import { createHash, randomBytes } from 'node:crypto';
import { type Cancel, type Clock, Timer } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import type { Direction } from '../../../protocol/core/services';
import type { DigestCredentials } from '../../../protocol/sip/digest';
import {
  hostPort,
  isUnspecified,
  reachableHost,
  sameSipAddress,
  SIP_PORT,
  type SipAddress,
} from '../../../protocol/sip/fields';
import type { SipFlow } from '../../../protocol/sip/flow';
import type { SipAccount } from '../../../protocol/sip/registration';
import type { SipEnvironment } from '../../../protocol/sip/requester';
import { type AgentUser, UserAgent } from '../../../protocol/sip/user-agent';
import { errorCode } from '../../system-error';
import { connectFault, listenFault } from '../tcp/faults';
import { allowedSources } from '../tcp/sources';
import { parseSipLine, type SipLine, type SipPlace } from './address';
import { locateSip } from './locate';
import type { SipSettings } from './parameters';
import { SIP_OVER_TCP } from './tcp';
import type { OpenFlow, SipTransportUser } from './transport';
import { SIP_OVER_UDP } from './udp';

const TRANSPORTS = { udp: SIP_OVER_UDP, tcp: SIP_OVER_TCP };

/** Milliseconds for which closing waits for the responses to BYE and CANCEL. */
export const PARTING_LIMIT = 2000;

const SYSTEM_DIGEST: Pick<SipEnvironment, 'token' | 'hash'> = {
  token: () => randomBytes(12).toString('hex'),
  hash: (algorithm, text) => createHash(algorithm).update(text, 'latin1').digest('hex'),
};

interface Owner extends Pick<AgentUser, 'refusal' | 'incoming'> {
  credentials(): DigestCredentials | Fault;
  lost(remote: SipAddress, fault: Fault): void;
  overheard(direction: Direction, message: Uint8Array): void;
}

export class SipTelephone {
  readonly agent: UserAgent;
  readonly account: SipAccount;
  /** The only neighbour that a registered line takes calls from, or gives a digest to. */
  registrar: { readonly flow: SipFlow; readonly address: SipAddress } | undefined;
  private readonly transport: keyof typeof TRANSPORTS;
  private readonly transportUser: SipTransportUser;
  private listeningPort: number | undefined;
  /** Sockets to close, and whoever waits, once the last call has had its last word. */
  private readonly whenQuiet: (() => void)[] = [];

  constructor(
    private readonly line: SipLine,
    private readonly settings: SipSettings,
    private readonly clock: Clock,
    owner: Owner,
  ) {
    const isRegistrar = ({ remote }: SipFlow): boolean =>
      this.registrar !== undefined && sameSipAddress(remote, this.registrar.flow.remote);
    const credentials: SipEnvironment['credentials'] = (flow) =>
      isRegistrar(flow) ? owner.credentials() : undefined;
    this.account = { user: settings.register ? line.user : 'teletex', domain: hostPort(line) };
    this.transport = settings.transport ?? line.transport ?? 'udp';
    this.agent = new UserAgent({ clock, ...SYSTEM_DIGEST, credentials }, this.account, {
      trusts: (flow) => isRegistrar(flow) || flow.local.port === this.listeningPort,
      refusal: () => owner.refusal(),
      addressFor: (flow, asked) => this.registrar?.address ?? addressFor(flow, asked),
      incoming: (incoming) => owner.incoming(incoming),
      quiet: () => this.becameQuiet(),
    });
    this.transportUser = {
      clock,
      received: (message, flow) => {
        owner.overheard('received', message);
        this.agent.receive(message, flow);
      },
      sent: (message) => owner.overheard('sent', message),
      unreachable: (remote, fault) => {
        owner.lost(remote, fault);
        this.agent.requester.transactions.unreachable(remote, fault);
      },
    };
  }

  /** Takes calls at the line's address, and by the other transport too if its port is free (RFC 3261 §18.2.1). */
  listen(done: (outcome: Cancel | Fault) => void): Cancel {
    const opening = async (): Promise<Pick<OpenFlow, 'close'>> => {
      const local = await locateSip(this.line);
      const other = this.transport === 'udp' ? SIP_OVER_TCP : SIP_OVER_UDP;
      const admits = allowedSources(this.settings.allow);
      const user: SipTransportUser = {
        ...this.transportUser,
        received: (message, flow) => {
          if (admits(flow.remote.host)) this.transportUser.received(message, flow);
        },
      };
      const first = await TRANSPORTS[this.transport].listen(local, user, admits);
      const second = await other.listen(local, user, admits).catch(() => undefined);
      this.listeningPort = local.port;
      return { close: () => [first, second].forEach((close) => close?.()) };
    };
    const failure = (code: string | undefined): Fault =>
      code === 'EADDRNOTAVAIL'
        ? notOurs(this.line)
        : listenFault(code, { ...this.line, port: this.line.port ?? SIP_PORT });
    return attempt(opening, failure, (outcome) => {
      done(outcome instanceof Fault ? outcome : outcome.close);
    });
  }

  /** Opens a way to a place, or to the outbound proxy in its stead. */
  connect(place: SipPlace, done: (outcome: OpenFlow | Fault) => void): Cancel {
    const { proxy, register, localPort = 0 } = this.settings;
    const { transport, transportUser } = this;
    const first = proxy === undefined ? place : parseSipLine(`sip://${proxy}`);
    const opening = async (signal: AbortSignal): Promise<OpenFlow> => {
      const remote = await locateSip(first, transport);
      return TRANSPORTS[transport].connect(remote, register ? localPort : 0, transportUser, signal);
    };
    const failure = (code: string | undefined): Fault =>
      code === 'EADDRINUSE'
        ? listenFault(code, { host: 'localhost', port: localPort })
        : connectFault(code, { host: first.host, port: first.port ?? SIP_PORT });
    return attempt(opening, failure, done);
  }

  /** At once, or when no call needs its socket any more. */
  retire(close: () => void): void {
    this.whenQuiet.push(close);
    if (!this.agent.busy) this.becameQuiet();
  }

  /** Waits a little for calls that are being hung up. */
  settle(done: () => void): void {
    const limit = new Timer(this.clock, () => {
      this.agent.close();
      this.becameQuiet();
    });
    limit.start(PARTING_LIMIT);
    this.retire(() => {
      limit.stop();
      done();
    });
  }

  private becameQuiet(): void {
    for (const action of this.whenQuiet.splice(0)) action();
  }
}

/** On all addresses, or behind a router that forwards the port, it is the caller who knows ours. */
function addressFor({ local, remote }: SipFlow, asked: SipAddress): SipAddress {
  return isUnspecified(local.host) || reachableHost(local.host, remote.host) !== local.host
    ? asked
    : local;
}

function notOurs(line: SipLine): Fault {
  const message = `${line.host} is not an address of this computer: if it is a registrar, set register=on; to take calls directly, name an address of this computer, or 0.0.0.0 for all.`;
  return new Fault('line', 'bad-address', message, { retry: 'later' });
}

/** What opens after it was cancelled is closed again. */
function attempt<Opened extends { close(): void }>(
  open: (signal: AbortSignal) => Promise<Opened>,
  failure: (code: string | undefined) => Fault,
  done: (outcome: Opened | Fault) => void,
): Cancel {
  const controller = new AbortController();
  const { signal } = controller;
  open(signal).then(
    (opened) => (signal.aborted ? opened.close() : done(opened)),
    (error: unknown) => {
      if (!signal.aborted) done(failure(errorCode(error)));
    },
  );
  return () => controller.abort();
}
