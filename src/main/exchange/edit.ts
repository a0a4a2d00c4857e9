/** Changes to a configuration's text, as the app's forms make them. Comments and order are kept. */
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import {
  isWrittenTable,
  renameKey,
  rewrite,
  type Written,
  writtenIn,
  type WrittenTable,
} from './rewrite';

interface ConfigurationEdit {
  /** A key of the configuration, such as `ports`. */
  readonly section: string;
  /** The entry in it, where the section is a table. */
  readonly name?: string | undefined;
  /** Nothing for an entry that is new. */
  readonly formerName?: string | undefined;
  /** Nothing removes it. */
  readonly value?: Written | undefined;
}

/** Throws InputError. Whether the result makes sense is for `parseConfiguration` to say. */
export function editConfiguration(text: string, edit: ConfigurationEdit): string {
  const { section, name, formerName, value } = edit;
  const before = writtenIn(text);
  if (before === undefined)
    throw new InputError('The configuration is not valid YAML: edit it as text.');
  let [base, wanted] = [text, { ...before, [section]: value }];
  if (name !== undefined) {
    const table = tableOf(before[section]);
    if (name !== formerName && Object.hasOwn(table, name))
      throw new InputError(`${printable(name)} is there already: choose another.`);
    const entries = { ...table, [formerName ?? name]: undefined, [name]: value };
    wanted = { ...before, [section]: section === 'ports' ? entries : unlessEmpty(entries) };
    if (formerName !== undefined && formerName !== name)
      base = renameKey(text, section, formerName, name);
    if (formerName !== undefined && section === 'ports')
      wanted = {
        ...wanted,
        ...mentioning(before, formerName, value === undefined ? undefined : name),
      };
  }
  const changed = rewrite(base, wanted);
  if (changed !== undefined) return changed;
  throw new InputError(
    'This change would also reach other places, as through an alias (*): edit the configuration as text.',
  );
}

/** Routes, hunt groups and circuits follow a port to its new name, or do without it. */
function mentioning(before: WrittenTable, port: string, renamed: string | undefined): WrittenTable {
  if (port === renamed) return {};
  const followed = (ways: Written | undefined): Written | undefined => {
    const ports = itemsOf(ways).flatMap((each) => (each === port ? (renamed ?? []) : [each]));
    if (!itemsOf(ways).includes(port)) return ways;
    return ports.length > 1 ? ports : ports[0];
  };
  const table = (section: Written | undefined): Written | undefined =>
    unlessEmpty(
      Object.fromEntries(
        Object.entries(tableOf(section)).map(([key, ways]) => [key, followed(ways)]),
      ),
    );
  const circuits = itemsOf(before.circuits)
    .map((circuit) => itemsOf(circuit).map(tableOf))
    .filter((ends) => renamed !== undefined || ends.every((end) => end.port !== port))
    .map((ends) => ends.map((end) => (end.port === port ? { ...end, port: renamed } : end)));
  return {
    routes: table(before.routes),
    huntGroups: table(before.huntGroups),
    circuits: circuits.length > 0 ? circuits : undefined,
  };
}

function tableOf(value: Written | undefined): WrittenTable {
  return isWrittenTable(value) ? value : {};
}

function itemsOf(value: Written | undefined): readonly Written[] {
  if (value === undefined) return [];
  return typeof value === 'string' || isWrittenTable(value) ? [value] : value;
}

function unlessEmpty(table: WrittenTable): WrittenTable | undefined {
  return Object.values(table).some((value) => value !== undefined) ? table : undefined;
}
