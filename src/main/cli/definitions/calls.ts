import { type Command, Option } from 'commander';
import { DOCUMENT_TYPE_NAMES } from '../../../protocol/t62/user';
import {
  choiceFlag,
  collect,
  countingNumber,
  runs,
  withExamples,
  withLine,
  withRecipient,
} from './common';
import { withImport } from './convert';

export function defineCalls(program: Command): void {
  const to = new Option(
    '--to <number>',
    'a number, a name in the directory, telex:NUMBER, a mail address, or with --via mailto:ADDRESS or mailbox:NUMBER; may repeat',
  );
  const send = program
    .command('send')
    .description('queue documents, call once and deliver them')
    .argument('<file...>', 'text, .t61, .docx, .odt, .rtf, HTML or .eml; - is standard input');
  withRecipient(send, to.argParser(collect))
    .addOption(
      choiceFlag('--type <type>', 'the kind of document', DOCUMENT_TYPE_NAMES).default('normal'),
    )
    .option('--via <number>', "a gateway's number or name, to be called in place of --to")
    .option('--subject <text>', 'of a mail (default: the first line)')
    .addOption(
      choiceFlag('--report <what...>', 'of a mail: also be told of this', ['delivery', 'receipt']),
    )
    .option('--pdf', 'of a mail by your own account: attach the pages as a PDF')
    .option('--at <time>', 'only queue, to go at HH:MM, at "YYYY-MM-DD HH:MM", or "now"');
  withExamples(
    withImport(asCaller(send)),
    'send letter.txt --to 891234 --line serial:/dev/ttyUSB0',
    'send a.docx b.txt --to 234219201005 --line xot://localhost:1998',
    'send letter.txt --to mailto:ada@example.org --via 1000 --line xot://localhost:1998',
  );
  runs(send, async () => (await import('../commands/send')).send);

  const flush = program
    .command('flush')
    .description("try the whole outbox now, by default on each entry's own line")
    .option('--due', 'leave what is held, or waits for its time');
  withExamples(asCaller(flush), 'flush', 'flush --line serial:COM4');
  runs(flush, async () => (await import('../commands/send')).flush);

  const listen = program
    .command('listen')
    .description('answer calls and file the documents; a TCP address is the one to bind')
    .option('--calls <count>', 'stop after this many calls', countingNumber)
    .option('--outbox', 'also send what falls due in the outbox, with redials')
    .option('--send-to-callers', 'let a caller take the documents that wait for its number');
  withExamples(
    asTerminal(listen),
    'listen --line serial:/dev/ttyUSB0',
    'listen --line xot://localhost:1998 --calls 1',
  );
  runs(listen, async () => (await import('../commands/listen')).answerCalls);
}

function asCaller(command: Command): Command {
  return asTerminal(command.option('--collect', 'take what the called terminal holds for us'));
}

function asTerminal(command: Command): Command {
  return withLine(command).option('--id <identifier>', 'our own, such as 2342-19201005=BETA');
}
