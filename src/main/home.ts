import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where the app and the command keep their data: as chosen, else by the platform's custom. */
export function findHome(chosen?: string): string {
  const home = chosen || process.env.TELETEX_HOME;
  if (home) return resolve(home);
  switch (process.platform) {
    case 'win32':
      return join(process.env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Teletex');
    case 'darwin':
      return join(homedir(), 'Library', 'Application Support', 'Teletex');
    default:
      return join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'teletex');
  }
}

export function mailboxPath(home: string): string {
  return join(home, 'mailbox.sqlite');
}
