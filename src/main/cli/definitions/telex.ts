import type { Command } from 'commander';
import { collect, runs, withExamples } from './common';

export function defineTelex(program: Command): void {
  const load = (): Promise<typeof import('../commands/telex')> => import('../commands/telex');
  const telex = program
    .command('telex')
    .description('ask the subscriber server of i-Telex; to send, use "send --line itelex:"');
  withExamples(telex, 'telex search museum --set directory=HOST');

  const lookUp = asking(telex, 'lookup', 'show where a telex number leads');
  lookUp.argument('<number>').option('--json', 'print JSON');
  withExamples(
    lookUp,
    'telex lookup 55501 --set directory=HOST',
    'telex lookup 55501 --line Telex',
  );
  runs(lookUp, async () => (await load()).lookUp);

  const search = asking(telex, 'search', 'list the subscribers whose name holds the words');
  search.argument('<words...>').option('--json', 'print JSON');
  runs(withExamples(search, 'telex search museum --line Telex'), async () => (await load()).search);

  const update = asking(
    telex,
    'update',
    'enter our present address; the PIN is in $TELETEX_TELEX_PASSWORD',
  );
  withExamples(update, 'telex update --line Telex --set number=55502 --set publicPort=134');
  runs(update, async () => (await load()).update);
}

function asking(telex: Command, name: string, description: string): Command {
  return telex
    .command(name)
    .description(description)
    .option('--line <line>', 'a saved line that names the subscriber server')
    .option('--set <name=value>', 'a parameter of that line, such as directory=HOST', collect);
}
