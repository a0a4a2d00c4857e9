/** What the definitions share. Nothing here may import more than plain data. */
import { type Command, InvalidArgumentError } from 'commander';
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
  const lined = command
    .optionsGroup('Line:')
    .option(
      '--line <line>',
      'serial:PATH, tcp://H:P, rfc2217://H:P, xot://H:P, rfc1006://H:P, or a saved line',
    );
  return withLineUse(lined);
}

/** The flags that say how a line is used. `lineChanges` in ../line-choice.ts reads them. */
export function withLineUse(command: Command): Command {
  return command
    .option('--stack <profile>', `${PROFILE_NAMES.join(', ')} (default: lapx)`)
    .option('--modem <kind>', 'hayes, v80 or none (default: hayes on serial and rfc2217)')
    .option('--framing <kind>', 'start-stop or sync (default: start-stop)')
    .option('--baud <rate>', "the port's rate in bit/s")
    .option('--set <name=value>', 'an advanced parameter: see "teletex lines parameters"', collect);
}

/** The flags of a command that connects a line. `chooseLine` in ../line-choice.ts reads them. */
export function withLine(command: Command): Command {
  return withLineSettings(command).option('--capture <file>', 'record the line as pcapng');
}

/** What a recipient may have besides its number. */
export function withRecipient(command: Command): Command {
  return command
    .option('--dial <digits>', 'dial this, and use --to only as the called address')
    .option('--expect <mnemonic>', "send only if the answering terminal's identifier ends in this");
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

/** For a flag that may be given more than once. */
export function collect(value: string, earlier: readonly string[] | undefined): string[] {
  return [...(earlier ?? []), value];
}

export function countingNumber(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('Give a number from 1 up.');
  return Number(text);
}
