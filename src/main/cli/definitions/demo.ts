import { type Command, InvalidArgumentError, Option } from 'commander';
import { countingNumber, runs, withExamples, withLineUse } from './common';

export function defineDemo(program: Command): void {
  const demo = program
    .command('demo')
    .description('exchange letters with a built-in correspondent over a simulated line')
    .option('--rate <bit/s>', "the line's rate (default: 2400)", countingNumber)
    .option('--noise <chance>', 'that any one bit is inverted, such as 0.001', parseChance)
    .option('--fast', 'do not wait for the line: the times shown are still its own')
    .option('--capture <file>', 'record the line as pcapng')
    .addOption(
      new Option('--play [volume]', 'hear the software modems through SoX, at 1 to 100')
        .preset('50')
        .argParser(parseVolume)
        .conflicts('fast'),
    )
    .option('--wav <file>', "record the software modems' sound");
  withExamples(
    withLineUse(demo.optionsGroup('Both terminals:')),
    'demo',
    'demo --play',
    'demo --stack lapb --modem v80 --noise 0.001 --fast --capture noisy.pcapng',
  );
  runs(demo, async () => (await import('../commands/demo')).demo);
}

function parseVolume(text: string): number {
  if (/^([1-9]\d?|100)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a volume from 1 to 100.');
}

function parseChance(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a number, such as 0.001.');
}
