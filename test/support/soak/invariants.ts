/**
 * What must hold whatever peers and users do. `stations` are Terminals, each with a `name`, an
 * `identifier`, a `number` and its `user`; `addressees` gives the station or peer of each letter.
 */
import assert from 'node:assert/strict';
import { sameOctets } from '../../../src/protocol/core/octets';
import { documentsIn, receivedBy } from './letters';

/** Checks these two as the story goes. */
export function watchBounds(terminal) {
  const { mailbox } = terminal;
  const dialled = new Map();
  let stored = 0;
  mailbox.watch(() => {
    const before = stored;
    stored = mailbox.database.number(
      `SELECT total(length(pages.octets) + length(reference))
       FROM documents JOIN pages ON document = id WHERE folder = 'inbox'`,
    );
    if (stored <= before) return;
    const quota = mailbox.settings.read().quotaMiB * 2 ** 20 || Infinity;
    assert.ok(stored <= quota, 'storage stays within the quota');
  });
  terminal.station.watch(({ kind, call, record }) => {
    if (kind === 'call' && call.direction === 'outgoing') dialled.set(call.id, call.number);
    if (record === undefined) return;
    for (const { number, delivery } of terminal.list('outbox')) {
      const calls = [...dialled.values()].filter((called) => called === number).length;
      assert.ok(delivery.attempts <= calls, 'only a call to its number costs a document a redial');
    }
  });
}

export function checkCustody(stations, peers, addressees) {
  const received = new Map(stations.map((station) => [station, receivedBy(station)]));
  for (const [station, documents] of received) {
    for (const document of documents) checkReceived(document, station, stations, addressees);
  }
  for (const peer of peers) {
    for (const { labels, identifier, dialled } of peer.taken) {
      const mayHave = (addressee) =>
        (dialled && addressee === peer) || (identifier && addressee.identifier === identifier);
      assert.ok(
        labels.every(({ letter }) => mayHave(addressees.get(letter))),
        'a page goes only to its addressee',
      );
    }
  }
  for (const sent of stations.flatMap((station) => documentsIn(station, 'sent'))) {
    const [{ letter }] = sent.labels;
    const addressee = addressees.get(letter);
    assert.ok(
      holdsWhole(addressee, received.get(addressee), sent) ||
        peers.some((peer) => tookWhole(peer, sent)),
      `what is filed as sent is whole in the right inbox\n${letter}, for ${addressee.name}`,
    );
  }
}

function checkReceived({ pages, stored, labels, discarded }, station, stations, addressees) {
  assert.equal(pages, stored.length, 'a document counts its own pages');
  const authors = new Set(labels.map(({ author }) => author));
  assert.ok(authors.size <= 1, "no document holds two senders' pages");
  const author = stations.find(({ name }) => authors.has(name));
  if (author === undefined) return;
  const [{ letter }] = labels;
  assert.ok(
    labels.length === stored.length && labels.every((label) => label.letter === letter),
    "no document holds two letters' pages",
  );
  assert.ok(addressees.get(letter) === station, 'a page goes only to its addressee');
  assert.ok(
    !discarded || author.user.withdrawn.has(letter),
    'only its sender withdraws a document',
  );
}

function holdsWhole({ user }, documents = [], sent) {
  const [{ letter }] = sent.labels;
  const isCopy = ({ complete, folder, stored }) =>
    complete &&
    (folder === 'inbox' || user.trashed.has(letter)) &&
    stored.length === sent.stored.length &&
    stored.every(({ octets }, at) => sameOctets(octets, sent.stored[at].octets));
  return user?.destroyed.has(letter) || documents.some(isCopy);
}

function tookWhole({ taken }, sent) {
  const held = taken.flatMap(({ labels, discarded }) => (discarded ? [] : labels));
  return sent.labels.every(({ letter, page }) =>
    held.some((label) => label.letter === letter && label.page === page),
  );
}
