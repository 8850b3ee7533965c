import { basename, extname } from 'node:path';
import { Zip, ZipDeflate } from 'fflate';
import type { Writer } from '#main/exchange/format.ts';
import { WRITERS } from '#main/exchange/formats.ts';
import type { Put } from '#main/exchange/replace.ts';
import { writeBytes } from '#main/exchange/write.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { extensionOf, type WriteOptions } from '#shared/exchange/options.ts';

const CHUNK = 2 ** 18;
/** The limits of a zip without its 64-bit extension. */
const MOST_FILES = 0xffff;
const MOST_BYTES = 0xffff_ffff - 2 ** 24;

/** Where the files of an export go. */
export interface Folder {
  open(): { put: Put; close(): void };
  close(): void;
}

export function isZipName(name: string): boolean {
  return extname(name).toLowerCase() === '.zip';
}

export function oneFile(put: Put): Folder {
  return { open: () => ({ put, close() {} }), close() {} };
}

/** Several files travel as one zip, which is there whole or not at all, and which a browser can be handed. */
export function zipOfFiles(put: Put, name: string, { format }: WriteOptions, expected: number): Folder {
  const tooLarge = (): Failure =>
    new Failure('refused', `${name} would be more than a zip can hold. Export a part of the records at a time.`);
  if (expected > MOST_FILES) throw tooLarge();
  let [count, packed] = [0, 0];
  const zip = new Zip((error, bytes) => {
    packed += bytes?.length ?? 0;
    if (error || packed > MOST_BYTES) throw error ?? tooLarge();
    put(bytes);
  });
  const open = (): ReturnType<Folder['open']> => {
    const number = String(++count).padStart(Math.max(3, String(expected).length), '0');
    const file = new ZipDeflate(`${basename(name, extname(name))}-${number}.${extensionOf(format)}`, { level: 1 });
    zip.add(file);
    const pieces: Uint8Array[] = [];
    let [held, size] = [0, 0];
    const flush = (last: boolean): void => {
      size += held;
      if (size > MOST_BYTES) throw tooLarge();
      held = 0;
      file.push(Buffer.concat(pieces.splice(0)), last);
    };
    return {
      put(piece) {
        const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
        pieces.push(bytes);
        held += bytes.length;
        if (held > CHUNK) flush(false);
      },
      close: () => flush(true),
    };
  };
  return { open, close: () => zip.end() };
}

/** Writes records to a folder, beginning another file whenever one is full. */
export class Files {
  count = 0;
  readonly #folder: Folder;
  readonly #newWriter: () => Writer;
  readonly #perFile: number;
  #writer: Writer;
  #file: ReturnType<Folder['open']> | undefined;
  #held = 0;

  constructor(folder: Folder, options: WriteOptions, perFile: number | null) {
    // It refuses a format or an encoding that cannot be written.
    writeBytes(options, []);
    this.#folder = folder;
    this.#newWriter = () => WRITERS[options.format]?.(options) as Writer;
    this.#perFile = perFile ?? Number.POSITIVE_INFINITY;
    this.#writer = this.#newWriter();
  }

  /** Throws `Unfit` for a record that the format cannot hold. */
  write(entry: Entry, warn: Warn): void {
    const piece = this.#writer.record(entry, warn);
    this.#current().put(piece);
    if (++this.#held === this.#perFile) this.#finish();
  }

  close(): void {
    if (this.#file || this.count === 0) this.#finish();
    this.#folder.close();
  }

  #current(): ReturnType<Folder['open']> {
    if (!this.#file) {
      this.count++;
      this.#file = this.#folder.open();
      if (this.#writer.start) this.#file.put(this.#writer.start);
    }
    return this.#file;
  }

  #finish(): void {
    const file = this.#current();
    if (this.#writer.end) file.put(this.#writer.end());
    file.close();
    [this.#file, this.#held, this.#writer] = [undefined, 0, this.#newWriter()];
  }
}
