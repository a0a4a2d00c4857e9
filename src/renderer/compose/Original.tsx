import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { decodePage } from '../../protocol/t61/decode';
import { useQuery } from '../bridge/query';
import { request } from '../bridge/request';
import { shownText } from '../page/shown';
import { useSelectAll } from '../shell/editing';
import { IconButton } from '../ui/Button';
import { Splitter } from '../ui/Splitter';
import { counted, fullTime } from '../ui/words';

/** More would make each key of the reply slow. */
const MOST_PAGES = 20;

/** The letter that is being answered, as text beside the reply. */
export function Original({
  id,
  onClose,
}: {
  readonly id: number;
  readonly onClose: () => void;
}): ReactNode {
  const original = useQuery('documents.get', id);
  const [texts, setTexts] = useState<string[]>([]);
  const pages = original?.pages;
  useEffect(() => {
    void request('documents.part', { id, after: 0 }).then((part) =>
      setTexts(part.pages.slice(0, MOST_PAGES).map(({ octets }) => shownText(decodePage(octets)))),
    );
  }, [id, pages]);
  const text = useRef<HTMLDivElement>(null);
  useSelectAll(text, () => text.current && getSelection()?.selectAllChildren(text.current), false);
  if (!original) return null;

  const further = original.pages - MOST_PAGES;
  return (
    <>
      <Splitter name="original" label="Width of the original" leads />
      <aside className="original" aria-label="Original">
        <header className="row">
          <div className="truncate">
            <h2 className="truncate">
              {original.direction === 'incoming' ? 'From' : 'To'}{' '}
              {original.name || 'an unknown terminal'}
            </h2>
            <p className="note">{fullTime(original.time)}</p>
          </div>
          <span className="push" />
          <IconButton icon={X} label="Hide the original" onPress={onClose} />
        </header>
        <div ref={text} className="scroll" tabIndex={0} role="group" aria-label="Its text">
          {texts.map((page, at) => (
            <pre key={at}>{page.trimEnd()}</pre>
          ))}
          {further > 0 && (
            <p className="note">It has {counted(further, 'more page')}, in its folder.</p>
          )}
        </div>
      </aside>
    </>
  );
}
