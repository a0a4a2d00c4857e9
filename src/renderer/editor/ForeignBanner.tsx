import type { ReactNode } from 'react';
import { characterName, nearestTo, standInFor } from '../../protocol/t61/stand-ins';
import { Button } from '../ui/Button';
import { Banner } from '../ui/layout';
import { counted } from '../ui/words';
import { carrierOf, foreignInDoc, replaceForeign, selectNextForeign } from './foreign';
import type { Editing } from './state';

const MOST_OFFERED = 4;

/** Says how many characters are marked on the page, and replaces them at a click. */
export function ForeignBanner({ state, run }: Editing): ReactNode {
  const found = foreignInDoc(state);
  if (found.length === 0) return null;
  const isTelex = carrierOf(state) === 'Telex';
  // Telex has a stand-in for none of those that are marked.
  const kinds = isTelex ? [] : [...new Set(found.map(({ character }) => character))];
  const isLoss = isTelex || kinds.some((character) => standInFor(character) === undefined);
  const actions = (
    <>
      {kinds.slice(0, MOST_OFFERED).map((kind) => (
        <Button
          key={kind}
          aria-label={`Replace ${characterName(kind)} by ${replacementName(kind)}`}
          onPress={() => run(replaceForeign(({ character }) => character === kind))}
        >
          <span className="mono">
            {characterName(kind)} → {replacementName(kind)}
          </span>
        </Button>
      ))}
      <Button variant="quiet" onPress={() => run(selectNextForeign)}>
        Show next
      </Button>
      {kinds.length > 1 && (
        <Button onPress={() => run(replaceForeign(() => true))}>Replace all</Button>
      )}
    </>
  );
  return (
    <div className="editor-banner">
      <Banner tone={isLoss ? 'warning' : 'plain'} actions={actions}>
        {carrierOf(state)} lacks {counted(found.length, 'marked character')}
        {isTelex && ', and prints a question mark instead'}.
      </Banner>
    </div>
  );
}

function replacementName(character: string): string {
  const replacement = nearestTo(character);
  return replacement === '' ? 'nothing' : replacement.trim() || 'space';
}
