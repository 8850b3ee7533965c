import { addAbortListener } from 'node:events';
import { connect, type Socket } from 'node:net';
import { Failure } from '#shared/api/failure.ts';
import { LIMITS } from '#shared/exchange/limits.ts';
import type { Search } from '#shared/lookup/search.ts';
import { type Client, exchange, type Line, oversize, type Reply, Unreachable } from '../client.ts';
import { decode, encode, messageLength, type Part } from './ber.ts';
import { closeRequest, initRequest, presentRequest, searchRequest } from './requests.ts';
import { closeReason, deliveriesOf, initRefusal, RESPONSES, requestDiagnostics, searchOutcome } from './responses.ts';

/** One association with a Z39.50 server. It connects when it is first asked. */
export class Z3950Client implements Client {
  readonly #line: Line;
  #socket: Socket | undefined;
  #chunks: AsyncIterator<Buffer> | undefined;
  /** The search whose result set the server holds. */
  #held: { search: Search; total: number } | undefined;

  constructor(line: Line) {
    this.#line = line;
  }

  async ask(search: Search, start: number, count: number): Promise<Reply> {
    const { target, address, password } = this.#line;
    if (!this.#socket) {
      const refusal = initRefusal(await this.#send(initRequest(target.user, password), RESPONSES.init));
      if (refusal) throw new Unreachable(refusal);
    }
    let remarks: string[] = [];
    if (this.#held?.search !== search) {
      this.#held = undefined;
      const outcome = searchOutcome(
        await this.#send(searchRequest(target, address.databases, search), RESPONSES.search),
      );
      remarks = outcome.diagnostics;
      if (!outcome.ok || (outcome.total === 0 && remarks[0])) {
        throw new Failure('refused', remarks[0] ?? 'The search failed, and the server gave no reason.');
      }
      this.#held = { search, total: outcome.total };
    }
    const { total } = this.#held;
    const wanted = Math.min(count, total - start + 1);
    if (wanted <= 0) return { total, deliveries: [], remarks };
    const response = await this.#send(presentRequest(target, start, wanted), RESPONSES.present);
    const [refusal] = requestDiagnostics(response);
    if (refusal) throw new Failure('refused', refusal);
    return { total, deliveries: deliveriesOf(response), remarks };
  }

  close(): void {
    const socket = this.#socket;
    if (socket?.writable) socket.write(encode(closeRequest()), () => socket.destroy());
    else socket?.destroy();
  }

  async #send(request: Part, expected: number): Promise<Part> {
    const bytes = await exchange(this.#line, async (signal) => {
      const { host, port } = this.#line.address;
      // An error between two requests is met again by the next read.
      this.#socket ??= connect({ host, port, noDelay: true }).on('error', () => {});
      const socket = this.#socket;
      this.#chunks ??= socket[Symbol.asyncIterator]();
      const listening = addAbortListener(signal, () => socket.destroy());
      try {
        socket.write(encode(request));
        return await readMessage(this.#chunks);
      } finally {
        listening[Symbol.dispose]();
      }
    });
    const response = decode(bytes);
    if (response?.idBlock.tagNumber === expected) return response;
    if (response?.idBlock.tagNumber === RESPONSES.close) throw new Unreachable(closeReason(response));
    throw notZ3950();
  }
}

async function readMessage(chunks: AsyncIterator<Buffer>): Promise<Buffer> {
  let buffer = Buffer.alloc(0);
  for (let filled = 0; ; ) {
    const { value: chunk, done } = await chunks.next();
    if (done) throw new Unreachable('The server closed the connection before it had answered.');
    if (filled + chunk.length > buffer.length) buffer = Buffer.concat([buffer], 2 * (filled + chunk.length));
    filled += chunk.copy(buffer, filled);
    // Every message has a constructed, context-specific tag.
    if (buffer.readUInt8(0) >> 5 !== 0b101) throw notZ3950();
    const length = messageLength(buffer.subarray(0, filled));
    if ((length ?? filled) > LIMITS.reply) throw oversize();
    if (length !== undefined && length <= filled) return buffer.subarray(0, length);
  }
}

function notZ3950(): Unreachable {
  return new Unreachable(
    'The reply is not Z39.50. Check the port, or if it is an SRU server, begin the address with http://.',
  );
}
