import { dirname } from 'node:path';
import { InputError } from '../../../protocol/core/fault';
import { linesOf } from '../../../protocol/exchange/plan';
import type { SwitchedCallRecord } from '../../../protocol/exchange/views';
import { describeAddress } from '../../../protocol/x25/wire/x121';
import { logLine } from '../../exchange/call-log';
import {
  type Configuration,
  configurationFromFlags,
  parseConfiguration,
} from '../../exchange/configuration';
import { DEFAULT_ROUTE } from '../../exchange/schema';
import { type ExchangeEvent, ExchangeService } from '../../exchange/service';
import { readTextFile } from '../../files/import/decode-text';
import { findHome } from '../../home';
import { gatewaysIn } from '../../station/exchange-gateways';
import { plural } from '../../words';
import type { LineOptions } from '../definitions/common';
import { DONE } from '../exit';
import { lineChanges } from '../line-choice';
import { print, printTable, say } from '../output';
import { onStopSignal } from '../signals';

interface ExchangeOptions extends LineOptions {
  readonly listen?: readonly string[];
  readonly route?: readonly string[];
  readonly config?: string;
  readonly check?: boolean;
  readonly log?: string;
}

const STDOUT = '-';

export async function runExchange(options: ExchangeOptions): Promise<number> {
  const configuration = await configure(options);
  if (options.check) show(configuration);
  else await run(configuration, options);
  return DONE;
}

async function configure(options: ExchangeOptions): Promise<Configuration> {
  const { config, listen = [], route = [] } = options;
  if (config !== undefined) {
    const text = await readTextFile(config);
    return parseConfiguration(text, { name: config, folder: dirname(config) });
  }
  if (listen.length === 0) {
    throw new InputError(
      'Give --listen and --route, such as --listen xot://:1998, or --config FILE.',
    );
  }
  return configurationFromFlags({ listen, route, line: Object.fromEntries(lineChanges(options)) });
}

function show({ ports, routes }: Configuration): void {
  printTable(
    ['Port', 'Stack', 'Lines'],
    ports.map((port) => [
      port.name,
      port.host ? 'PAD host' : port.settings.stack + (port.trunk ? ', X.75' : ''),
      [...new Set(linesOf(port).map(({ url }) => url))].join(' '),
    ]),
  );
  print('');
  printTable(
    ['Number', 'Kind', 'Ports'],
    routes.map(({ prefix, kind, ports: names }) => [
      prefix || DEFAULT_ROUTE,
      kind,
      names.join(', '),
    ]),
  );
}

async function run(configuration: Configuration, options: ExchangeOptions): Promise<void> {
  const { log = configuration.log, capture = configuration.capture } = options;
  /** Held back while starting, since a failure to start says the same itself. */
  let early: string[] | undefined = [];
  const report = (event: ExchangeEvent): void => {
    if (event.kind === 'notice') {
      const text = event.port === undefined ? event.text : `${event.port}: ${event.text}`;
      if (early) early.push(text);
      else say(text);
    } else if (event.kind === 'call-ended') {
      if (log === STDOUT) print(logLine(event.record));
      else if (process.stderr.isTTY) say(describeCall(event.record));
    }
  };
  const files = { log: log === STDOUT ? undefined : log, capture };
  const gateways = gatewaysIn(findHome(options.home));
  const service = new ExchangeService({ ...configuration, ...files }, report, gateways);
  let forgetSignals = (): void => undefined;
  const stopped = new Promise<void>((resolve) => {
    forgetSignals = onStopSignal(() => resolve(service.stop()));
  });
  try {
    await service.start();
    for (const text of early) say(text);
    early = undefined;
    say(describeStart(configuration, service));
    await stopped;
  } finally {
    forgetSignals();
  }
  const { completed, refused } = service.view(0).totals;
  say(
    `The exchange has stopped. It connected ${plural(completed, 'call')}, and refused ${refused}.`,
  );
}

function describeStart({ ports, gateways }: Configuration, service: ExchangeService): string {
  const states = service.view(0).ports;
  const working = ports.filter(
    ({ name }, at) => states[at]?.state !== 'down' && !gateways.has(name),
  );
  const urls = new Set(working.flatMap(({ listen }) => listen.map(({ url }) => url)));
  return `The exchange is listening on ${[...urls].join(', ') || 'the lines it connects'}.`;
}

function describeCall(record: SwitchedCallRecord): string {
  const { id, calling, called, from, to, connected, seconds, segments, reason } = record;
  const party = (address: string, port: string | undefined): string =>
    (describeAddress(address) || 'no address') + (port === undefined ? '' : ` on ${port}`);
  const outcome = connected ? `${seconds} s, ${plural(segments, 'segment')}` : 'not connected';
  return `Call ${id} from ${party(calling, from)} to ${party(called, to)}: ${outcome} (${reason}).`;
}
