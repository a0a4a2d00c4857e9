import { type Command, Option } from 'commander';
import { runs, withExamples, withLineUse } from './common';

const FOR_FLAGS = ['listen', 'route', 'stack', 'modem', 'framing', 'baud', 'set'];

export function defineExchange(program: Command): void {
  const exchange = program
    .command('exchange')
    .description('run an X.25 switch for terminals to call through')
    .option('--listen <line...>', 'take calls on these lines; with no host, on loopback only')
    .option('--route <prefix=line...>', 'where numbers go; repeat a prefix for an alternative')
    .addOption(
      new Option('--config <file>', 'subscribers, trunks and the rest, in YAML').conflicts(
        FOR_FLAGS,
      ),
    )
    .option('--check', 'check the configuration, show the ports and routes, and stop')
    .option('--log <file>', 'add a line of JSON for each call; "-" is stdout')
    .option('--capture <file>', 'record every line as pcapng');
  withExamples(
    withLineUse(exchange.optionsGroup('Lines other than XOT:')),
    'exchange --listen xot://:1998 --route 12=xot://localhost:1999',
    'exchange --listen serial:/dev/ttyUSB0 --route default=xot://gateway.example',
    'exchange --config examples/exchange.yaml',
  );
  runs(exchange, async () => (await import('../commands/exchange')).runExchange);
}
