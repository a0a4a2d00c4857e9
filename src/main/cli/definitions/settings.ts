import { type Command, InvalidArgumentError } from 'commander';
import { runs, withExamples } from './common';

export function defineSettings(program: Command): void {
  const settings = program
    .command('settings')
    .description('show the settings that the app shares, after making any changes')
    .option('--identifier <identifier>', 'our own, such as 2342-19201005=BETA')
    .option('--redial-limit <count>', 'redials before a document is held', wholeNumber)
    .option('--quota <MiB>', 'the most that received pages may take up; 0 is no limit', wholeNumber)
    .option('--send-to-callers <on|off>', 'let a caller take what waits for its number', onOrOff)
    .option('--collect <on|off>', 'after sending, take what the called terminal holds', onOrOff)
    .option('--json', 'print JSON');
  withExamples(settings, 'settings', 'settings --identifier 2342-19201005=BETA');
  runs(settings, async () => (await import('../commands/settings')).showOrChangeSettings);
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

function onOrOff(text: string): boolean {
  if (!/^(on|off)$/i.test(text)) throw new InvalidArgumentError('Give on or off.');
  return text.toLowerCase() === 'on';
}
