import type { Command } from 'commander';
import { SHEET_FORMATS } from '../../files/formats';
import { choiceFlag, runs, withExamples } from './common';

export function defineTelewriting(program: Command): void {
  const telewriting = program.command('telewriting').description('work with handwriting (T.150)');
  const render = withExamples(telewriting, 'telewriting render sheet.t150 -o sheet.png')
    .command('render')
    .description('write out the picture that a sheet leaves')
    .argument('<file>', 'a saved sheet, or the octets that a terminal sent, in either coding')
    .addOption(
      choiceFlag(
        '--format <format>',
        'by default from the name of the output, else svg',
        SHEET_FORMATS,
      ),
    )
    .option('-o, --output <file>', 'instead of standard output');
  withExamples(
    render,
    'telewriting render sheet.t150 -o sheet.png',
    'telewriting render sheet.t150 > sheet.svg',
  );
  runs(render, async () => (await import('../commands/telewriting')).renderSheet);
}
