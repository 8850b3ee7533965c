import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileFailure } from '#main/catalog/faults.ts';
import type { NamedFile } from './read.ts';

export type Put = (piece: string | Uint8Array) => void;

const BUFFER = 2 ** 20;

/** Writes beside the file and then takes its place, so that it is at every moment the old one or the whole new one. */
export function replaceFile<Result>(file: NamedFile, write: (put: Put) => Result): Result {
  const guarded = <Value>(work: () => Value): Value => {
    try {
      return work();
    } catch (error) {
      throw fileFailure(error, `${file.name} cannot be written`);
    }
  };
  const existing = guarded(() => statSync(file.path, { throwIfNoEntry: false }));
  // A device or pipe, such as /dev/null, cannot be replaced. A link is followed, and stays a link.
  const direct = existing !== undefined && !existing.isFile();
  const target = existing && !direct ? guarded(() => realpathSync(file.path)) : file.path;
  const partial = direct ? target : join(dirname(target), `.marcdesk-${randomBytes(6).toString('hex')}.part`);
  const descriptor = guarded(() => openSync(partial, direct ? 'w' : 'wx'));
  const buffer = Buffer.allocUnsafe(BUFFER);
  let filled = 0;
  const drain = (bytes: Uint8Array): void => {
    for (let at = 0; at < bytes.length; ) at += guarded(() => writeSync(descriptor, bytes, at));
  };
  const flush = (): void => {
    drain(buffer.subarray(0, filled));
    filled = 0;
  };
  const put: Put = (piece) => {
    const most = typeof piece === 'string' ? piece.length * 3 : piece.length;
    if (filled + most > BUFFER) flush();
    if (most > BUFFER) drain(typeof piece === 'string' ? Buffer.from(piece) : piece);
    else if (typeof piece === 'string') filled += buffer.write(piece, filled);
    else {
      buffer.set(piece, filled);
      filled += piece.length;
    }
  };
  try {
    let result: Result;
    try {
      if (existing && !direct && process.platform !== 'win32') guarded(() => fchmodSync(descriptor, existing.mode));
      result = write(put);
      flush();
      if (!direct) guarded(() => fsyncSync(descriptor));
    } finally {
      closeSync(descriptor);
    }
    if (!direct) guarded(() => renameSync(partial, target));
    return result;
  } catch (error) {
    if (!direct) rmSync(partial, { force: true });
    throw error;
  }
}
