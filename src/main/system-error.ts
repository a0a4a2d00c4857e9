/** Reading what was thrown, which the types know nothing of. */

/** The system's name for it, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const FILE_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EEXIST: 'a file of that name is in the way',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder, so name a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  ENAMETOOLONG: 'the name is too long',
};

/** The system's reason, in words that follow a colon. */
export function whyFileFailed(error: unknown): string {
  return FILE_CAUSES[errorCode(error) ?? ''] ?? errorMessage(error);
}
