import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mailboxPath } from '../../../src/main/home';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { prepareDraft } from '../../../src/protocol/t61/prepare';
import { draftFromText } from '../../../src/protocol/t61/text';
import { temporaryFolder } from '../../support/folders';
import { pagesOf } from '../../support/pages';
import { twoStations } from '../../support/stations';

const page = (text) => prepareDraft(draftFromText(text)).pages[0];
const FIRST = { called: 'B', calling: 'A', dateTime: '88-11-14-09:30' };
const SECOND = { ...FIRST, dateTime: '88-11-14-09:35' };

/** Stores a run of pages from `from` on. The last one ends the document unless `open`. */
function receive(mailbox, texts, { from = 1, continues = false, peer = 'A', open = false } = {}) {
  const start = {
    reference: { session: continues ? SECOND : FIRST, number: 1 },
    type: 'normal',
    continues: continues ? { document: { session: FIRST, number: 1 }, after: from - 1 } : undefined,
  };
  const pages = texts.map((text, at) => ({
    number: from + at,
    octets: page(text),
    last: !open && at === texts.length - 1,
  }));
  return mailbox.inbox.store({ start, peer, number: '', simulated: false }, pages, undefined);
}

const inbox = ({ documents }) =>
  documents
    .list({ folder: 'inbox' })
    .reverse()
    .map(({ id, complete }) => [documents.pages(id).map(({ octets }) => octets), complete]);

describe('a continued document', () => {
  test('goes on from the number that we called, though a stranger has borrowed its reference', () => {
    const { inbox } = new Mailbox(undefined);
    const reference = { session: FIRST, number: 1 };
    const store = (number, addresses, text, continues?) =>
      inbox.store(
        {
          start: { reference, type: 'normal', continues },
          peer: 'A',
          number,
          addresses,
          simulated: false,
        },
        [{ number: continues ? 2 : 1, octets: page(text), last: Boolean(continues) }],
      ).document;
    const [own] = ['101', '201'].map((calling) => store(calling, { calling }, `from ${calling}`));
    expect(store('101', { route: 'tcp://a:1' }, 'rest', { document: reference, after: 1 })).toBe(
      own,
    );
  });

  test('drops a repeated page', () => {
    const mailbox = new Mailbox(undefined);
    receive(mailbox, ['one', 'two'], { open: true });
    receive(mailbox, ['two', 'three'], { from: 2, continues: true });
    expect(inbox(mailbox)).toEqual([[['one', 'two', 'three'].map(page), true]]);
  });

  test('is no news when all of it is repeated', () => {
    const mailbox = new Mailbox(undefined);
    receive(mailbox, ['one']);
    expect(receive(mailbox, ['one'], { continues: true }).added).toBe(false);
  });

  test('keeps both versions when a repeated page differs', () => {
    const mailbox = new Mailbox(undefined);
    receive(mailbox, ['one', 'two']);
    receive(mailbox, ['other'], { from: 2, continues: true });
    expect(inbox(mailbox)).toEqual([
      [['one', 'two'].map(page), true],
      [['one', 'other'].map(page), true],
    ]);
  });

  test('is incomplete while a page in the middle is missing', () => {
    const mailbox = new Mailbox(undefined);
    receive(mailbox, ['one'], { open: true });
    receive(mailbox, ['three'], { from: 3, continues: true });
    expect(inbox(mailbox)).toEqual([[['one', 'three'].map(page), false]]);
  });

  test('cannot be added to by another terminal', () => {
    const mailbox = new Mailbox(undefined);
    receive(mailbox, ['one'], { open: true });
    receive(mailbox, ['two'], { from: 2, continues: true, peer: 'C' });
    expect(inbox(mailbox).map(([, complete]) => complete)).toEqual([false, false]);
  });
});

describe('search', () => {
  const mailbox = new Mailbox(undefined);
  receive(mailbox, ['Grüße aus Köln', 'und aus Łódź'], { peer: '2627-891234=ALPHA' });
  receive(mailbox, ['Œuvre or invoice #7']);
  const found = (search, folder = 'inbox') =>
    mailbox.documents.list({ folder, search }).map(({ id }) => id);

  test.each([
    ['koln', [1]],
    ['KÖLN lodz', [1]],
    ['Ko\u0308ln', [1]],
    ['gruss', [1]],
    ['alpha 8912', [1]],
    ['oeuvre', [2]],
    ['koln invoice', []],
    ['koln OR invoice', []],
    ['"invoice* (', [2]],
    ["'; DROP TABLE pages --", []],
  ])('for %j finds %j', (search, ids) => {
    expect(found(search)).toEqual(ids);
  });

  test.each([
    ['103', ['103 11/2']],
    ['10³', ['10³ m² CO₂']],
    ['104', []],
    ['10⁴', ['10⁴ 1½']],
    ['11', ['103 11/2']],
    ['1½', ['10⁴ 1½']],
    ['m2 co2', ['10³ m² CO₂']],
  ])('for %s takes no power or fraction for part of a number', (search, titles) => {
    const sums = new Mailbox(undefined);
    for (const text of ['103 11/2', '10³ m² CO₂', '10⁴ 1½']) receive(sums, [text]);
    const hits = sums.documents.list({ folder: 'inbox', search });
    expect(hits.map(({ title }) => title)).toEqual(titles);
  });

  test('follows a document into the trash and back', () => {
    mailbox.documents.trash([1]);
    expect([found('koln'), found('koln', 'trash')]).toEqual([[], [1]]);
    mailbox.documents.restore([1]);
    expect(found('koln')).toEqual([1]);
  });
});

