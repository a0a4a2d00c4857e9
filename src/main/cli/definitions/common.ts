/** What the definitions share. It is loaded at each start, so it imports only tables. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { MODEMS } from '../../../protocol/modem/kinds';
import type { LineKind } from '../../lines/kind';
import { LINE_FORMS, LINE_KINDS } from '../../lines/kinds';
import { PROFILE_NAMES } from '../../../protocol/stack/profiles';

export interface HomeOptions {
  readonly home?: string;
}

export interface JsonOptions extends HomeOptions {
  readonly json?: boolean;
}

export interface LineOptions extends HomeOptions {
  readonly line?: string;
  readonly stack?: string;
  readonly modem?: string;
  readonly framing?: string;
  readonly baud?: string;
  readonly set?: readonly string[];
  readonly capture?: string;
}

/** The flags that name a line, and how it is used. */
export function withLineSettings(command: Command): Command {
  const help = `${LINE_FORMS.join(', ')}, or a saved line`;
  return withLineUse(command.optionsGroup('Line:').option('--line <line>', help));
}

/** The flags that say how a line is used. `lineChanges` in ../line-choice.ts reads them. */
export function withLineUse(command: Command): Command {
  return command
    .option(
      '--stack <profile>',
      `${PROFILE_NAMES.join(', ')} (default: ${defaults(({ profile }) => profile)})`,
    )
    .option(
      '--modem <kind>',
      `${Object.keys(MODEMS).join(', ')} (default: ${defaults(({ modems }) => modems[0])})`,
    )
    .option(
      '--framing <kind>',
      'start-stop or sync (default: start-stop, but sync for V.80 and V.26 bis)',
    )
    .option('--baud <rate>', "the port's rate in bit/s")
    .option('--set <name=value>', 'an advanced parameter: see "teletex lines parameters"', collect);
}

/** A setting's default on each kind of line, as `hayes on serial, rfc2217; none on tcp`. */
function defaults(valueOn: (kind: LineKind) => string): string {
  const kinds = LINE_KINDS.filter(({ form, service }) => form && !service);
  return [...new Set(kinds.map(valueOn))]
    .map((value) => {
      const schemes = kinds
        .filter((kind) => valueOn(kind) === value)
        .flatMap((kind) => kind.schemes);
      return `${value} on ${schemes.join(', ')}`;
    })
    .join('; ');
}

/** The flags of a command that connects a line. `chooseLine` in ../line-choice.ts reads them. */
export function withLine(command: Command): Command {
  return withLineSettings(command).option('--capture <file>', 'record the line as pcapng');
}

/** The flags that describe a recipient. */
export function withRecipient(command: Command, to: Option): Command {
  return (
    command
      .addOption(to)
      .option('--dial <digits>', 'dial this, and use --to only as the called address')
      .option(
        '--expect <mnemonic>',
        "send only if the answering terminal's identifier ends in this",
      )
      // Commander's own check comes before that for unknown options, and would hide "did you mean --to?".
      .hook('preAction', () => {
        if (command.getOptionValue('to') === undefined)
          command.error('error: give the number with --to');
      })
  );
}

export function withExamples(command: Command, ...examples: readonly string[]): Command {
  const lines = examples.map((example) => `  teletex ${example}`);
  return command.addHelpText(
    'after',
    `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.join('\n')}`,
  );
}

/** Runs a command with its arguments and then its flags. It returns its exit code. */
export function runs(
  command: Command,
  load: () => Promise<(...parameters: never[]) => Promise<number> | number>,
): void {
  command.action(async () => {
    const run = await load();
    const given = [...(command.processedArgs as unknown[]), command.optsWithGlobals()];
    process.exitCode = await run(...(given as never[]));
  });
}

/** The `list` of a group such as `lines`, which also runs if no subcommand is named. */
export function defaultList(group: Command): Command {
  const list = group.command('list', { isDefault: true }).option('--json', 'print JSON');
  // Commander would give a mistyped subcommand to `list` as an argument.
  group.hook('preSubcommand', (_, chosen) => {
    const [word = 'list'] = group.args;
    if (chosen !== list || word === 'list' || word.startsWith('-')) return;
    const names = group.commands.map((command) => command.name());
    group.error(`error: unknown command '${word}': choose from ${names.join(', ')}`);
  });
  return list;
}

export function choiceFlag(flags: string, help: string, values: readonly string[]): Option {
  return new Option(flags, help).choices(values);
}

/** For a flag that may be given more than once. */
export function collect(value: string, earlier: readonly string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}

export function countingNumber(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('Give a number from 1 up.');
  return Number(text);
}
