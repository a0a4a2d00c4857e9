import { rmSync } from 'node:fs';

export function removeFolder(folder) {
  try {
    rmSync(folder, {
      recursive: true,
      force: true,
      maxRetries: process.platform === 'win32' ? 0 : 5,
    });
  } catch (error) {
    // Windows will not delete a database that libsql has not let go of yet.
    if (process.platform !== 'win32') throw error;
  }
}
