import { randomUUID } from 'node:crypto';
import { createWriteStream, lstatSync, mkdtempSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, dirname, join, parse } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileFailure } from '#main/catalog/faults.ts';
import { refuseLink } from '#main/service/home.ts';
import type { Service } from '#main/service/service.ts';
import { Failure } from '#shared/api/failure.ts';
import type { FileHandle } from '#shared/api/file.ts';

const MAX_UPLOAD_BYTES = 16 * 2 ** 30;

/** Files come in by upload and go out by name, so the page never supplies a path. */
export class BrowserFiles {
  readonly #service: Service;
  #uploads: string | undefined;

  constructor(service: Service) {
    this.#service = service;
  }

  async receive(request: IncomingMessage, name: string): Promise<FileHandle> {
    if (!(Number(request.headers['content-length']) <= MAX_UPLOAD_BYTES)) {
      throw new Failure(
        'refused',
        `${name} is larger than 16 GB, or of unknown size. Import it with the command line.`,
      );
    }
    this.#uploads ??= mkdtempSync(join(tmpdir(), 'marcdesk-uploads-'));
    const path = join(this.#uploads, randomUUID());
    try {
      await pipeline(request, createWriteStream(path));
    } catch (error) {
      rmSync(path, { force: true });
      throw fileFailure(error, `${name} could not be received`);
    }
    return this.#service.grant(path, 'read', name);
  }

  /** A place in the user's Exports folder. An earlier file of the same name is kept. */
  reserve(wanted: string): FileHandle {
    const { home } = this.#service;
    let path = home.file(wanted, 'Exports');
    const { name, ext } = parse(wanted);
    for (let copy = 2; lstatSync(path, { throwIfNoEntry: false }); copy++) {
      path = join(dirname(path), `${name} (${copy})${ext}`);
    }
    return this.#service.grant(path, 'write');
  }

  async send(response: ServerResponse, token: string): Promise<void> {
    const path = this.#service.pathOf({ token, name: 'The file' }, 'write');
    for (const part of [dirname(path), path]) refuseLink(part);
    const file = await open(path).catch((error: unknown) => {
      throw fileFailure(error, `${basename(path)} cannot be read`);
    });
    const name = encodeURIComponent(basename(path)).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
    response.writeHead(200, {
      'Content-Type': 'application/octet-stream',
      'Content-Length': (await file.stat()).size,
      'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
    });
    await pipeline(file.createReadStream(), response);
  }

  close(): void {
    if (this.#uploads) rmSync(this.#uploads, { recursive: true, force: true });
  }
}
