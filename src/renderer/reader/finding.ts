import { type ComponentProps, useDeferredValue, useMemo, useState } from 'react';
import type { StoredPage } from '../../main/mailbox/records';
import { decodePage } from '../../protocol/t61/decode';
import { wordFinder } from '../../protocol/t61/word-finder';
import type { Mark } from '../page/Marked';
import { MOST_MATCHES, phraseFinder, type Stretch } from '../page/matches';
import { shownText } from '../page/shown';
import type { FindBar } from '../ui/FindBar';

interface Hit extends Stretch {
  /** Its index among the pages on the desk. */
  readonly page: number;
}

interface Finding {
  readonly bar: Omit<ComponentProps<typeof FindBar>, 'onClosed'>;
  readonly currentPage: number | undefined;
  /** Changes whenever the current hit is to be brought into sight. */
  readonly turn: string;
  readonly marksOn: (page: number) => Mark[];
}

const texts = new WeakMap<StoredPage, string>();

function textOn(page: StoredPage): string {
  const text = texts.get(page) ?? shownText(decodePage(page.octets));
  texts.set(page, text);
  return text;
}

/** What the find bar seeks in a document; with that closed, the words that the mailbox was searched for. */
export function useFinding(pages: readonly StoredPage[], search: string): Finding {
  const [sought, setSought] = useState<string>();
  const phrase = useDeferredValue(sought);
  const hits = useMemo(() => {
    const find = phrase === undefined ? wordFinder(search) : phraseFinder(phrase);
    const found: Hit[] = [];
    for (const [page, stored] of (phrase ?? search).trim() === '' ? [] : pages.entries()) {
      for (const stretch of find(textOn(stored))) found.push({ ...stretch, page });
      if (found.length >= MOST_MATCHES) break;
    }
    return found.slice(0, MOST_MATCHES);
  }, [pages, phrase, search]);

  const query = phrase ?? search;
  const [stepped, setStepped] = useState({ query, steps: 0 });
  const steps = stepped.query === query ? stepped.steps : 0;
  const current = hits.length === 0 ? -1 : ((steps % hits.length) + hits.length) % hits.length;
  return {
    bar: {
      sought,
      onChange: setSought,
      count: hits.length,
      current,
      onStep: (way) => setStepped({ query, steps: steps + way }),
    },
    currentPage: hits[current]?.page,
    turn: `${steps} ${query}`,
    marksOn: (page) =>
      hits
        .filter((hit) => hit.page === page)
        .map((hit) => ({ ...hit, current: hit === hits[current] })),
  };
}
