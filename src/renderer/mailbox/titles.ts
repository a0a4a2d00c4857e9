import type { Folder } from '../../main/mailbox/records';

export const FOLDER_TITLES: Readonly<Record<Folder, string>> = {
  inbox: 'Inbox',
  drafts: 'Drafts',
  outbox: 'Outbox',
  sent: 'Sent',
  trash: 'Trash',
};
