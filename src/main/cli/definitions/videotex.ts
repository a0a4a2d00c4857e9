import { type Command, InvalidArgumentError, Option } from 'commander';
import { VIDEOTEX_PROFILE_NAMES } from '../../../protocol/videotex/profiles/profiles';
import { RENDER_FORMATS } from '../render-formats';
import { countingNumber, runs, withExamples, withLineUse } from './common';

const LARGEST_SCALE = 8;

export function defineVideotex(program: Command): void {
  const videotex = program
    .command('videotex')
    .description('work with Minitel, Prestel, Bildschirmtext, T.100, NAPLPS and Telidon pages');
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
  defineCall(videotex);
  const services = videotex
    .command('services')
    .description('list the services that can be called by name');
  withExamples(services, 'videotex services');
  runs(services, async () => (await import('../commands/videotex-call')).listServices);
}

function defineCall(videotex: Command): void {
  const call = videotex
    .command('call')
    .description('be a Videotex terminal in this console; Ctrl-] gives a menu')
    .argument(
      '<service>',
      'a name from "videotex services", HOST:PORT, a ws:// address, or with --line a number',
    )
    .addOption(
      new Option('--profile <name>', "by default the entry's, else minitel").choices(
        VIDEOTEX_PROFILE_NAMES,
      ),
    )
    .addOption(
      new Option('--parity <kind>', "by default the entry's, else even only by modem").choices([
        'even',
        'none',
      ]),
    )
    .option('--slow', 'draw at 1200 bit/s')
    .option('--grey', 'as on a monochrome Minitel')
    .option('--quadrants', 'coarser mosaics, for a font that lacks the sextants')
    .option('--record <file>', 'write what the service sends to a page file')
    .option(
      '--wait <seconds>',
      'with piped input, key each line after so long a silence',
      countingNumber,
      1,
    )
    .optionsGroup('Line:')
    .option('--line <line>', 'dial the number by V.23 on this saved line or address')
    .option('--x25', 'with --line: place an X.25 call instead');
  withLineUse(call).option('--capture <file>', 'record the line as pcapng');
  withExamples(
    call,
    'videotex call "Minitel practice"',
    'videotex call localhost:20000 --profile btx',
    'videotex call 5550100 --line serial:/dev/ttyUSB0',
  );
  runs(call, async () => (await import('../commands/videotex-call')).call);
}

function parseScale(text: string): number {
  const scale = Number(text);
  if (scale >= 1 && scale <= LARGEST_SCALE) return scale;
  throw new InvalidArgumentError(`Give a number from 1 to ${LARGEST_SCALE}.`);
}
