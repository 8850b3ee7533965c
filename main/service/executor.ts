import { existsSync } from 'node:fs';
import type { Catalog } from '#main/catalog/catalog.ts';
import { describeFailure } from '#main/catalog/faults.ts';
import type { Job } from '#main/catalog/job.ts';
import { isPartOfCatalog } from '#main/catalog/location.ts';
import { Notes } from '#main/catalog/notes.ts';
import { openCatalog } from '#main/catalog/open.ts';
import { type CallResult, Failure } from '#shared/api/failure.ts';
import type { CallRequest } from '#shared/api/method.ts';
import { route } from './dispatch.ts';
import { EXTENSIONS, HANDLERS, SETTINGS } from './features.ts';
import { type Grants, grantedPath } from './grants.ts';
import type { Context } from './handler.ts';
import { findSecret, type Secrets } from './secrets.ts';

export interface ExecutorOptions {
  catalogPath: string;
  /** Whether a missing catalog is created. */
  create: boolean;
  home: string;
}

/** Runs API calls on this thread, over a connection of its own. */
export class Executor {
  readonly #options: ExecutorOptions;
  #catalog: Catalog | undefined;
  #notes: Notes | undefined;

  constructor(options: ExecutorOptions) {
    this.#options = options;
  }

  async execute(request: CallRequest, job: Job, grants: Grants, secrets: Secrets = {}): Promise<CallResult> {
    try {
      const { handler, input } = route(HANDLERS, request);
      const context = this.#context(request, job, grants, secrets);
      return { ok: true, value: (await handler.run(context, input)) ?? null };
    } catch (error) {
      const failure = describeFailure(error);
      if (failure.code === 'internal' && process.env.MARCDESK_DEBUG) console.error(error);
      return { ok: false, failure };
    } finally {
      if (this.#catalog?.database.inTransaction) this.#catalog.database.exec('ROLLBACK');
    }
  }

  catalog(job: Job): Catalog {
    const { catalogPath, create } = this.#options;
    this.#catalog ??= openCatalog(catalogPath, EXTENSIONS, job, { create });
    return this.#catalog;
  }

  close(): void {
    this.#notes?.close();
    this.#catalog?.close();
  }

  #context(request: CallRequest, job: Job, grants: Grants, secrets: Secrets): Context {
    const { catalogPath, home } = this.#options;
    const catalog = (): Catalog => {
      const opened = this.catalog(job);
      // A read sees one state of the catalog from start to end.
      if (request.lane === 'read' && !opened.database.inTransaction) opened.database.exec('BEGIN');
      return opened;
    };
    const notes = (): Notes => {
      // Nothing is written beside a file until it has proved to be a catalog.
      this.#notes ??= new Notes(this.catalog(job).path);
      return this.#notes;
    };
    return {
      get catalog() {
        return catalog();
      },
      get notes() {
        return notes();
      },
      catalogIfAny: () => (existsSync(catalogPath) ? catalog() : undefined),
      job,
      home,
      catalogPath,
      secret: (name) => findSecret(secrets, name),
      settings: SETTINGS,
      pathOf(file, use) {
        const path = grantedPath(grants, file, use);
        // Even reading one would drop SQLite's locks on it.
        if (isPartOfCatalog(path, catalogPath)) {
          throw new Failure('refused', `${file.name} is the catalog itself, or a part of it. Choose another file.`);
        }
        return path;
      },
    };
  }
}
