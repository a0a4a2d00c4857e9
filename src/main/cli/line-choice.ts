import { InputError } from '../../protocol/core/fault';
import type { LineChoice } from '../mailbox/records';
import { checkLineSettings, usualFraming } from '../lines/settings';
import type { SavedLines } from '../lines/saved-lines';
import type { LineOptions } from './definitions/common';

/** The line that the flags describe: an address or a saved line, with any changes to it. */
export function chooseLine(options: LineOptions, saved: SavedLines): LineChoice {
  const line = optionalLine(options, saved);
  if (line !== undefined) return line;
  throw new InputError(
    'Give a line, such as --line serial:/dev/ttyUSB0 or --line xot://HOST:1998.',
  );
}

export function optionalLine(options: LineOptions, saved: SavedLines): LineChoice | undefined {
  const { line } = options;
  const changes = lineChanges(options);
  if (line === undefined) {
    if (changes[0] === undefined) return undefined;
    throw new InputError(`Give --line too: ${changes[0][0]} says how that line is used.`);
  }
  const found = saved.isAddress(line) ? undefined : saved.find(line);
  if (found !== undefined && changes.length === 0) {
    return { name: found.name, settings: found.settings };
  }
  // A framing that only followed from the saved modem follows a changed one too.
  const chosen = found && found.settings.framing !== usualFraming(found.settings);
  const given = {
    ...found?.settings,
    framing: chosen ? found.settings.framing : undefined,
    ...Object.fromEntries(changes),
  };
  return { settings: checkLineSettings({ ...given, url: found?.settings.url ?? line }) };
}

/** The settings that the flags give, by name. */
export function lineChanges({
  stack,
  modem,
  framing,
  baud,
  set = [],
}: LineOptions): [string, string][] {
  const flags = Object.entries({ stack, modem, framing, baud });
  return [
    ...flags.filter((flag): flag is [string, string] => flag[1] !== undefined),
    ...set.map(assignment),
  ];
}

function assignment(text: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1)
    throw new InputError(`--set takes NAME=VALUE, such as --set window=3, not "${text}".`);
  return [text.slice(0, at), text.slice(at + 1)];
}
