import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { Failure } from '#shared/api/failure.ts';
import { checkedFileName } from '#shared/exchange/file-name.ts';

export const CATALOG_EXTENSION = '.marcdesk';

interface Memory {
  lastCatalog?: string;
  preferences?: Record<string, unknown>;
}

/** The user's MarcDesk folder: their catalogs, their exports and their preferences. It is made when first written to. */
export class Home {
  readonly path: string;

  constructor(path: string = process.env.MARCDESK_HOME || join(homedir(), 'MarcDesk')) {
    this.path = resolve(path);
  }

  /** The path for a file that the user named, which is always inside this folder. */
  file(name: string, ...folders: string[]): string {
    const folder = join(this.path, ...folders);
    const path = join(folder, checkedFileName(name));
    mkdirSync(folder, { recursive: true });
    if (folder !== this.path) refuseLink(folder);
    return path;
  }

  catalog(name: string): string {
    const path = this.file(name.endsWith(CATALOG_EXTENSION) ? name : checkedFileName(name) + CATALOG_EXTENSION);
    refuseLink(path);
    return path;
  }

  catalogs(): { path: string; name: string; modified: string; bytes: number }[] {
    if (!statSync(this.path, { throwIfNoEntry: false })) return [];
    return readdirSync(this.path, { withFileTypes: true })
      .filter((file) => file.isFile() && file.name.endsWith(CATALOG_EXTENSION))
      .map(({ name }) => {
        const path = join(this.path, name);
        const { mtime, size } = statSync(path);
        return { path, name, modified: mtime.toISOString(), bytes: size };
      });
  }

  /** The catalog that the window opens. */
  defaultCatalog(): string {
    return this.lastCatalog() ?? join(this.path, `Library${CATALOG_EXTENSION}`);
  }

  lastCatalog(): string | undefined {
    return this.#recall().lastCatalog;
  }

  rememberCatalog(path: string): void {
    this.#remember({ ...this.#recall(), lastCatalog: path });
  }

  preferences(): Record<string, unknown> {
    return this.#recall().preferences ?? {};
  }

  prefer(key: string, value: unknown): void {
    this.#remember({ ...this.#recall(), preferences: { ...this.preferences(), [key]: value } });
  }

  #recall(): Memory {
    try {
      return { ...JSON.parse(readFileSync(join(this.path, 'preferences.json'), 'utf8')) };
    } catch {
      // Preferences that are missing or damaged must not keep the program from starting.
      return {};
    }
  }

  #remember(memory: Memory): void {
    const path = this.file('preferences.json');
    const partial = `${path}.${process.pid}.part`;
    writeFileSync(partial, JSON.stringify(memory, null, 2));
    renameSync(partial, path);
  }
}

/** What the window names must be in the MarcDesk folder, and a link may lead anywhere. */
export function refuseLink(path: string): void {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  throw new Failure('refused', `${path} is a link to another place, and the window does not follow links.`);
}
