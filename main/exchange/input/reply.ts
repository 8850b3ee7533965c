import { LIMITS } from '#shared/exchange/limits.ts';

/** The body of a server's reply, or undefined as soon as it proves larger than the limit. */
export async function bodyOf(reply: Response): Promise<Buffer | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of reply.body ?? []) {
    size += chunk.length;
    if (size > LIMITS.reply) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