describe('a full disk', () => {
  test('refuses the page, tells the user, and loses nothing', () => {
    const { a, b } = twoStations({ homes: { b: temporaryFolder() }, line: { stack: 'xot' } });
    const { database } = b.mailbox;
    // SQLite reports this limit exactly as it does a full disk.
    database.exec(`PRAGMA max_page_count = ${database.number('PRAGMA page_count') + 6}`);
    const pages = pagesOf(10, 4000);
    b.listen();
    const { delivery } = a.send(pages);
    expect(delivery.pagesAcknowledged).toBeLessThan(10);
    expect(b.received()).toEqual([pages.slice(0, delivery.pagesAcknowledged)]);
    expect(b.events).toContainEqual({
      kind: 'warning',
      message: expect.stringMatching(/disk is full/),
    });
    database.exec('PRAGMA max_page_count = 100000');
    a.flush();
    expect(b.received()).toEqual([pages]);
  });
});

describe('a stored mailbox', () => {
  function homeWith(version) {
    const home = temporaryFolder();
    copyFileSync(join(__dirname, 'stored', `version-${version}.sqlite`), mailboxPath(home));
    return home;
  }

  test.each([1, 2, 3, 5, 6])('of format version %i opens whole', (version) => {
    const { documents, lines, settings, drafts, outbox } = new Mailbox(homeWith(version));
    expect(documents.list({ folder: 'inbox', search: 'koln' })).toMatchObject([
      { peer: '2342-19201005=BETA', pages: 2, complete: true, title: 'Grüße aus Köln' },
    ]);
    expect(documents.list({ folder: 'trash' })).toMatchObject([{ title: 'Thrown away' }]);
    expect(documents.list({ folder: 'sent' })).toMatchObject([{ title: 'Delivered' }]);
    expect(outbox.unclaimed()).toMatchObject([{ acknowledged: 1, begunAs: { number: 1 } }]);
    const [draft] = documents.list({ folder: 'drafts' });
    expect(drafts.record(draft.id).content.paragraphs[0].runs).toEqual([{ text: 'Unfinished 東' }]);
    expect(lines.get('modem').settings).toMatchObject({ url: 'serial:COM3', baud: 2400 });
    expect(settings.read().identifier).toBe('2627-891234=ALPHA');
  });

  test('of format version 1 goes on with its interrupted document', () => {
    const { a, b } = twoStations({ homes: { a: homeWith(1) } });
    b.listen();
    a.flush();
    expect(b.mailbox.documents.pages(1).map(({ number }) => number)).toEqual([2, 3, 4, 5]);
  });

  test('of format version 2 keeps its journal and directory', () => {
    const { journal, directory } = new Mailbox(homeWith(2));
    expect(journal.list().map(({ succeeded }) => succeeded)).toEqual([false, true, true, true]);
    expect(directory.list()).toEqual([{ name: 'Beta', number: '19201005', mnemonic: 'BETA' }]);
  });

  test('of format version 2 counts what it has received towards the quota', () => {
    const { inbox, documents } = new Mailbox(homeWith(2));
    const held = inbox.octetsHeld();
    documents.emptyTrash();
    expect([held, inbox.octetsHeld()]).toEqual([2650, 1435]);
  });

  test('of format version 3 knows a nameless caller by its address', () => {
    const { inbox, documents } = new Mailbox(homeWith(3));
    const [{ reference }] = documents.pages(6);
    const start = { reference, type: 'normal', continues: { document: reference, after: 1 } };
    const rest = [{ number: 2, octets: page('rest'), last: true }];
    const from = (calling) =>
      inbox.store({ start, peer: '', number: '', addresses: { calling }, simulated: false }, rest);
    expect([from('2222').document, from('1111').document]).toEqual([7, 6]);
  });

  test('of format version 5 finds a sent mail, with its notice, by its Message-ID', () => {
    const { relays, documents } = new Mailbox(homeWith(5));
    expect(documents.get(relays.find('mail m1@example.org'))).toMatchObject({
      title: 'Delivered',
      notices: [{ kind: 'read', words: 'bob@example.org has opened it.' }],
    });
  });

  test('of format version 5 is indexed anew, and one of version 6 is not', () => {
    const behind = (version) => new Mailbox(homeWith(version)).index.behind;
    expect([5, 6].map(behind)).toEqual([true, false]);
  });

  test('of a later version is refused, and left as it is', () => {
    const home = homeWith(2);
    const later = readFileSync(mailboxPath(home));
    later.writeUInt32BE(99, 60);
    writeFileSync(mailboxPath(home), later);
    expect(() => new Mailbox(home)).toThrow(/version 99.*upgrade Teletex/);
    expect(readFileSync(mailboxPath(home)).equals(later)).toBe(true);
  });

  test('that is no database is named, and left as it is', () => {
    const home = temporaryFolder();
    writeFileSync(mailboxPath(home), 'my notes '.repeat(100));
    expect(() => new Mailbox(home)).toThrow(/mailbox\.sqlite is damaged or is not a mailbox/);
    expect(readFileSync(mailboxPath(home), 'utf8')).toBe('my notes '.repeat(100));
  });
});
