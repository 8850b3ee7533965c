import { Failure, type FailureData, messageOf } from '#shared/api/failure.ts';

const FILE_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied, or another program has it open',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the disk allows',
  ENAMETOOLONG: 'its name is too long',
  EIO: 'the disk reported an error',
};

export const DAMAGED = 'The catalog file is damaged. It was left as it is. Restore a backup.';
const OUT_OF_MEMORY =
  'MarcDesk ran out of memory. Nothing was changed. Close other programs, or try fewer records at a time.';

/** By the first two words of the error's code. */
const DATABASE_MESSAGES: Record<string, string> = {
  SQLITE_FULL: 'The disk that holds the catalog is full. Nothing was changed. Free some space and try again.',
  SQLITE_IOERR: 'The catalog could not be written or read: the disk may be full or disconnected. Nothing was changed.',
  SQLITE_BUSY: 'Another program is writing to the catalog or has it locked. Nothing was changed. Try again later.',
  SQLITE_READONLY: 'The catalog or its folder is read-only. Nothing was changed. Copy it to a folder you can write to.',
  SQLITE_CANTOPEN: 'The catalog cannot be opened: its folder may be read-only, or another program has it locked.',
  SQLITE_CORRUPT: DAMAGED,
  SQLITE_NOTADB: DAMAGED,
  SQLITE_NOMEM: OUT_OF_MEMORY,
};

export function errorCode(error: unknown): string {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : '';
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error));
}

/** Words a file system error: `fileFailure(error, 'vendor.mrc cannot be read')`. */
export function fileFailure(error: unknown, what: string): Failure {
  if (error instanceof Failure) return error;
  return new Failure('storage', `${what}: ${FILE_CAUSES[errorCode(error)] ?? messageOf(error)}.`);
}

/** Any thrown value as plain data, with a message that a librarian can act on. */
export function describeFailure(error: unknown): FailureData {
  if (error instanceof Failure) {
    const { code, message, position } = error;
    return position === undefined ? { code, message } : { code, message, position };
  }
  const code = errorCode(error);
  // SQLite gives this code when a page that it needs lies past the end of the file.
  if (code === 'SQLITE_IOERR_SHORT_READ') return { code: 'storage', message: DAMAGED };
  const message = code === 'ERR_WORKER_OUT_OF_MEMORY' ? OUT_OF_MEMORY : DATABASE_MESSAGES[code.split('_', 2).join('_')];
  if (message) return { code: 'storage', message };
  if (error instanceof Error && code in FILE_CAUSES) {
    return describeFailure(
      fileFailure(error, 'path' in error ? `${error.path} cannot be used` : 'A file cannot be used'),
    );
  }
  return { code: 'internal', message: `MarcDesk met an unexpected fault: ${messageOf(error)}` };
}
