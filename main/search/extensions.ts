import type { SearchExtension } from './extension.ts';

// These files import this folder in turn, so their exports are read on use and not while the modules load.
const modules = import.meta.glob<{ search: SearchExtension }>('../*/search.ts', { eager: true });
let gathered: SearchExtension[] | undefined;

/** All that the features add to searching. */
export function searchExtensions(): SearchExtension[] {
  gathered ??= Object.values(modules).map(({ search }) => search);
  return gathered;
}
