/** A station that is a gateway. `teletex gateway` runs one, and the exchange one for each such port. */
import { Fault } from '../../protocol/core/fault';
import { lineName } from '../mailbox/records';
import type { Mailbox } from '../mailbox/mailbox';
import type { Secrets } from '../secrets';
import { Gateway } from '../services/gateway/gateway';
import { addAccessUnit } from '../services/gateway/mail/access-unit';
import type { PostPlan, PostSettings } from '../services/gateway/mail/post';
import { mailboxPassword } from '../services/gateway/mail/password';
import type { GatewayPlan } from '../services/gateway/plan';
import { ConversionFacility } from '../services/gateway/telex/conversion-facility';
import { credentials, isLoopback } from '../services/mail/server';
import { Station, type StationOptions } from './station';

/** It runs once. The mailbox stays its owner's to close, after `stop`. */
export class GatewayStation {
  readonly station: Station;
  private readonly core: Gateway;

  /** `log` gets one sentence at a time, for whoever runs the gateway. */
  constructor(
    mailbox: Mailbox,
    private readonly plan: GatewayPlan,
    private readonly log: (sentence: string) => void,
    options: StationOptions = {},
  ) {
    const { identifier } = plan;
    // An identifier proves too little for a caller to be given what waits for it.
    const overrides = {
      sendToCallers: false,
      collectWhenCalling: false,
      ...(identifier !== undefined && { identifier }),
    };
    this.station = new Station(mailbox, { ...options, overrides });
    this.core = new Gateway(this.station, { ...plan, log });
  }

  /** Resolves once all its ports are open, or on `interrupted`. If it rejects, `stop` must follow. */
  async start(interrupted: Promise<void>): Promise<void> {
    const { station, plan, log } = this;
    await this.addHalves();
    await this.core.start();
    for (const line of plan.listen) station.listen(line);
    if (!(await Promise.race([allAnswering(station), interrupted]))) return;
    const lines = plan.listen.map(lineName).join(', ');
    log(`The gateway ${station.settings().identifier} is listening on ${lines}.`);
    station.watch((event) => {
      if (event.kind === 'answering')
        log(event.answering.message ?? `${event.answering.line} answers again.`);
    });
  }

  async stop(): Promise<void> {
    await this.core.stop();
    await new Promise<void>((closed) => this.station.close(closed));
  }

  private async addHalves(): Promise<void> {
    const { core, plan } = this;
    const { context } = this.station;
    const { telex } = plan;
    const passwords = new Map(
      plan.subscribers
        .filter(({ line }) => line === undefined)
        .map(({ number }) => [number, mailboxPassword(context.secrets, number, 'gateway')]),
    );
    const post = plan.post && (await this.postSettings(plan.post, context.secrets));
    const hasMail = post !== undefined || passwords.size > 0;
    // The half that is added first answers what none can read, so the one in use goes first.
    if (hasMail) await addAccessUnit(core, passwords, post);
    if (telex) core.addHalf(new ConversionFacility(core, telex));
    if (!hasMail) await addAccessUnit(core, passwords, post);
  }

  private async postSettings(post: PostPlan, secrets: Secrets): Promise<PostSettings> {
    const { smtp, imap, listen } = post;
    // A missing password stops the start, and not the first mail.
    for (const server of imap ? [smtp, imap] : [smtp]) credentials(server, secrets);
    if (listen && !isLoopback(listen.host)) {
      this.log(
        'Mail is taken from beyond this computer, and its senders are not checked: put a mail server in front.',
      );
    }
    const { smtpSender } = await import('../services/mail/smtp-client');
    return { ...post, send: smtpSender(smtp, secrets), secrets };
  }
}

function allAnswering(station: Station): Promise<true> {
  return new Promise((resolve, reject) => {
    const check = (): void => {
      const views = station.answering();
      const message = views.find((view) => view.message !== undefined)?.message;
      if (message === undefined && views.some(({ state }) => state !== 'listening')) return;
      unwatch();
      if (message === undefined) resolve(true);
      else reject(new Fault('line', 'unavailable', message));
    };
    const unwatch = station.watch(({ kind }) => {
      if (kind === 'answering') setImmediate(check);
    });
  });
}
