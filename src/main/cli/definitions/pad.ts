import { Option, type Command } from 'commander';
import { CHARSETS } from '../../services/pad/host-charset';
import { choiceFlag, countingNumber, runs, withExamples, withLine } from './common';

export function definePad(program: Command): void {
  const pad = program
    .command('pad')
    .description('talk to an X.25 host as a terminal (X.3, X.28, X.29), or be a host')
    .option(
      '--to <number>',
      'call this address, or name in the directory, and leave afterwards; without it, begin at the prompt',
    )
    .option('--dial <digits>', 'dial this, and use the number only as the called address')
    .option('--data <text>', 'call user data, up to 12 characters')
    .option('--profile <number>', '1 screen, 2 script, 3 octets, 90 simple, 91 transparent')
    .option('--x3 <list>', 'X.3 parameters to begin with, such as 2:0,13:5')
    .addOption(
      choiceFlag('--charset <name>', "the host's; auto tells them apart", CHARSETS).default('auto'),
    )
    .option('--raw', "pass every octet unchanged, even the host's control sequences")
    .option(
      '--wait <seconds>',
      'after piped input ends, clear on so long a silence',
      countingNumber,
      5,
    )
    .optionsGroup('Being a host:')
    .addOption(
      new Option(
        '--listen <line>',
        "answer calls on this line; --x3 then sets the callers' PADs",
      ).conflicts(['line', 'to', 'dial', 'data', 'profile', 'raw']),
    )
    .option('--connect <service>', 'join each call to this service, tcp://HOST:PORT');
  withExamples(
    withLine(pad),
    'pad --to 234219201005 --line xot://localhost:1998',
    'pad --to 1234 --dial 5550100 --line serial:/dev/ttyUSB0 --stack pspdn',
    'pad --listen xot://:1998 --connect tcp://localhost:2323',
  );
  runs(pad, async () => (await import('../commands/pad')).runPad);
}
