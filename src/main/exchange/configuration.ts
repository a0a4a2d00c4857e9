/** The exchange's configuration, from a YAML file or from flags. Both go through the same checks. */
import { resolve } from 'node:path';
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Node } from 'yaml';
import { InputError } from '../../protocol/core/fault';
import { printable } from '../../protocol/core/octets';
import { unifyLineEnds } from '../../protocol/t61/text';
import { kindOf } from '../lines/kinds';
import { errorMessage } from '../system-error';
import { checkConfiguration, type Configuration } from './check';
import { Problems, type Path } from './problems';
import { DEFAULT_ROUTE } from './schema';

export type { Configuration };

const MOST_PROBLEMS = 20;

interface Source {
  /** For messages. */
  readonly name: string;
  /** Where relative file names start from. */
  readonly folder: string;
}

/** Throws an InputError with one line for each problem: `name:line:column: cause`. */
export function parseConfiguration(text: string, { name, folder }: Source): Configuration {
  const lineCounter = new LineCounter();
  const document = parseDocument(unifyLineEnds(text), {
    schema: 'failsafe',
    lineCounter,
    prettyErrors: false,
  });
  const refuse = (found: readonly (readonly [offset: number, message: string])[]): InputError => {
    const lines = [...found]
      .sort(([a], [b]) => a - b)
      .slice(0, MOST_PROBLEMS)
      .map(([offset, message]) => {
        const { line, col } = lineCounter.linePos(offset);
        return printable(`${name}:${line}:${col}: ${message}`);
      });
    return new InputError(lines.join('\n'));
  };
  // After the first error in the syntax, the others are mostly its echoes.
  const [error] = document.errors;
  if (error) throw refuse([[error.pos[0], `This is not valid YAML: ${error.message}.`]]);

  let given: unknown;
  try {
    given = document.toJS();
  } catch (cause) {
    throw refuse([[0, `This is not valid YAML: ${errorMessage(cause)}.`]]);
  }
  const problems = new Problems();
  const checked = checkConfiguration(given, problems, folder);
  if (!checked || problems.found.length > 0) {
    throw refuse(
      problems.found.map(({ path, message }) => [offsetOf(document.contents, path), message]),
    );
  }
  const { log, capture } = checked;
  return {
    ...checked,
    log: log && resolve(folder, log),
    capture: capture && resolve(folder, capture),
  };
}

/** Where the last step of the path that exists is written. */
function offsetOf(root: Node | null, path: Path): number {
  let node: unknown = root;
  let offset = root?.range?.[0] ?? 0;
  for (const step of path) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && key.value === step)
      : undefined;
    const place: unknown =
      pair?.key ?? (isSeq(node) && typeof step === 'number' ? node.items[step] : undefined);
    if (!isNode(place)) break;
    offset = place.range?.[0] ?? offset;
    node = pair ? pair.value : place;
  }
  return offset;
}

interface Flags {
  readonly listen: readonly string[];
  /** `PREFIX=URL`. A prefix that comes again gets an alternative. */
  readonly route: readonly string[];
  /** The settings of every line but those that bring their own profile. */
  readonly line: Readonly<Record<string, string>>;
}

/** Each `--listen` and each line of a route is a port. A device that is named in both is one port. */
export function configurationFromFlags({ listen, route, line }: Flags): Configuration {
  const ports: Record<string, { listen?: string; dial?: string; line: Flags['line'] }> = {};
  const routes: Record<string, string[]> = {};
  const settingsFor = (url: string): Flags['line'] => {
    const { stack, modem, framing, baud, ...rest } = line;
    return kindOf(url).bringsProfile && (stack ?? modem ?? framing ?? baud) !== undefined
      ? rest
      : line;
  };
  listen.forEach(
    (url, at) => (ports[`listen-${at + 1}`] = { listen: url, line: settingsFor(url) }),
  );
  for (const text of route) {
    const [, prefix, url] = /^(\d{0,15}|default)=(.+)$/.exec(text) ?? [];
    if (prefix === undefined || url === undefined) {
      throw new InputError(
        `--route takes PREFIX=LINE, such as 12=xot://localhost:1999, not "${printable(text)}".`,
      );
    }
    const device = kindOf(url).oneCircuit;
    const all = Object.entries(ports);
    const name =
      all.find(([, port]) => port.dial === url || (device && port.listen === url))?.[0] ??
      `route-${all.length - listen.length + 1}`;
    ports[name] = { ...ports[name], dial: url, line: settingsFor(url) };
    (routes[prefix || DEFAULT_ROUTE] ??= []).push(name);
  }
  const problems = new Problems();
  const checked = checkConfiguration({ ports, routes }, problems);
  if (checked && problems.found.length === 0) return checked;
  throw new InputError(problems.found[0]?.message);
}
