import { resolve } from 'node:path';
import { z } from 'zod';
import { CATALOG_EXTENSION } from '#main/service/home.ts';

export const launchInput = z.object({
  catalog: z.string().optional(),
  sample: z.boolean(),
  files: z.array(z.string()),
});

/** What a start of the program asks for. */
export type Launch = z.output<typeof launchInput>;

/**
 * Reads a command line. Unpackaged, its first plain argument is the app's own folder.
 * Flags that are not ours belong to Chromium.
 */
export function parseLaunch(argv: readonly string[], packaged: boolean, folder: string): Launch {
  const args = argv.slice(1).flatMap((arg, at, all) => {
    if (all[at - 1] === '--catalog') return [`--catalog=${arg}`];
    return arg === '--catalog' ? [] : [arg];
  });
  const paths = args.filter((arg) => !arg.startsWith('-')).slice(packaged ? 0 : 1);
  const launch = launchOf(paths.map((path) => resolve(folder, path)));
  const named = args.findLast((arg) => arg.startsWith('--catalog='))?.slice('--catalog='.length);
  return { ...launch, ...(named && { catalog: resolve(folder, named) }), sample: args.includes('--sample') };
}

/** Of the files that the desktop hands over, a catalog is opened and the others are offered for import. */
export function launchOf(paths: readonly string[]): Launch {
  const isCatalog = (path: string): boolean => path.toLowerCase().endsWith(CATALOG_EXTENSION);
  return { catalog: paths.findLast(isCatalog), sample: false, files: paths.filter((path) => !isCatalog(path)) };
}
