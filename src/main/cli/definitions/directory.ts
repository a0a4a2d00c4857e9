import { Option, type Command } from 'commander';
import { defaultList, runs, withExamples, withRecipient } from './common';

export function defineDirectory(program: Command): void {
  const load = (): Promise<typeof import('../commands/directory')> =>
    import('../commands/directory');
  const directory = program.command('directory').description('keep names to use as --to NAME');
  withExamples(directory, 'directory', 'directory save Museum --to 891234 --expect ALPHA');

  const list = defaultList(directory).description('list the directory, which the app shares');
  runs(withExamples(list, 'directory list --json'), async () => (await load()).listContacts);

  const save = directory.command('save').description('add or replace an entry').argument('<name>');
  withRecipient(save, new Option('--to <number>', 'the number')).option(
    '--line <name>',
    'the saved line on which to call',
  );
  withExamples(save, 'directory save Museum --to 891234 --expect ALPHA');
  runs(save, async () => (await load()).saveContact);

  const remove = directory.command('remove').description('remove an entry').argument('<name>');
  runs(withExamples(remove, 'directory remove Museum'), async () => (await load()).removeContact);
}
