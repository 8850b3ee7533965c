import { Catalog, type Extensions } from './catalog.ts';
import { type OpenOptions, openDatabase } from './database.ts';
import { updateDerivations } from './derive.ts';
import type { Job } from './job.ts';

/** Opens a catalog ready for use: migrated, and with its derived tables up to date. */
export function openCatalog(path: string, extensions: Extensions, job: Job, options: OpenOptions = {}): Catalog {
  const catalog = new Catalog(openDatabase(path, options), extensions);
  try {
    updateDerivations(catalog, job);
    return catalog;
  } catch (error) {
    catalog.close();
    throw error;
  }
}
