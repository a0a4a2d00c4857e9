/** Letters and mail both ways through a gateway that is killed, on lines that are cut, with a server that fails. */
import assert from 'node:assert/strict';
import { MailboxError } from '../../../src/main/mailbox/database';
import { HOUR } from '../../../src/main/services/gateway/periods';
import { GatewayWorld } from '../gateway';

const pagesOf = (label, count) =>
  Array.from({ length: count }, (_, at) => `${label} page ${at + 1}`).join('\n\f');
const occurrences = (texts, wanted) => texts.filter((text) => text === `${wanted}\n`).length;

export async function throughGateway({ chance, pick, upTo }) {
  const conditions = { bitsPerSecond: pick(9600, 57_600), delay: pick(1, 40, 200) };
  const world = await GatewayWorld.start({ conditions, hourlyLimit: 1000 });
  const { alpha, beta, gate } = world;
  const sent = { letters: [], mails: [], held: [] };
  const next = (kind) => (
    sent[kind].push(pagesOf(`${kind} ${sent[kind].length}`, upTo(3))),
    sent[kind].at(-1)
  );
  const post = async (kind, number) => {
    const text = next(kind);
    const mail = `Message-ID: <${kind}${sent[kind].length}@example.org>\n\n${text}\n`;
    // A sender that has missed the 250 sends the mail again, and so does one that was put off.
    for (let copies = chance(0.3) ? 2 : 1; copies > 0; copies--) {
      await world.receive(mail, `teletex+${number}@gateway.example`).catch((error) => {
        if (!(error instanceof MailboxError)) throw error;
        mendWrites();
        copies += 1;
      });
    }
  };
  const mendWrites = () => gate.mailbox.database.exec('DROP TRIGGER IF EXISTS failing');
  const start = () => (alpha.station.listen(alpha.line), alpha.station.start({ answering: false }));
  let killsAtServer = 0;

  const deeds = [
    () => alpha.station.queue(world.request(next('letters'), 'mailto:ada@example.org')),
    () => alpha.station.queue(world.request(next('letters'), 'mailto:ada@example.org')),
    () => post('mails', 891234),
    () => post('held', 555000).then(() => world.fetch()),
  ];
  const kill = async () => {
    if (world.serverBusy || world.post.spool.sending) killsAtServer += 1;
    mendWrites();
    await world.restart();
  };
  const mishaps = [
    kill,
    kill,
    () => world.media.forEach((wires) => wires.cut()),
    () => (alpha.crash(), start()),
    () => (world.down = !world.down),
    () =>
      gate.mailbox.database.exec(
        `CREATE TRIGGER IF NOT EXISTS failing BEFORE ${pick('INSERT ON ledger', 'DELETE ON ledger', 'INSERT ON pages')}
         BEGIN SELECT raise(ABORT, 'simulated failure'); END`,
      ),
  ];

  const play = async () => {
    alpha.station.start({ answering: false });
    for (let count = upTo(5); count > 0; count--) {
      await pick(...deeds)();
      await world.run(upTo(16 * conditions.delay + 4e6 / conditions.bitsPerSecond));
      await pick(...mishaps)();
      if (chance(0.5)) await world.run(upTo(3000));
    }
    mendWrites();
    world.down = false;
    await settle(world);

    for (const letter of sent.letters) {
      const copies = world.mails.filter(({ text }) => bodyOf(text) === `${letter}\n`);
      assert.equal(
        new Set(copies.map(({ text }) => text)).size,
        1,
        'a letter is one mail, with one Message-ID',
      );
    }
    const repeats = world.mails.filter(({ from }) => from !== '').length - sent.letters.length;
    assert.ok(
      repeats <= killsAtServer,
      "a mail is repeated only if a kill hid the server's answer",
    );
    const acknowledged = world
      .inbox()
      .flatMap((text) => /^3\.14:[^]*SUBMISSION-ID: (.*)/.exec(text)?.[1] ?? []);
    assert.equal(acknowledged.length, sent.letters.length, 'each letter is acknowledged once');
    assert.ok(
      world.kinds().every((kind) => kind === '3.14' || kind === '3.3'),
      'nothing is refused',
    );
    for (const text of sent.mails)
      assert.equal(occurrences(world.inbox(), text), 1, 'a mail arrives once');
    for (const text of sent.held)
      assert.ok(occurrences(world.inbox(beta), text) >= 1, 'a held mail is fetched whole');
    const reports = new Set(
      world.mails
        .filter(({ from }) => from === '')
        .map(({ text }) => /^Message-ID: .*/m.exec(text)[0]),
    );
    assert.equal(reports.size, sent.held.length, 'the sender of a held mail is told once');
    await world.gateway.stop();
    assert.equal(world.close(), 0, 'no timer is left');
  };
  return { network: world, setting: conditions, play };
}

function bodyOf(mail) {
  return mail
    .slice(mail.indexOf('\r\n\r\n') + 4)
    .replaceAll('=0C', '\f')
    .replaceAll('\r', '');
}

/** Skips the waits between attempts until nothing is left to do. */
async function settle(world) {
  const { alpha, gate } = world;
  const waiting = (book) => gate.mailbox.ledger(book).startingWith('').length;
  const unexamined = () =>
    gate.mailbox
      .ledger('gateway submissions')
      .startingWith('')
      .filter(({ record }) => !record.resting).length;
  const left = () =>
    alpha.list('outbox').length +
    waiting('gateway store') +
    waiting('gateway spool') +
    unexamined();
  for (let round = 0; round < 20; round++) {
    await world.run(10_000);
    if (left() === 0 && world.quiet) return;
    if (!world.quiet) continue;
    world.skew += HOUR;
    for (const { id } of alpha.list('outbox')) alpha.station.retry(id);
    if (world.gateway.store.list('555000', 1).length > 0) world.fetch();
    await world.run(round < 2 ? 1 : 60_000);
  }
  assert.fail('every message leaves the gateway in the end');
}
