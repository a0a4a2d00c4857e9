/** From the gateway's flags to its plan. Everything is checked before a port is opened. */
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { kindOf } from '../lines/kinds';
import type { SavedLines } from '../lines/saved-lines';
import { COMMON_PARAMETERS } from '../lines/settings';
import type { LineChoice } from '../mailbox/records';
import type { Subscriber } from '../services/gateway/half';
import { type GatewayPlan, type MailWishes, planGateway } from '../services/gateway/plan';
import { serviceOn } from '../services/services';
import { TELETEX } from '../services/teletex/teletex';
import type { LineOptions } from './definitions/common';
import { chooseLine } from './line-choice';

export interface GatewayOptions extends LineOptions, MailWishes {
  readonly listen?: readonly string[];
  readonly id?: string;
  readonly subscriber?: readonly string[];
  readonly mailbox?: readonly string[];
  readonly holdDays: number;
  readonly hourlyLimit: number;
  readonly telex?: string;
  readonly telexListen?: string;
}

/** These flags repeat, and so name one each. */
const SINGULARS: Readonly<Record<string, string>> = {
  subscribers: 'subscriber',
  mailboxes: 'mailbox',
};

/** Throws InputError. */
export function gatewayPlanIn(options: GatewayOptions, saved: SavedLines): GatewayPlan {
  const lines = new GatewayLines(options, saved);
  const listen = (options.listen ?? []).map((line) => lines.chooseForTeletex(line));
  if (listen.length === 0)
    throw new InputError('Give the line on which subscribers call, such as --listen xot://:1998.');
  const subscribers = subscribersIn(options, lines);
  const [telex, telexListen] = [options.telex, options.telexListen].map((line) =>
    line === undefined ? undefined : lines.choose(line),
  );
  lines.checkAllUsed();
  return planGateway({ ...options, listen, subscribers, telex, telexListen }, flagFor);
}

function flagFor(setting: string): string {
  return `--${SINGULARS[setting] ?? setting.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

/** One set of flags serves lines of several kinds, so each line takes those that it has a use for. */
class GatewayLines {
  private readonly unused: Set<string>;

  constructor(
    private readonly options: GatewayOptions,
    private readonly saved: SavedLines,
  ) {
    this.unused = new Set(options.set);
  }

  choose(line: string): LineChoice {
    const { options } = this;
    const kind = kindOf(this.saved.isAddress(line) ? line : this.saved.find(line).settings.url);
    const set = options.set?.filter((assignment) => {
      const [name = ''] = assignment.split('=');
      const common = Object.hasOwn(COMMON_PARAMETERS, name) && kind.service === undefined;
      return common || Object.hasOwn(kind.parameters, name);
    });
    for (const assignment of set ?? []) this.unused.delete(assignment);
    const ownStack = kind.bringsProfile === true || kind.service !== undefined;
    return chooseLine({ ...(ownStack ? {} : options), line, set }, this.saved);
  }

  chooseForTeletex(line: string): LineChoice {
    const choice = this.choose(line);
    if (serviceOn(choice) !== TELETEX) throw new InputError(`${line} is no line for Teletex.`);
    return choice;
  }

  checkAllUsed(): void {
    for (const assignment of this.unused) {
      throw new InputError(
        `None of the lines takes --set ${assignment}: see "teletex lines parameters".`,
      );
    }
  }
}

function subscribersIn(options: GatewayOptions, lines: GatewayLines): Subscriber[] {
  const called = (options.subscriber ?? []).map((given): Subscriber => {
    const [, number, line] = /^(\d{1,15})=(.+)$/.exec(given) ?? [];
    if (number && line) return { number, line: lines.chooseForTeletex(line) };
    throw new InputError(
      `--subscriber takes NUMBER=LINE, such as 891234=xot://localhost:1999, not "${printable(given)}".`,
    );
  });
  const fetching = (options.mailbox ?? []).map((number): Subscriber => {
    if (/^\d{1,15}$/.test(number)) return { number, line: undefined };
    throw new InputError(`--mailbox takes a subscriber's number, not "${printable(number)}".`);
  });
  return [...called, ...fetching];
}
