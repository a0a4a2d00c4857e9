import { useEffect, useEffectEvent } from 'react';
import type { Command, DesktopEvents } from '../../main/desktop/ipc/events';
import { request } from './request';

type Topic = keyof DesktopEvents;

const subscriptions = new Set<{ topic: string; listener: (payload: never) => void }>();

window.teletex.listen(announce);

function announce(topic: string, payload: unknown): void {
  for (const subscription of [...subscriptions]) {
    if (subscription.topic === topic) subscription.listener(payload as never);
  }
}

/** Listens to the main process until the result is called. */
export function listen<Name extends Topic>(
  topic: Name,
  listener: (payload: DesktopEvents[Name]) => void,
): () => void {
  const subscription = { topic, listener };
  subscriptions.add(subscription);
  return () => subscriptions.delete(subscription);
}

/** Listens while the component is shown. */
export function useEvent<Name extends Topic>(
  topic: Name,
  listener: (payload: DesktopEvents[Name]) => void,
): void {
  const latest = useEffectEvent(listener);
  useEffect(() => listen(topic, (payload) => latest(payload)), [topic]);
}

/** What the components that are shown would act on. A dialog covers them all. */
const offers: (Command | 'dialog')[] = [];
let menuIsBehind = false;
const waitingForDialogs: (() => void)[] = [];

function offer(what: Command | 'dialog'): () => void {
  offers.push(what);
  updateMenu();
  return () => {
    offers.splice(offers.indexOf(what), 1);
    updateMenu();
  };
}

function updateMenu(): void {
  if (menuIsBehind) return;
  menuIsBehind = true;
  queueMicrotask(() => {
    menuIsBehind = false;
    const isCovered = offers.includes('dialog');
    const commands = offers.filter((what) => what !== 'dialog');
    void request('shell.offer', isCovered ? [] : [...new Set(commands)]);
    if (!isCovered) for (const goOn of waitingForDialogs.splice(0)) goOn();
  });
}

/**
 * Acts on a menu item, or its shortcut, while the component is shown and no dialog covers it. An
 * item that nothing acts on is greyed out.
 */
export function useCommand(command: Command, action: () => void, available = true): void {
  useEvent('command', (given) => {
    if (given === command && available && !isDialogOpen()) action();
  });
  useEffect(() => (available ? offer(command) : undefined), [command, available]);
}

/** For a dialog, under which no command works. */
export function useCoveredMenu(): void {
  useEffect(() => offer('dialog'), []);
}

/** Does what the menu's item does. */
export function issue(command: Command): void {
  announce('command', command);
}

export async function dialogsClosed(): Promise<void> {
  if (isDialogOpen()) await new Promise<void>((resolve) => waitingForDialogs.push(resolve));
}

export function isDialogOpen(): boolean {
  return document.querySelector('.backdrop') !== null;
}
