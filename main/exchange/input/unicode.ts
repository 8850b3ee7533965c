import type { Encoding } from '#shared/exchange/encodings.ts';
import { headOf, type Input } from './input.ts';

function utf16Of(head: Buffer): Encoding | undefined {
  const text = head.toString('latin1');
  if (text.startsWith('\xff\xfe')) return 'utf-16le';
  if (text.startsWith('\xfe\xff')) return 'utf-16be';
  // Without a mark, the zero halves of its ASCII characters give it away.
  const share = (pattern: RegExp): number => (text.match(pattern)?.length ?? 0) / (text.length / 2);
  if (share(/[\n -~]\0/g) < 0.4) return undefined;
  return /^(..)*?[\n -~]\0[\n -~]\0/s.test(text) ? 'utf-16le' : 'utf-16be';
}

/** Readers cut bytes at ASCII characters, so UTF-16 reaches them as UTF-8. `marked` is what the bytes say they are. */
export function asciiCompatible(input: Input, chosen: Encoding | undefined): { input: Input; marked?: Encoding } {
  const head = headOf(input, 512);
  const utf16 = utf16Of(head) ?? (chosen?.startsWith('utf-16') ? chosen : undefined);
  if (!utf16) return { input, marked: head.toString('latin1', 0, 3) === '\xef\xbb\xbf' ? 'utf-8' : undefined };
  function* chunks(): Generator<Buffer> {
    const decoder = new TextDecoder(utf16);
    for (const chunk of input.chunks()) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    yield Buffer.from(decoder.decode());
  }
  return { input: { name: input.name, chunks }, marked: utf16 };
}
