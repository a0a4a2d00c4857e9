import { type Command, InvalidArgumentError, Option } from 'commander';
import { VIDEOTEX_PROFILE_NAMES } from '../../../protocol/videotex/profiles/profiles';
import { RENDER_FORMATS } from '../render-formats';
import { countingNumber, runs, withExamples } from './common';

const LARGEST_SCALE = 8;

export function defineVideotex(program: Command): void {
  const videotex = program
    .command('videotex')
    .description('work with Minitel, Prestel, Bildschirmtext and T.100 pages');
  const render = withExamples(videotex, 'videotex render welcome.vdt')
    .command('render')
    .description('write out the screen that a page file leaves')
    .argument(
      '<file>',
      "the octets that a service sent, an editor's file, or an edit.tf or zxnet address",
    )
    .addOption(new Option('--profile <name>', 'by default a guess').choices(VIDEOTEX_PROFILE_NAMES))
    .addOption(
      new Option(
        '--format <format>',
        'draft is text that Teletex can carry; by default from the name of the output, else txt',
      ).choices(RENDER_FORMATS),
    )
    .option('-o, --output <file>', 'instead of standard output')
    .option('--page <number>', "of an editor's file that has several (default: 1)", countingNumber)
    .option('--reveal', 'show what is concealed')
    .option('--grey', 'png: as on a monochrome Minitel')
    .option('--border', 'png: with the border around a Bildschirmtext page')
    .option('--scale <factor>', 'png: times 640 by 480 pixels (default: 2)', parseScale)
    .option(
      '--eight-bit-controls',
      'prestel: 80 to 9F are attributes, and there is no parity (default: a guess)',
    );
  withExamples(
    render,
    'videotex render welcome.vdt',
    'videotex render page.bin --profile prestel -o page.png',
  );
  runs(render, async () => (await import('../commands/videotex')).render);
}

function parseScale(text: string): number {
  const scale = Number(text);
  if (scale >= 1 && scale <= LARGEST_SCALE) return scale;
  throw new InvalidArgumentError(`Give a number from 1 to ${LARGEST_SCALE}.`);
}
