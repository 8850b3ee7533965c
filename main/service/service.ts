import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { z } from 'zod';
import { describeFailure } from '#main/catalog/faults.ts';
import { type CatalogStatus, catalogApi } from '#shared/api/catalog.ts';
import { deskApi, type RunningJob } from '#shared/api/desk.ts';
import { type CallResult, Failure, unwrap } from '#shared/api/failure.ts';
import type { FileHandle } from '#shared/api/file.ts';
import type { CallRequest, InputOf, Method, OutputOf, ParsedInputOf } from '#shared/api/method.ts';
import { type RestoreReport, upkeepApi } from '#shared/api/upkeep.ts';
import { route } from './dispatch.ts';
import { type Access, type FileUse, type Grants, grantedPath } from './grants.ts';
import { Home } from './home.ts';
import { findSecret, type KeyStore, memoryKeyStore } from './secrets.ts';
import { CatalogWorkers } from './workers.ts';

export interface ServiceOptions {
  /** The path of the built worker.cjs. */
  workerScript: string;
  /** By default, the catalog that the window last opened. */
  catalogPath?: string;
  /** Whether that catalog is created if it is missing. */
  create?: boolean;
  home?: Home;
  keyStore?: KeyStore;
  /** For a host that makes one call at a time, which is then spared the start of a thread for each lane. */
  oneThread?: boolean;
}

const FIRST_BACKUP_MS = 60_000;
const BACKUP_WATCH_MS = 15 * 60_000;

const requestInput = z.object({
  id: z.string(),
  method: z.string(),
  lane: z.enum(['read', 'write', 'task', 'desk']),
  input: z.unknown(),
});

/** The API, as a host sees it. A host adds only transport, file picking and menus. */
export class Service {
  readonly home: Home;
  readonly #script: string;
  readonly #oneThread: boolean;
  readonly #grants: Grants = new Map();
  readonly #keyStore: KeyStore;
  #backupTimer: NodeJS.Timeout | undefined;
  #workers: CatalogWorkers;
  /** The catalog that is being opened, which may take a while if its indexes are rebuilt. */
  #opening: CatalogWorkers | undefined;

