import { ChevronDown, ChevronUp, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef } from 'react';
import { flushSync } from 'react-dom';
import { useCommand } from '../bridge/events';
import { IconButton } from './Button';
import { SearchField } from './fields';

interface FindBarProps {
  /** Undefined while the bar is closed. */
  readonly sought: string | undefined;
  readonly onChange: (sought: string | undefined) => void;
  readonly count: number;
  /** From 0; -1 if none of them is the present one. */
  readonly current: number;
  readonly onStep: (way: 1 | -1) => void;
  /** Gives the keyboard back to the text. */
  readonly onClosed: () => void;
}

/** Edit ▸ Find, within one text. */
export function FindBar({
  sought,
  onChange,
  count,
  current,
  onStep,
  onClosed,
}: FindBarProps): ReactNode {
  const bar = useRef<HTMLDivElement>(null);
  useCommand('find', () => {
    flushSync(() => onChange(sought ?? ''));
    bar.current?.querySelector('input')?.select();
  });
  useCommand('find-next', () => onStep(1), count > 0);
  useCommand('find-previous', () => onStep(-1), count > 0);
  if (sought === undefined) return null;

  const close = (): void => {
    onChange(undefined);
    onClosed();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') close();
    else if (event.key === 'Enter' && event.target instanceof HTMLInputElement)
      onStep(event.shiftKey ? -1 : 1);
    else return;
    event.preventDefault();
  };
  const tally = current < 0 ? `${count} found` : `${current + 1} of ${count}`;
  return (
    <div
      ref={bar}
      className="row find-bar"
      role="search"
      aria-label="In the text"
      onKeyDown={onKeyDown}
    >
      <SearchField label="Find in the text" value={sought} onChange={onChange} takesFind={false} />
      <IconButton
        icon={ChevronUp}
        label="Previous"
        isDisabled={count === 0}
        onPress={() => onStep(-1)}
      />
      <IconButton
        icon={ChevronDown}
        label="Next"
        isDisabled={count === 0}
        onPress={() => onStep(1)}
      />
      <span className="note" role="status">
        {sought.trim() !== '' && (count === 0 ? 'Not found' : tally)}
      </span>
      <span className="push" />
      <IconButton icon={X} label="Close" onPress={close} />
    </div>
  );
}
