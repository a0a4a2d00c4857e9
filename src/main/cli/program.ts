import { Command } from 'commander';
import { version } from '../../../package.json';
import { defineCalls } from './definitions/calls';
import { defineConvert } from './definitions/convert';
import { defineDecode } from './definitions/decode';
import { defineDemo } from './definitions/demo';
import { defineDirectory } from './definitions/directory';
import { defineExchange } from './definitions/exchange';
import { defineGateway } from './definitions/gateway';
import { defineLines } from './definitions/lines';
import { defineMailbox } from './definitions/mailbox';
import { defineModem } from './definitions/modem';
import { definePad } from './definitions/pad';
import { defineSettings } from './definitions/settings';
import { defineTelewriting } from './definitions/telewriting';
import { defineTelex } from './definitions/telex';
import { defineVideotex } from './definitions/videotex';

/** Definitions hold only flags and help. Each loads its command when it runs, to start quickly. */
const DEFINITIONS: readonly (readonly [
  heading: string,
  ...define: ((program: Command) => void)[],
])[] = [
  ['Calls:', defineCalls, defineDemo],
  ['Documents:', defineMailbox, defineConvert],
  ['Set-up:', defineLines, defineDirectory, defineSettings],
  [
    'Networks and tools:',
    defineExchange,
    defineGateway,
    defineTelex,
    defineDecode,
    defineModem,
    definePad,
    defineVideotex,
    defineTelewriting,
  ],
];

export function createProgram(): Command {
  const program = new Command('teletex')
    .description('A Teletex and Videotex terminal. To see it work with no modem: teletex demo')
    .version(version)
    .option(
      '--home <dir>',
      "where the mailbox is (default: $TELETEX_HOME, else the system's place)",
    )
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  for (const [heading, ...definitions] of DEFINITIONS) {
    program.commandsGroup(heading);
    for (const define of definitions) define(program);
  }
  takeChoicesInAnyCase(program);
  return program
    .commandsGroup('Help:')
    .helpCommand('help [command]', 'show the help for a command');
}

/** Commander compares a choice letter for letter, so it is given ours for `PDF` or `Horizontal`. */
function takeChoicesInAnyCase(command: Command): void {
  for (const taker of [...command.options, ...command.registeredArguments]) {
    const { argChoices, parseArg } = taker;
    if (argChoices === undefined || parseArg === undefined) continue;
    taker.parseArg = (typed, earlier) => {
      const meant = argChoices.find((choice) => choice.toLowerCase() === typed.toLowerCase());
      return parseArg(meant ?? typed, earlier);
    };
  }
  command.commands.forEach(takeChoicesInAnyCase);
}
