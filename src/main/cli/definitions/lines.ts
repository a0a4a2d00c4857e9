import type { Command } from 'commander';
import { runs, withExamples, withLine, withLineSettings } from './common';

export function defineLines(program: Command): void {
  const load = (): Promise<typeof import('../commands/lines')> => import('../commands/lines');
  const lines = program.command('lines').description('list, save and test lines');
  withExamples(lines, 'lines', 'lines save Modem --line serial:/dev/ttyUSB0 --baud 9600');

  const list = lines
    .command('list', { isDefault: true })
    .description('list the saved lines, which the app shares')
    .option('--json', 'print JSON');
  runs(withExamples(list, 'lines list --json'), async () => (await load()).list);

  const save = lines
    .command('save')
    .description('save a line under a name, to use as --line NAME')
    .argument('<name>')
    .option('--answer', 'the app takes calls on it');
  withExamples(withLineSettings(save), 'lines save Club --line xot://localhost:1998');
  runs(save, async () => (await load()).save);

  const remove = lines.command('remove').description('forget a saved line').argument('<name>');
  runs(withExamples(remove, 'lines remove Club'), async () => (await load()).remove);

  const test = lines
    .command('test')
    .description('call a number, exchange HDLC TEST frames and hang up')
    .option('--to <number>', 'what to dial, if the line has a modem');
  withExamples(withLine(test), 'lines test --line Practice --to 2400');
  runs(test, async () => (await load()).test);

  const ports = lines.command('ports').description("list this computer's serial ports");
  runs(withExamples(ports, 'lines ports'), async () => (await load()).ports);

  const parameters = lines.command('parameters').description('list what --set can change');
  runs(withExamples(parameters, 'lines parameters'), async () => (await load()).parameters);
}
