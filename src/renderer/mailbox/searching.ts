import { FOLDER_TITLES } from './titles';
import { place, show } from '../shell/navigation';
import { Store } from '../ui/store';

/** Edit ▸ Search All Folders has been chosen, and the folder that is shown has yet to act on it. */
export const searchAsked = new Store(false);

export function searchAllFolders(): void {
  if (!(place.get().screen in FOLDER_TITLES)) show('inbox');
  searchAsked.set(true);
}
