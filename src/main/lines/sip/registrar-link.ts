import { type Cancel, type Clock, Timer } from '../../../protocol/core/clock';
import { Fault } from '../../../protocol/core/fault';
import { registrarUnreachable } from '../../../protocol/sip/faults';
import { sameSipAddress, SIP_PORT, type SipAddress } from '../../../protocol/sip/fields';
import type { SipFlow } from '../../../protocol/sip/flow';
import { Registration } from '../../../protocol/sip/registration';
import type { SipLine } from './address';
import { PARTING_LIMIT, type SipTelephone } from './telephone';
import type { OpenFlow } from './transport';

interface RegistrarWatcher {
  /** `address` is ours, as the registrar sees it. */
  registered(flow: SipFlow, address: SipAddress): void;
  failed(fault: Fault): void;
}

/** The way to a line's registrar, and the registration on it, which calls in and out share. */
export class RegistrarLink {
  private readonly watchers = new Set<RegistrarWatcher>();
  private connecting: Cancel | undefined;
  private link: { readonly way: OpenFlow; readonly registration: Registration } | undefined;
  private registered = false;

  constructor(
    private readonly telephone: SipTelephone,
    private readonly line: SipLine,
    private readonly clock: Clock,
  ) {}

  /** Registers, unless that is done or under way. The watcher is told until the first failure. */
  watch(watcher: RegistrarWatcher): Cancel {
    const { link } = this;
    this.watchers.add(watcher);
    if (!link) this.connecting ??= this.telephone.connect(this.line, (way) => this.connected(way));
    const cancel = this.clock.after(0, () => {
      if (this.registered && link && link === this.link && this.watchers.has(watcher)) {
        watcher.registered(link.way.flow, link.registration.address);
      }
    });
    return () => {
      cancel();
      this.watchers.delete(watcher);
    };
  }

  lost(remote: SipAddress): void {
    const { link } = this;
    if (link && sameSipAddress(remote, link.way.flow.remote))
      this.fail(registrarUnreachable(remote));
  }

  /** Takes our address off the registrar, if it answers soon. */
  close(done: () => void): void {
    const { link } = this;
    let finished = false;
    const finish = (): void => {
      if (finished) return;
      finished = true;
      limit.stop();
      this.drop();
      done();
    };
    const limit = new Timer(this.clock, finish);
    limit.start(PARTING_LIMIT);
    this.watchers.clear();
    if (link) link.registration.leave(finish);
    else finish();
  }

  private connected(way: OpenFlow | Fault): void {
    const { telephone } = this;
    this.connecting = undefined;
    if (way instanceof Fault) {
      const { host, port = SIP_PORT } = this.line;
      const silent = way.code === 'refused' || way.code === 'unreachable';
      return this.fail(silent ? registrarUnreachable({ host, port }) : way);
    }
    const { flow } = way;
    telephone.registrar = { flow, address: flow.local };
    const registration = new Registration(telephone.agent.requester, flow, telephone.account, {
      registered: () => {
        const { address } = registration;
        telephone.registrar = { flow, address };
        if (this.registered) return;
        this.registered = true;
        for (const watcher of [...this.watchers]) watcher.registered(flow, address);
      },
      failed: (fault) => this.fail(fault),
    });
    this.link = { way, registration };
  }

  private fail(fault: Fault): void {
    const watchers = [...this.watchers];
    this.watchers.clear();
    this.drop();
    for (const watcher of watchers) watcher.failed(fault);
  }

  private drop(): void {
    const { link } = this;
    this.connecting?.();
    [this.connecting, this.link, this.registered] = [undefined, undefined, false];
    link?.registration.stop();
    if (link) this.telephone.retire(link.way.close);
  }
}
