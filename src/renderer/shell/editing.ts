import { type RefObject, useEffect, useEffectEvent } from 'react';
import type { Command } from '../../main/desktop/ipc/events';
import { isDialogOpen } from '../bridge/events';
import { request } from '../bridge/request';
import { FOLDER_TITLES } from '../mailbox/titles';
import { undoTrash } from '../mailbox/trash';
import { takeUndoOffer } from '../ui/notices';
import { takeShortcut } from '../ui/shortcuts';
import { place } from './navigation';

interface Selectable {
  readonly element: RefObject<HTMLElement | null>;
  readonly select: () => void;
  readonly isMain: boolean;
}

const selectables = new Set<Selectable>();

export function isInField(): boolean {
  return document.activeElement?.matches('input:read-write, textarea') ?? false;
}

/** The Edit menu's own: Undo, Redo and Select All. */
export function edit(action: Command): void {
  if (action === 'select-all') selectAll();
  if (action !== 'undo' && action !== 'redo') return;
  if (isInField()) void request('shell.edit', action);
  else if (action === 'undo' && !isDialogOpen()) undoRemoval();
}

/** Only what can be seen to come back: a document that returns to the outbox is dialled at once. */
function undoRemoval(): void {
  const { screen } = place.get();
  // The page editor keeps a history of its own, and takes the command itself.
  if (screen === 'compose') return;
  if (!takeUndoOffer() && screen in FOLDER_TITLES) undoTrash();
}

/** Takes Select All while it has the focus. The main thing on a screen takes it from the rest of the window too. */
export function useSelectAll(
  element: Selectable['element'],
  action: () => void,
  isMain: boolean,
): void {
  const select = useEffectEvent(action);
  useEffect(() => {
    const selectable = { element, select: () => select(), isMain };
    selectables.add(selectable);
    return () => void selectables.delete(selectable);
  }, [element, isMain]);
}

/** The browser acts on this key before the menu hears of it, and would select the whole interface. */
export function takeSelectAllKey(): () => void {
  return takeShortcut('a', () => {
    if (isInField()) return false;
    selectAll();
    return true;
  });
}

function selectAll(): void {
  if (isInField()) return void request('shell.edit', 'selectAll');
  const all = isDialogOpen() ? [] : [...selectables];
  const chosen =
    all.find(({ element }) => element.current?.contains(document.activeElement)) ??
    all.find(({ isMain }) => isMain) ??
    all[0];
  const text = document.querySelector('.dialog-body') ?? document.querySelector('main .scroll');
  if (chosen) chosen.select();
  else if (text) getSelection()?.selectAllChildren(text);
}
