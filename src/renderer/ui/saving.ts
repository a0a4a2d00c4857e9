import { notify } from './notices';

/** Tells of the file that a request has saved, unless the user has thought better of it. */
export async function notifySaved(saving: Promise<string | undefined>): Promise<void> {
  const name = await saving;
  if (name !== undefined) notify({ message: `Saved as ${name}.` });
}
