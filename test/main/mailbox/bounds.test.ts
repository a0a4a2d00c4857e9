import { describe, expect, test, vi } from 'vitest';
import { CLAIM_LIFETIME } from '../../../src/main/mailbox/claims';
import { Mailbox } from '../../../src/main/mailbox/mailbox';
import { Pages } from '../../../src/main/mailbox/pages';
import { Fault } from '../../../src/protocol/core/fault';
import { latin1Octets } from '../../../src/protocol/core/octets';
import { temporaryFolder } from '../../support/folders';
import { pagesOf } from '../../support/pages';

const REFERENCE = { session: { called: 'B', calling: 'A', dateTime: '88-11-14-09:30' }, number: 1 };
const PARTY = { peer: 'A', addresses: {} };
const FULL_PAGE = 256 * 1024;

function receive(mailbox, texts, { after, whole = true } = {}) {
  const continues = after === undefined ? undefined : { document: REFERENCE, after };
  const start = { reference: REFERENCE, type: 'normal', continues };
  const pages = texts.map((text, at) => ({
    number: (after ?? 0) + at + 1,
    octets: latin1Octets(text),
    last: whole && at === texts.length - 1,
  }));
  return mailbox.inbox.store({ ...PARTY, start, number: '', simulated: false }, pages, undefined);
}

const found = ({ documents }, search) => documents.count({ folder: 'inbox', search });

function failing(mailbox, write, action) {
  mailbox.database.exec(
    `CREATE TRIGGER failing BEFORE ${write} BEGIN SELECT raise(ABORT, 'simulated'); END`,
  );
  expect(action).toThrow(/simulated/);
  mailbox.database.exec('DROP TRIGGER failing');
}

describe('a document far larger than any letter', () => {
  const mailbox = new Mailbox(undefined);
  // NUL prints nothing, which keeps the test quick.
  const page = (_, at) => `first${at} `.padEnd(FULL_PAGE - 10, '\0') + ` last${at}`;
  receive(mailbox, Array.from({ length: 64 }, page));

  test('is indexed in small steps, by the beginning of every page', async () => {
    const reads = vi.spyOn(mailbox.index.pages, 'next');
    mailbox.index.indexBatch();
    const read = reads.mock.results.reduce((sum, { value }) => sum + value.octets.length, 0);
    expect(read).toBeLessThanOrEqual(FULL_PAGE);
    let turns = 0;
    const counting = setInterval(() => (turns += 1), 0);
    await mailbox.index.catchUp();
    clearInterval(counting);
    expect(turns).toBeGreaterThan(0);
    expect(['first0 first63', 'last0'].map((words) => found(mailbox, words))).toEqual([1, 0]);
  });

  test('is read in parts of 8 MiB', () => {
    const numbers = (after) => mailbox.documents.part(1, after).pages.map(({ number }) => number);
    expect([numbers(0).at(-1), numbers(33)[0], numbers(33).at(-1)]).toEqual([33, 34, 64]);
  });

  test('is not copied for a second version of its last page', () => {
    const { document, fragment } = receive(mailbox, ['other'], { after: 63 });
    expect([fragment, mailbox.documents.get(document).pages]).toEqual([true, 1]);
  });
});

test('a document that grows while it is indexed is read again', async () => {
  const mailbox = new Mailbox(undefined);
  const long = '\0'.repeat(FULL_PAGE);
  receive(mailbox, [long, long], { after: 1, whole: false });
  mailbox.index.indexBatch();
  receive(mailbox, ['needle'], { after: 0, whole: false });
  await mailbox.index.catchUp();
  expect(found(mailbox, 'needle')).toBe(1);
});

test('a document that is deleted while it is read does not pass for a shorter one', () => {
  const mailbox = new Mailbox(undefined);
  receive(mailbox, ['one', 'two']);
  const pages = mailbox.documents.eachPage(1);
  expect(pages.next().value.number).toBe(1);
  mailbox.documents.trash([1]);
  mailbox.documents.emptyTrash();
  expect(() => pages.next()).toThrow(/deleted/);
});

test('a word of any length is found by its beginning, and as a whole', () => {
  const mailbox = new Mailbox(undefined);
  const word = 'donaudampfschifffahrt'.repeat(3);
  receive(mailbox, [word]);
  expect([found(mailbox, 'donau'), found(mailbox, word)]).toEqual([1, 1]);
});

test('a statement that failed does not run again with its old parameters', () => {
  const mailbox = new Mailbox(undefined);
  const draft = mailbox.drafts.save(undefined, { recipients: [] }, pagesOf(1));
  failing(mailbox, 'UPDATE OF pages ON documents WHEN new.pages > old.pages', () =>
    mailbox.atomically(() =>
      new Pages(mailbox.database).add(draft, { number: 2, octets: pagesOf(1)[0] }),
    ),
  );
  const { document } = receive(mailbox, ['one']);
  expect([draft, document].map((id) => mailbox.documents.get(id).pages)).toEqual([1, 1]);
});

describe('a claim', () => {
  function claimed(home) {
    const clock = { time: 0 };
    const mailbox = new Mailbox(home, () => clock.time);
    const destination = { number: '1', dial: '1', line: { settings: { url: 'xot://a' } } };
    const id = mailbox.outbox.add({
      pages: pagesOf(5),
      type: 'normal',
      destination,
      simulated: false,
    });
    mailbox.outbox.claim([id]);
    mailbox.outbox.begin(id, REFERENCE, PARTY);
    return { clock, mailbox, id };
  }

  test('that could not be given up lapses, though others are renewed', () => {
    const { clock, mailbox, id } = claimed(undefined);
    const fault = new Fault('line', 'busy', 'Busy.');
    failing(mailbox, 'UPDATE ON deliveries', () => mailbox.outbox.release(id, fault, () => 0));
    clock.time = CLAIM_LIFETIME;
    mailbox.outbox.renewClaims();
    expect(mailbox.outbox.unclaimed()).toHaveLength(1);
  });

  test('that lapsed says nothing of the pages that the other front end has put in its place', () => {
    const home = temporaryFolder();
    const { clock, mailbox, id } = claimed(home);
    clock.time = CLAIM_LIFETIME;
    expect(new Mailbox(home, () => clock.time).outbox.rewrite(id, pagesOf(9))).toBe(true);
    mailbox.outbox.acknowledge(id, 0, 4, REFERENCE);
    mailbox.outbox.deliver(id, REFERENCE);
    expect(mailbox.outbox.begin(id, REFERENCE, PARTY)).toBe(false);
    expect(mailbox.outbox.unclaimed()).toMatchObject([{ acknowledged: 0, begunAs: undefined }]);
  });
});
