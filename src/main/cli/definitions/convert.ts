import { type Command, InvalidArgumentError } from 'commander';
import { ORIENTATIONS, PAPERS, type Pitch, PITCHES, SPACINGS } from '../../../protocol/t61/page';
import { EXPORT_FORMATS } from '../../files/formats';
import { choiceFlag, runs, withExamples } from './common';

export function defineConvert(program: Command): void {
  const convert = program
    .command('convert')
    .description('lay a file out as Teletex pages and write them out, with no call')
    .argument('<file>', 'text, .t61, .docx, .odt, .rtf, HTML or .eml; - is standard input');
  withExamples(
    withImport(withExport(convert)),
    'convert letter.docx --format pdf -o letter.pdf',
    'convert table.txt --orientation horizontal --pitch 12 -o table.tiff',
  );
  runs(convert, async () => (await import('../commands/convert')).convert);
}

/** The flags that `importFile` takes. */
export function withImport(command: Command): Command {
  return command
    .optionsGroup('Reading and layout:')
    .option('--encoding <name>', 'the encoding of text files, if the guess is wrong')
    .option('--lossy', 'replace characters that T.61 lacks instead of refusing them')
    .addOption(choiceFlag('--orientation <way>', 'by default vertical', ORIENTATIONS))
    .addOption(choiceFlag('--spacing <lines>', 'every terminal takes 1, 1.5 and 2', SPACINGS))
    .option('--pitch <count>', 'characters to the inch: 10, which all take, 12 or 15', parsePitch)
    .addOption(choiceFlag('--paper <format>', 'every terminal takes basic', PAPERS));
}

/** The flags that `writeExport` takes. */
export function withExport(command: Command): Command {
  const help = 'by default from the name of the output, else txt';
  return command
    .addOption(choiceFlag('--format <format>', help, EXPORT_FORMATS))
    .option('-o, --output <file>', 'instead of standard output');
}

function parsePitch(text: string): Pitch {
  const pitch = PITCHES.find((each) => String(each) === text);
  if (pitch === undefined) throw new InvalidArgumentError(`Give one of ${PITCHES.join(', ')}.`);
  return pitch;
}
