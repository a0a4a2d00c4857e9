import { listPorts } from '../../lines/serial/list';
import { LINE_KINDS } from '../../lines/kinds';
import { allowedValues, type LineParameter } from '../../lines/parameter';
import { COMMON_PARAMETERS } from '../../lines/settings';
import { SavedLines } from '../../lines/saved-lines';
import { Station } from '../../station/station';
import type { HomeOptions, JsonOptions, LineOptions } from '../definitions/common';
import { DONE, exitCodeFor, FAILED } from '../exit';
import { chooseLine } from '../line-choice';
import { usingMailbox } from '../open-mailbox';
import { print, printJson, printTable, say } from '../output';
import { runStation } from '../running-station';

export async function listLines(options: JsonOptions): Promise<number> {
  const lines = await usingMailbox(options, (mailbox) => new SavedLines(mailbox).list());
  if (options.json) printJson(lines);
  else {
    printTable(
      ['Name', 'Address', 'Answers', 'Settings'],
      lines.map(({ name, answers, settings: { url, ...rest } }) => [
        name,
        url,
        answers ? 'yes' : 'no',
        Object.entries(rest)
          .map((entry) => entry.join('='))
          .join(' '),
      ]),
    );
  }
  return DONE;
}

export function saveLine(
  name: string,
  options: LineOptions & { answer?: boolean },
): Promise<number> {
  return usingMailbox(options, (mailbox) => {
    const lines = new SavedLines(mailbox);
    const { settings } = chooseLine(options, lines);
    const answers = options.answer ?? false;
    const answered = mailbox.lines.get(name.trim())?.answers;
    lines.save({ name, settings: { ...settings }, answers });
    if (answered && !answers)
      say('The app no longer takes calls on it: add --answer to keep that.');
    say(`Saved: use it as --line ${JSON.stringify(name.trim())}.`);
    return DONE;
  });
}

export function removeLine(name: string, options: HomeOptions): Promise<number> {
  return usingMailbox(options, (mailbox) => {
    const lines = new SavedLines(mailbox);
    lines.remove(name);
    for (const contact of lines.contactsOn(name)) {
      say(`${contact.name} in the directory still names that line: save it again with another.`);
    }
    return DONE;
  });
}

export function test(options: LineOptions & { to?: string }): Promise<number> {
  return usingMailbox(options, async (mailbox) => {
    const station = new Station(mailbox);
    const line = chooseLine(options, station.lines);
    let exitCode = FAILED;
    await runStation(station, options, (finish) => {
      station
        .testLine(line, options.to ?? '')
        .then((result) => {
          print(result);
          exitCode = DONE;
        })
        .catch((error: unknown) => (exitCode = exitCodeFor(error)))
        .finally(finish);
    });
    return exitCode;
  });
}

export async function ports(): Promise<number> {
  const found = await listPorts();
  if (found.length > 0) {
    printTable(
      ['Line', 'Device'],
      found.map((port) => [`serial:${port.path}`, port.description ?? '']),
    );
  }
  say('A port that is not listed, as a USB modem on Windows, can still be named: serial:COM4.');
  return DONE;
}

export function parameters(): number {
  const tables = [COMMON_PARAMETERS, ...LINE_KINDS.map((kind) => kind.parameters)];
  // Kinds that share a parameter share the one object.
  const named = tables.flatMap((table) => Object.entries<LineParameter>(table));
  const all = new Map(named.map(([name, parameter]) => [parameter, name]));
  let group: string | undefined;
  for (const [parameter, name] of all) {
    if (parameter.group !== group) print(parameter.group);
    group = parameter.group;
    print(`  ${name}: ${allowedValues(parameter)}`);
    print(`      ${parameter.label}. ${parameter.help}`);
  }
  return DONE;
}
