import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { fileFailure } from '#main/catalog/faults.ts';

const CHUNK = 2 ** 18;

/** Bytes that can be read from the start any number of times, never all at once. */
export interface Input {
  /** What messages call it. */
  name: string;
  chunks(): Iterable<Buffer>;
  /** Set while unpacking, if the packed data turns out to be damaged. */
  damage?: string;
}

/** An input that can also be read at any place, as a zip archive has to be. */
export interface Seekable extends Input {
  size: number;
  read(position: number, length: number): Buffer;
}

/** Hears how far into the file reading has come. */
export type Watch = (position: number, size: number) => void;

function seekable(name: string, size: number, read: Seekable['read']): Seekable {
  const input: Seekable = { name, size, read, chunks: () => range(input, 0, size) };
  return input;
}

export function isSeekable(input: Input): input is Seekable {
  return 'read' in input;
}

export function* range(input: Seekable, start: number, end: number): Generator<Buffer> {
  for (let at = start; at < end; ) {
    const chunk = input.read(at, Math.min(CHUNK, end - at));
    if (chunk.length === 0) return;
    at += chunk.length;
    yield chunk;
  }
}

export function bytesInput(name: string, bytes: Uint8Array): Seekable {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return seekable(name, buffer.length, (position, length) => buffer.subarray(position, position + length));
}

export function openFile(path: string, name: string, watch: Watch): Seekable & { close(): void } {
  const guarded = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw fileFailure(error, `${name} cannot be read`);
    }
  };
  const descriptor = guarded(() => openSync(path, 'r'));
  const close = (): void => closeSync(descriptor);
  const read = (position: number | null, length: number): Buffer => {
    const buffer = Buffer.allocUnsafe(length);
    return buffer.subarray(
      0,
      guarded(() => readSync(descriptor, buffer, 0, length, position)),
    );
  };
  const status = fstatSync(descriptor);
  if (!status.isFile()) {
    close();
    throw fileFailure(
      `it is ${status.isDirectory() ? 'a folder' : 'a pipe or device, not a file'}`,
      `${name} cannot be read`,
    );
  }
  const input = seekable(name, status.size, (position, length) => {
    watch(position, status.size);
    return read(position, length);
  });
  return Object.assign(input, { close });
}

/** The first bytes of an input. */
export function headOf(input: Input, length: number): Buffer {
  if (isSeekable(input) && length <= CHUNK) return input.read(0, Math.min(length, input.size));
  const chunks: Buffer[] = [];
  let size = 0;
  for (const chunk of input.chunks()) {
    chunks.push(chunk);
    size += chunk.length;
    if (size >= length) break;
  }
  return Buffer.concat(chunks, Math.min(size, length));
}
