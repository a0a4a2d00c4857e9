/** All of the practice network but its first exchange: the second one, subscribers and hosts. */
import type { Cancel } from '../../protocol/core/clock';
import type { ExchangeView } from '../../protocol/exchange/views';
import { LoginHost } from '../../protocol/simulation/login-host';
import { parseConfiguration } from '../exchange/configuration';
import type { ExchangeService } from '../exchange/service';
import type { Configuration } from '../exchange/check';
import { openLineAccess } from '../lines/kinds';
import {
  FAR_EXCHANGE,
  NETWORK_HOSTS,
  NETWORK_LINE,
  NETWORK_SUBSCRIBERS,
} from '../lines/practice/network-plan';
import { otherEndOf } from '../lines/practice/wires';
import { defaultSettings } from '../lines/settings';
import { Mailbox } from '../mailbox/mailbox';
import type { LineSettings } from '../mailbox/records';
import { correspond } from './practice-correspondent';
import { Station } from './station';

/** The digits of an address that name its network. */
const DNIC_LENGTH = 4;

/** It runs once: after `stop`, make another. */
export class PracticeNetwork {
  private readonly far: ExchangeService;
  private readonly closers: ((done: () => void) => void)[] = [];
  private detach: Cancel | undefined;

  constructor(
    private readonly station: Station,
    makeExchange: (configuration: Configuration) => ExchangeService,
  ) {
    this.far = makeExchange(
      parseConfiguration(FAR_EXCHANGE, { name: 'the far exchange', folder: '.' }),
    );
  }

  /** Comes before the first exchange's start, whose trunk then finds the second one listening. */
  async start(): Promise<void> {
    const { station } = this;
    const { clock } = station.context;
    const forgetLine = station.lines.attach(NETWORK_LINE);
    const stopListening = station.listen(NETWORK_LINE);
    this.detach = () => [stopListening, forgetLine].forEach((undo) => undo());
    for (const { port, number } of NETWORK_SUBSCRIBERS) {
      const identifier = `${number.slice(0, DNIC_LENGTH)}-${number}=${port.toUpperCase()}`;
      const own = new Station(new Mailbox(undefined, station.mailbox.now), {
        clock,
        overrides: { identifier },
      });
      const subscriber = correspond(
        own,
        farEnd(port),
        clock,
        `the ${port} of the practice network`,
      );
      this.closers.push((done) => subscriber.close(done));
    }
    for (const { port, name } of NETWORK_HOSTS) {
      const access = openLineAccess(farEnd(port), clock, () => undefined);
      access.answer({
        ready: () => undefined,
        unavailable: () => undefined,
        connected: (line) => new LoginHost(line, name),
      });
      this.closers.push((done) => access.close(done));
    }
    await this.far.start();
  }

  /** Of the second exchange. */
  view(mostCalls: number): ExchangeView {
    return this.far.view(mostCalls);
  }

  async stop(): Promise<void> {
    this.detach?.();
    await this.far.stop();
    await Promise.all(this.closers.splice(0).map((close) => new Promise<void>(close)));
  }
}

function farEnd(port: string): LineSettings {
  return defaultSettings(otherEndOf(`simulated:${port}`));
}
