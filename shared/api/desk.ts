import { z } from 'zod';
import type { CatalogStatus } from './catalog.ts';
import { fileInput } from './file.ts';
import { method } from './method.ts';
import { backupChoiceInput, type RestoreReport } from './upkeep.ts';

export interface Progress {
  label: string;
  done: number;
  /** 0 when it is not known. */
  total: number;
}

export interface RunningJob extends Progress {
  /** The id of the call. */
  id: string;
  method: string;
  elapsedMs: number;
}

export interface CatalogFolder {
  folder: string;
  catalogs: { name: string; modified: string; bytes: number; open: boolean }[];
}

const openInput = z.union([
  z.object({ name: z.string(), create: z.boolean().default(false) }),
  z.object({ file: fileInput, create: z.boolean().default(false) }),
  z.object({ sample: z.literal(true) }),
]);

/** What belongs to the running program and its user, and not to one catalog. */
export const deskApi = {
  jobs: method('desk.jobs', 'desk', z.object({})).returns<RunningJob[]>(),
  cancel: method('desk.cancel', 'desk', z.object({ id: z.string() })).returns<void>(),
  /** The catalogs in the user's MarcDesk folder. */
  catalogs: method('desk.catalogs', 'desk', z.object({})).returns<CatalogFolder>(),
  /** If the catalog cannot be opened, the one in use stays open. */
  open: method('desk.open', 'desk', openInput).returns<CatalogStatus>(),
  /** Replaces the open catalog with a backup: one from its backup folder by name, or a file. */
  restore: method('desk.restore', 'desk', backupChoiceInput).returns<RestoreReport>(),
  /** Gives a password or key to the host's key store, or with null forgets it. No call gives one back. */
  keepSecret: method(
    'desk.keepSecret',
    'desk',
    z.object({ name: z.string().min(1).max(200), value: z.string().max(4096).nullable() }),
  ).returns<void>(),
  /** `lasting` is false where there is no key store, and secrets are forgotten when the program ends. */
  hasSecret: method('desk.hasSecret', 'desk', z.object({ name: z.string() })).returns<{
    known: boolean;
    lasting: boolean;
  }>(),
  preferences: method('desk.preferences', 'desk', z.object({})).returns<Record<string, unknown>>(),
  prefer: method('desk.prefer', 'desk', z.object({ key: z.string().max(100), value: z.json() })).returns<void>(),
};
