import { Argument, type Command } from 'commander';
import { FOLDERS } from '../../mailbox/records';
import { countingNumber, runs, withExamples } from './common';
import { withExport } from './convert';

export function defineMailbox(program: Command): void {
  const list = program
    .command('list')
    .description('list the documents of a folder, the newest first')
    .addArgument(new Argument('[folder]', 'which one').choices(FOLDERS).default('inbox'))
    .option('--search <words>', 'only those with all these words, whatever their accents')
    .option('--limit <count>', 'no more than this many', countingNumber)
    .option('--json', 'print JSON');
  withExamples(list, 'list', 'list sent --search "koln invoice" --json');
  runs(list, async () => (await import('../commands/list')).listDocuments);

  const exported = program
    .command('export')
    .description('write a document out')
    .argument('<id>', 'its number in the list', countingNumber);
  withExamples(withExport(exported), 'export 1', 'export 1 --format pdf -o letter.pdf');
  runs(exported, async () => (await import('../commands/export')).exportDocument);

  const changes = [
    ['cancel', 'take documents from the outbox back to the drafts'],
    ['reflow', 'lay outbox documents out on the basic page, which every terminal takes'],
    ['trash', 'move documents to the trash'],
    ['restore', 'put documents back from the trash'],
  ] as const;
  for (const [name, description] of changes) {
    const change = program
      .command(name)
      .description(description)
      .argument('<id...>', 'their numbers in the list', collectIds);
    withExamples(change, `${name} 3`);
    runs(change, async () => (await import('../commands/change')).CHANGES[name]);
  }

  const empty = program.command('empty-trash').description('delete what is in the trash for good');
  withExamples(empty, 'empty-trash');
  runs(empty, async () => (await import('../commands/change')).emptyTheTrash);

  const journal = program
    .command('journal')
    .description('list the calls made and taken, the newest first')
    .option('--limit <count>', 'no more than this many', countingNumber)
    .option('--json', 'print JSON');
  withExamples(journal, 'journal --limit 10');
  runs(journal, async () => (await import('../commands/journal')).showJournal);
}

function collectIds(text: string, earlier: readonly number[] | undefined): number[] {
  return [...(earlier ?? []), countingNumber(text)];
}
