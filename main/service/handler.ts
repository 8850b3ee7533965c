import type { Catalog, Extensions } from '#main/catalog/catalog.ts';
import type { Job } from '#main/catalog/job.ts';
import type { Notes } from '#main/catalog/notes.ts';
import type { FileHandle } from '#shared/api/file.ts';
import type { Method, OutputOf, ParsedInputOf } from '#shared/api/method.ts';
import type { Setting } from '#shared/catalog/setting.ts';

/** What a folder of main/ adds to the service. Each `main/FOLDER/feature.ts` exports one as `feature`. */
export interface Feature extends Partial<Extensions> {
  handlers?: readonly Handler[];
  settings?: readonly Setting[];
}

export interface Context {
  /** Opened when it is first used, so a method that needs no catalog asks for none. */
  readonly catalog: Catalog;
  /** For methods that work without a catalog but honour its settings if there is one. */
  catalogIfAny(): Catalog | undefined;
  readonly notes: Notes;
  readonly job: Job;
  /** The user's MarcDesk folder. It may not exist yet. */
  readonly home: string;
  /** Where the catalog is, whether or not it can be opened. */
  readonly catalogPath: string;
  /** A password or key from the host's key store or the environment. Quick reads are given none from the store. */
  secret(name: string): string | undefined;
  /** The settings that the features declare. */
  readonly settings: readonly Setting[];
  /** The path behind a file that the host handed out for that use. */
  pathOf(file: FileHandle, use: 'read' | 'write'): string;
}

export interface Handler {
  method: Method;
  run(context: Context, input: never): unknown;
}

export function handle<M extends Method>(
  method: M,
  run: (context: Context, input: ParsedInputOf<M>) => OutputOf<M> | Promise<OutputOf<M>>,
): Handler {
  return { method, run };
}