  readonly #deskHandlers = [
    answer(deskApi.jobs, () => this.jobs()),
    answer(deskApi.cancel, ({ id }) => this.cancel(id)),
    answer(deskApi.open, (input) => this.#choose(input)),
    answer(deskApi.restore, (choice) => this.#restore(choice)),
    answer(deskApi.keepSecret, async ({ name, value }) => {
      const { [name]: _, ...others } = await this.#keyStore.read();
      await this.#keyStore.write(value === null ? others : { ...others, [name]: value });
    }),
    answer(deskApi.hasSecret, async ({ name }) => ({
      known: findSecret(await this.#keyStore.read(), name) !== undefined,
      lasting: await this.#keyStore.lasting(),
    })),
    answer(deskApi.preferences, () => this.home.preferences()),
    answer(deskApi.prefer, ({ key, value }) => this.home.prefer(key, value)),
    answer(deskApi.catalogs, () => ({
      folder: this.home.path,
      catalogs: this.home.catalogs().map(({ path, ...file }) => ({ ...file, open: path === this.catalogPath })),
    })),
  ];

  constructor({
    workerScript,
    catalogPath,
    create = false,
    home = new Home(),
    keyStore,
    oneThread = false,
  }: ServiceOptions) {
    this.#keyStore = keyStore ?? memoryKeyStore();
    this.home = home;
    this.#script = workerScript;
    this.#oneThread = oneThread;
    // A remembered catalog that has gone (an unplugged drive) is reported, never replaced by an empty one.
    const remembered = catalogPath === undefined && home.lastCatalog() !== undefined;
    this.#workers = this.#start(resolve(catalogPath ?? home.defaultCatalog()), create && !remembered);
  }

  get catalogPath(): string {
    return this.#workers.catalogPath;
  }

  /** Answers a request from a window, whatever its shape. It never throws. */
  async call(raw: unknown): Promise<CallResult> {
    try {
      const parsed = requestInput.safeParse(raw);
      if (!parsed.success) throw new Failure('usage', 'The request is not a call of the MarcDesk API.');
      const request = parsed.data;
      if (request.lane !== 'desk') return await this.#workers.call(request.lane, request, await this.#access(request));
      const { handler, input } = route(this.#deskHandlers, request);
      return { ok: true, value: (await handler.run(input)) ?? null };
    } catch (error) {
      return { ok: false, failure: describeFailure(error) };
    }
  }

  /** A typed call from the host itself. It throws a `Failure`. */
  async run<M extends Method>(method: M, input: InputOf<M>): Promise<OutputOf<M>> {
    return unwrap(await this.call(requestFor(method, input))) as OutputOf<M>;
  }

  /** Lets calls use a file that the user picked. `name` is what messages call it. */
  grant(path: string, use: FileUse, name: string = basename(path)): FileHandle {
    const token = randomUUID();
    this.#grants.set(token, { path: resolve(path), use });
    return { token, name };
  }

  pathOf(file: FileHandle, use: FileUse): string {
    return grantedPath(this.#grants, file, use);
  }

  jobs(): RunningJob[] {
    return [...this.#workers.jobs(), ...(this.#opening?.jobs() ?? [])];
  }

  cancel(id: string): void {
    this.#workers.cancel(id);
    this.#opening?.cancel(id);
  }

  /** Switches to another catalog, but only once it has opened. */
  async open(path: string, create: boolean): Promise<CatalogStatus> {
    this.#requireIdle();
    const next = this.#start(resolve(path), create);
    this.#opening = next;
    const result = await next.call('read', requestFor(catalogApi.status, {}), { grants: new Map() });
    this.#opening = undefined;
    const unused = result.ok ? this.#workers : next;
    if (result.ok) this.#workers = next;
    await unused.close();
    return unwrap(result) as CatalogStatus;
  }

  /** The sample is a catalog of its own, so that trying it leaves the user's catalog alone. */
  async openSample(): Promise<CatalogStatus> {
    await this.open(this.home.catalog('Sample'), true);
    await this.run(catalogApi.fillSample, {});
    return this.run(catalogApi.status, {});
  }

  /** For a host that stays open: sees soon, and then from time to time, whether a backup is due. */
  keepBackups(delay: number = FIRST_BACKUP_MS): void {
    this.#backupTimer = setTimeout(() => {
      // The backup screen shows how old the last one is; a failure here must not interrupt anyone.
      this.run(upkeepApi.backUpIfDue, {}).catch(() => {});
      this.keepBackups(BACKUP_WATCH_MS);
    }, delay).unref();
  }

  close(): Promise<void> {
    clearTimeout(this.#backupTimer);
    return this.#workers.close();
  }

  async #choose(input: ParsedInputOf<typeof deskApi.open>): Promise<CatalogStatus> {
    // The sample is not remembered: the next start, and the command line, go back to the user's own catalog.
    if ('sample' in input) return this.openSample();
    const path = 'file' in input ? this.pathOf(input.file, 'catalog') : this.home.catalog(input.name);
    if (input.create && existsSync(path)) {
      throw new Failure('refused', `${basename(path)} already exists. Open it, or choose another name.`);
    }
    const status = await this.open(path, input.create);
    this.home.rememberCatalog(path);
    return status;
  }

  /** The threads start afresh, because a damaged file has to be closed before it can be moved aside. */
  async #restore(choice: ParsedInputOf<typeof deskApi.restore>): Promise<RestoreReport> {
    this.#requireIdle();
    await this.#workers.close();
    try {
      return await this.run(upkeepApi.restore, choice);
    } finally {
      await this.#workers.close();
    }
  }

  #requireIdle(): void {
    const [job] = this.jobs();
    if (!job && !this.#opening) return;
    throw new Failure('refused', `MarcDesk is busy (${job?.label ?? 'opening a catalog'}). Wait for it, or cancel it.`);
  }

  #start(catalogPath: string, create: boolean): CatalogWorkers {
    if (create && dirname(catalogPath) === this.home.path) mkdirSync(this.home.path, { recursive: true });
    return new CatalogWorkers(this.#script, { catalogPath, create, home: this.home.path }, this.#oneThread);
  }

  /** Quick reads open no files and reach no server, and are spared the copying. */
  async #access({ lane }: CallRequest): Promise<Access> {
    return lane === 'read' ? { grants: new Map() } : { grants: this.#grants, secrets: await this.#keyStore.read() };
  }
}

function requestFor<M extends Method>({ name, lane }: M, input: InputOf<M>): CallRequest {
  return { id: randomUUID(), method: name, lane, input };
}

function answer<M extends Method>(
  method: M,
  run: (input: ParsedInputOf<M>) => OutputOf<M> | Promise<OutputOf<M>>,
): { method: Method; run(input: never): unknown } {
  return { method, run };
}
