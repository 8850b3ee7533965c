import type { Readable } from 'node:stream';

/** Record text must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, '\ufffd');
}

/** JSON itself escapes only the first 32 controls. */
export function printableJson(value: object): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

/** A file of records, for a terminal to show. */
export async function* printableStream(file: Readable): AsyncGenerator<string> {
  for await (const text of file.setEncoding('utf8')) yield printable(text.replaceAll('\r', ''));
}
