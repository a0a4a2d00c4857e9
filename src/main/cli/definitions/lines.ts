import type { Command } from 'commander';
import {
  countingNumber,
  defaultList,
  runs,
  withExamples,
  withLine,
  withLineSettings,
} from './common';

export function defineLines(program: Command): void {
  const load = (): Promise<typeof import('../commands/lines')> => import('../commands/lines');
  const lines = program.command('lines').description('list, save and test lines');
  withExamples(lines, 'lines', 'lines save Modem --line serial:/dev/ttyUSB0 --baud 9600');

  const list = defaultList(lines).description('list the saved lines, which the app shares');
  runs(withExamples(list, 'lines list --json'), async () => (await load()).listLines);

  const save = lines
    .command('save')
    .description('save a line under a name, to use as --line NAME')
    .argument('<name>')
    .option('--answer', 'the app takes calls on it');
  withExamples(withLineSettings(save), 'lines save Club --line xot://localhost:1998');
  runs(save, async () => (await load()).saveLine);

  const remove = lines.command('remove').description('forget a saved line').argument('<name>');
  runs(withExamples(remove, 'lines remove Club'), async () => (await load()).removeLine);

  const test = lines
    .command('test')
    .description('call a number, exchange HDLC TEST frames and hang up')
    .option('--to <number>', 'what to dial; with none, a SIP account only registers');
  withExamples(withLine(test), 'lines test --line Practice --to 2400');
  runs(test, async () => (await load()).test);

  const loadCard = (): Promise<typeof import('../commands/sound-card')> =>
    import('../commands/sound-card');
  const level = lines
    .command('level')
    .description("show the level of a sound card's input, until Ctrl-C")
    .option('--seconds <count>', 'stop after so long', countingNumber);
  withExamples(withLineSettings(level), 'lines level', 'lines level --line audio:plughw:1');
  runs(level, async () => (await loadCard()).level);

  const loopback = lines
    .command('loopback')
    .description('play tones on a sound card, and judge what its input hears of them');
  withExamples(withLineSettings(loopback), 'lines loopback --line audio: --set player=alsa');
  runs(loopback, async () => (await loadCard()).loopback);

  const ports = lines.command('ports').description("list this computer's serial ports");
  runs(withExamples(ports, 'lines ports'), async () => (await load()).ports);

  const parameters = lines.command('parameters').description('list what --set can change');
  runs(withExamples(parameters, 'lines parameters'), async () => (await load()).parameters);
}
