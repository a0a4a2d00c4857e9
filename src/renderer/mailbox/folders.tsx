import { FilePen, Inbox, type LucideIcon, MailCheck, Send, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Folder } from '../../main/mailbox/records';
import { useQuery } from '../bridge/query';
import type { AppScreen } from '../shell/navigation';
import { type FolderDescription, FolderScreen } from './FolderScreen';
import { FOLDER_TITLES } from './titles';

function folder(id: Folder, icon: LucideIcon, whenEmpty: string): AppScreen {
  const title = FOLDER_TITLES[id];
  const description: FolderDescription = { folder: id, title, icon, whenEmpty };
  return {
    id,
    title,
    icon,
    group: 'Mailbox',
    component: () => <FolderScreen {...description} />,
    badge: id === 'trash' ? undefined : () => <Count folder={id} />,
  };
}

function Count({ folder }: { readonly folder: Exclude<Folder, 'trash'> }): ReactNode {
  const count = useQuery('documents.counts')?.[folder];
  if (!count) return null;
  return (
    <span
      className={
        folder === 'inbox' || folder === 'sent' ? 'folder-count unread push' : 'folder-count push'
      }
    >
      {count.toLocaleString()}
      {folder === 'inbox' && <span className="visually-hidden"> unread</span>}
      {folder === 'sent' && <span className="visually-hidden"> not delivered</span>}
    </span>
  );
}

export const FOLDER_SCREENS: readonly AppScreen[] = [
  folder(
    'inbox',
    Inbox,
    'Documents arrive here. Write to the practice correspondent, who is simulated and calls back with an answer.',
  ),
  folder('drafts', FilePen, 'A letter is saved here as you write it.'),
  folder(
    'outbox',
    Send,
    'A document waits here until the other terminal has acknowledged every page.',
  ),
  folder('sent', MailCheck, 'Delivered documents are kept here, exactly as they went.'),
  folder('trash', Trash2, 'What you delete stays here until you empty the trash.'),
];
