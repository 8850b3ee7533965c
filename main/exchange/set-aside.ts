import type { Job } from '#main/catalog/job.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';
import { type NamedFile, type Rejection, readRecords } from './read.ts';
import { replaceFile } from './replace.ts';

/** Saves records that could not be read, byte for byte as they came, and gives their number. */
export function writeSetAside(file: NamedFile, rejections: Iterable<Pick<Rejection, 'bytes' | 'heading'>>): number {
  return replaceFile(file, (put) => {
    let saved = 0;
    let headed: Uint8Array | undefined;
    for (const { bytes, heading } of rejections) {
      if (heading && heading !== headed) put(heading);
      headed = heading;
      put(bytes);
      if (bytes.length > 0) saved++;
    }
    return saved;
  });
}

/** What reading these files sets aside. They are read again, so that nothing has to be kept in the meantime. */
export function* rejectionsOf(
  sources: readonly { file: NamedFile; options: ReadOptions }[],
  job: Job,
): Generator<Rejection> {
  for (const { file, options } of sources) {
    for (const { rejection } of readRecords(file, options, job)) if (rejection) yield rejection;
  }
}
