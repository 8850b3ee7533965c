import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { describeFailure, errorCode } from '#main/catalog/faults.ts';
import type { Service } from '#main/service/service.ts';
import { type CallResult, Failure, messageOf } from '#shared/api/failure.ts';
import { pageAt } from '../pages.ts';
import { hasToken, isOwnAddress } from './access.ts';
import { BrowserFiles } from './files.ts';

export interface BrowserHostOptions {
  service: Service;
  /** The folder of the built window. */
  pages: string;
  /** 0 takes any free port. */
  port: number;
}

export interface BrowserHost {
  /** The full address, with the access token. */
  url: string;
  close(): Promise<void>;
}

const MAX_CALL_BYTES = 64 * 2 ** 20;
const HEARTBEAT_MS = 20_000;

/** Serves the window and the API to this machine alone. */
export async function startBrowserHost({ service, pages, port }: BrowserHostOptions): Promise<BrowserHost> {
  const token = randomBytes(24).toString('base64url');
  const files = new BrowserFiles(service);

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { port } = server.address() as AddressInfo;
    if (!isOwnAddress(request.headers, port)) return refuse(response, 403, 'MarcDesk answers only at its own address.');
    const url = new URL(request.url ?? '/', 'http://127.0.0.1');
    if (!url.pathname.startsWith('/api/')) return sendPage(response, pages, url);
    if (!hasToken(request.headers, url, token)) {
      return refuse(response, 401, 'This window has lost its access. Open the address that MarcDesk printed.');
    }
    response.setHeader('Cache-Control', 'no-store');
    response.setHeader('X-Content-Type-Options', 'nosniff');
    const name = url.searchParams.get('name') ?? '';
    switch (`${request.method} ${url.pathname}`) {
      case 'POST /api/call':
        return answer(response, service.call(await readCall(request)));
      case 'POST /api/upload':
        return answer(response, { ok: true, value: await files.receive(request, name) });
      case 'POST /api/output':
        return answer(response, { ok: true, value: files.reserve(name) });
      case 'GET /api/download':
        return files.send(response, url.searchParams.get('file') ?? '');
      default:
        return refuse(response, 404, 'There is no such route.');
    }
  }

  // An upload of several gigabytes may outlast Node's default time limit.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    serve(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else sendFailure(response, 400, error);
    });
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const cause = errorCode(error) === 'EADDRINUSE' ? 'another program is using it' : messageOf(error);
    throw new Failure('refused', `Port ${port} cannot be used: ${cause}. Choose another with --port.`);
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
      files.close();
    },
  };
}

async function readCall(request: IncomingMessage): Promise<unknown> {
  if (!(Number(request.headers['content-length']) <= MAX_CALL_BYTES)) {
    throw new Failure('usage', 'The request is larger than 64 MB, or of unknown size.');
  }
  return json(request).catch(() => {
    throw new Failure('usage', 'The request is not JSON.');
  });
}

async function answer(response: ServerResponse, result: CallResult | Promise<CallResult>): Promise<void> {
  response.setHeader('Content-Type', 'application/json');
  // Browsers give up on a silent request, and an import can take minutes. JSON may begin with spaces.
  const heartbeat = setInterval(() => response.write(' '), HEARTBEAT_MS);
  try {
    response.end(JSON.stringify(await result));
  } finally {
    clearInterval(heartbeat);
  }
}

/** The window's own files hold nothing of the catalog, and are served without the token. */
async function sendPage(response: ServerResponse, folder: string, url: URL): Promise<void> {
  const page = pageAt(folder, url.pathname);
  const body = page && (await readFile(page.path).catch(() => undefined));
  if (!page || !body) return refuse(response, 404, 'There is no such page.');
  response.writeHead(200, page.headers).end(body);
}

function refuse(response: ServerResponse, status: number, message: string): void {
  sendFailure(response, status, new Failure('refused', message));
}

function sendFailure(response: ServerResponse, status: number, error: unknown): void {
  const result: CallResult = { ok: false, failure: describeFailure(error) };
  response.writeHead(status, { 'Content-Type': 'application/json', Connection: 'close' }).end(JSON.stringify(result));
}
