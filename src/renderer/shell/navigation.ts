import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { DesktopEvents } from '../../main/desktop/ipc/events';
import { Store } from '../ui/store';

/** A place in the sidebar and the View menu. Its component is mounted only while it is shown. */
export interface AppScreen {
  readonly id: string;
  readonly title: string;
  readonly icon: LucideIcon;
  /** With none, it is not listed. */
  readonly group?: 'Mailbox' | 'Station' | 'Services' | 'Foot';
  readonly component: ComponentType;
  /** Shown after its title in the sidebar, such as a count. */
  readonly badge?: ComponentType;
}

/** The screen that is shown and, in a folder, the document that was asked for. */
export const place = new Store<DesktopEvents['show']>({ screen: 'inbox' });

/** Where the user was before the help was opened. */
export const formerScreen = new Store('inbox');
place.subscribe(() => {
  if (place.get().screen !== 'help') formerScreen.set(place.get().screen);
});

export function show(screen: string, document?: number): void {
  place.set({ screen, document });
}
