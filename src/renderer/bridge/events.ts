import { useEffect, useEffectEvent } from 'react';
import type { Command, DesktopEvents } from '../../main/desktop/ipc/events';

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

/** Acts on a menu item, or its shortcut, while the component is shown and no dialog covers it. */
export function useCommand(command: Command, action: () => void): void {
  useEvent('command', (given) => {
    if (given === command && !isDialogOpen()) action();
  });
}

export function isDialogOpen(): boolean {
  return document.querySelector('.backdrop') !== null;
}
