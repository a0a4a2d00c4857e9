import { Argument, type Command } from 'commander';
import { USUAL_HOLD_DAYS, USUAL_HOURLY_LIMIT } from '../../services/gateway/periods';
import {
  collect,
  countingNumber,
  runs,
  withExamples,
  withLineSettings,
  withLineUse,
} from './common';

export function defineGateway(program: Command): void {
  const gateway = program
    .command('gateway')
    .description('pass documents between subscribers and telex or e-mail, and keep mailboxes')
    .option('--listen <line>', 'take calls on this line; may repeat', collect)
    .option('--id <identifier>', "the gateway's own, such as 2627-1000=GATE")
    .option(
      '--subscriber <number=line>',
      'who may use it, and the line to call back on; may repeat',
      collect,
    )
    .option(
      '--mailbox <number>',
      'a subscriber who fetches, by TELETEX_MAILBOX_<number>_PASSWORD; may repeat',
      collect,
    )
    .option(
      '--hold-days <days>',
      'how long a mailbox keeps a message',
      countingNumber,
      USUAL_HOLD_DAYS,
    )
    .option(
      '--hourly-limit <count>',
      'messages from each subscriber, and as many to it',
      countingNumber,
      USUAL_HOURLY_LIMIT,
    )
    .optionsGroup('Telex:')
    .option(
      '--telex <line>',
      'call teleprinters on itelex://HOST, or itelex: with --set directory=HOST',
    )
    .option(
      '--telex-listen <line>',
      "take their calls; the extension is a subscriber's last two digits",
    )
    .optionsGroup('Mail:')
    .option(
      '--smtp <url>',
      'all mail leaves by smtp[s]://[USER@]HOST:PORT, with TELETEX_SMTP_PASSWORD',
    )
    .option('--mail-from <address>', "the gateway's address; a subscriber's has +NUMBER in it")
    .option('--smtp-listen <url>', 'take mail on smtp[s]://HOST:PORT, behind a real mail server')
    .option('--smtp-allow <addresses>', 'take mail only from these, such as 192.0.2.7,10.0.0.0/8')
    .option('--smtp-certificate <file>', 'our key and certificate for --smtp-listen, in PEM')
    .option(
      '--imap <url>',
      'take mail from imap[s]://USER@HOST[/FOLDER], with TELETEX_IMAP_PASSWORD',
    )
    .option(
      '--mail-authority <file>',
      "trust this PEM for the servers' certificates, and no other",
    );
  withExamples(
    withLineUse(gateway.optionsGroup('Lines that they apply to:')),
    'gateway --home gate --listen xot://:1998 --id 2627-1000=GATE --subscriber 891234=xot://localhost:1999 \\\n' +
      '    --smtp smtps://me@mail.example --imap imaps://me@mail.example --mail-from me@example.org',
  );
  runs(gateway, async () => (await import('../commands/gateway')).gateway);

  const held = program
    .command('held')
    .description('list, fetch or delete what a gateway holds for us, by TELETEX_MAILBOX_PASSWORD')
    .addArgument(new Argument('<action>').choices(['list', 'fetch', 'delete']))
    .argument('[message...]', 'numbers from the list; with none, fetch takes all')
    .option('--via <number>', "the gateway's number, or its name in the directory")
    .option('--dial <digits>', 'dial this, and use --via only as the called address')
    .option('--keep', 'leave the messages that are named in the mailbox after fetching them')
    .option('--id <identifier>', 'our own, such as 2342-19201005=BETA')
    .option('--json', 'print the list as JSON');
  withExamples(
    withLineSettings(held),
    'held list --via 1000 --line xot://localhost:1998',
    'held fetch 17 --via 1000 --line xot://localhost:1998',
  );
  runs(held, async () => (await import('../commands/held')).held);
}
