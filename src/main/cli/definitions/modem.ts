import { type Command, InvalidArgumentError } from 'commander';
import { CHANNEL_NAMES } from '../../../protocol/dsp/modulations';
import { WAV_RATES } from '../../files/formats';
import { choiceFlag, runs, withExamples } from './common';

const numberFrom =
  (lowest: number, highest: number) =>
  (text: string): number => {
    if (/^-?\d+$/.test(text) && +text >= lowest && +text <= highest) return +text;
    throw new InvalidArgumentError(`Give a whole number from ${lowest} to ${highest}.`);
  };

function withSignal(command: Command, tones: string): Command {
  return command
    .addOption(
      choiceFlag('--mode <signal>', `v23 is the forward channel, and tones ${tones}`, [
        ...CHANNEL_NAMES,
        'tones',
      ]).makeOptionMandatory(),
    )
    .addOption(
      choiceFlag('--framing <kind>', 'characters, or HDLC frames as a line of hex each', [
        'start-stop',
        'sync',
      ]).default('start-stop'),
    )
    .addOption(choiceFlag('--format <bits>', 'of a character (default: 8N1)', ['8N1', '7E1']))
    .option('--nrzi', 'code the bits as packet radio does')
    .option('-o, --output <file>', 'instead of standard output');
}

export function defineModem(program: Command): void {
  const modem = program.command('modem').description('turn data into modem sound, and back');
  withExamples(
    modem,
    'modem modulate --mode v21-call note.txt -o note.wav',
    'modem demodulate --mode v21-call note.wav',
  );

  const modulate = modem
    .command('modulate')
    .description('write the sound of one burst as a WAV file')
    .argument('<file>', 'the octets, frames or digits to send; - is standard input');
  withSignal(modulate, 'dials digits')
    .option(
      '--rate <hertz>',
      'samples a second (default: 8000)',
      numberFrom(WAV_RATES.lowest, WAV_RATES.highest),
    )
    .option('--level <dBm0>', 'how loud (default: -13)', numberFrom(-40, -3))
    .option(
      '--lead <ms>',
      'a longer carrier before the data: a Minitel needs 2000',
      numberFrom(0, 10_000),
    );
  withExamples(
    modulate,
    'modem modulate --mode v23 --format 7E1 --lead 3000 page.vdt -o page.wav',
    'modem modulate --mode v26bis --framing sync frames.txt -o burst.wav',
  );
  runs(modulate, async () => (await import('../commands/modem')).modulate);

  const demodulate = modem
    .command('demodulate')
    .description('read the data in a WAV file')
    .argument('<wav>', 'PCM, float, A-law or µ-law, at any usual rate');
  withExamples(
    withSignal(demodulate, 'lists the tones, keys and voices'),
    'modem demodulate --mode v23 --format 7E1 tape.wav -o page.vdt',
    'modem demodulate --mode tones call.wav',
  );
  runs(demodulate, async () => (await import('../commands/modem')).demodulate);
}
