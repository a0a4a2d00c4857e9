// A large mailbox on disk, opened afresh as the app would open it.
import { Mailbox } from '../src/main/mailbox/mailbox';
import { seededRandom } from '../src/protocol/core/random';
import { scratchFolder } from './measuring';
import { atMost, type Figure } from './figure';

const SIZES = [5000, 50_000];
const SCREEN = 100;
/** From words that are in every document, through short prefixes, to words that are in none. */
const SEARCHES = ['e', 'ta', 'eta', 'koln', 'grusse koln', 'e t a o i n', 'etao', '8912', 'xyzzy'];

function fill(home: string, count: number): void {
  const random = seededRandom(count);
  const letter = (): string => 'etaoinshrdlu'.charAt(random() * 12);
  const word = (): string => Array.from({ length: 2 + random() * 7 }, letter).join('');
  const vocabulary = Array.from({ length: 30_000 }, word);
  const line = (): string =>
    Array.from({ length: 10 }, () => vocabulary[Math.floor(30_000 ** random()) - 1]).join(' ');
  const mailbox = new Mailbox(home);
  mailbox.atomically(() => {
    for (let number = 1; number <= count; number++) {
      const text = ['\r\fGr\xc8u\xfbe aus K\xc8oln', ...Array.from({ length: 22 }, line)].join(
        '\r\n',
      );
      const session = { called: 'B', calling: 'A', dateTime: '88-11-14-09:30' };
      const start = {
        reference: { session, number },
        type: 'normal',
        continues: undefined,
      } as const;
      const arrival = {
        start,
        peer: `2627-${891_000 + (number % 999)}=ALPHA`,
        number: '',
        simulated: false,
      };
      const page = { number: 1, octets: Buffer.from(text, 'latin1'), last: true };
      mailbox.inbox.store(arrival, [page], undefined);
    }
  });
  while (mailbox.index.behind) mailbox.index.indexBatch();
  mailbox.close();
}

function timed(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function measureSize(count: number): Figure[] {
  const home = scratchFolder();
  const filling = timed(() => fill(home, count));
  let mailbox: Mailbox;
  const show = (search?: string): void => {
    mailbox.documents.count({ folder: 'inbox', search });
    mailbox.documents.list({ folder: 'inbox', search, limit: SCREEN });
  };
  const first = timed(() => {
    mailbox = new Mailbox(home);
    mailbox.documents.countUnread();
    show();
  });
  const slowest = Math.max(...SEARCHES.map((search) => timed(() => show(search))));
  mailbox.close();
  const of = `${count.toLocaleString('en')} documents`;
  const quick = (work: string, value: number): Figure =>
    atMost(100, { work: `${of}: ${work}`, value, unit: 'ms' });
  return [
    quick('open and first screen', first),
    quick('slowest of nine searches', slowest),
    { work: `${of}: store and index, each`, value: filling / count, unit: 'ms' },
  ];
}

export function measure(): Figure[] {
  return SIZES.flatMap(measureSize);
}
