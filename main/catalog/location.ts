import { existsSync, realpathSync, statfsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const SYNCED_FOLDER =
  /[\\/](OneDrive|Dropbox|Google ?Drive|My Drive|Shared drives|iCloud ?Drive|Mobile Documents|CloudStorage|Nextcloud|ownCloud|Box Sync)( [-(][^\\/]*)?[\\/]/i;

/** Linux's numbers for NFS, SMB, CIFS, SMB2, AFS and 9P. */
const NETWORK_FILE_SYSTEMS = new Set([0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x5346414f, 0x01021997]);

/** SQLite's locks do not reach across a network, and a sync client copies the file and its log at different moments. */
export function unsafePlace(path: string, fileSystem?: number): string | undefined {
  const unc = /^\\\\(?![?.]\\[a-z]:)/i.test(path);
  if (unc || (fileSystem !== undefined && NETWORK_FILE_SYSTEMS.has(fileSystem))) return 'on a network share';
  const service = SYNCED_FOLDER.exec(path)?.[1];
  return service && `in a synced folder (${service})`;
}

export function locationWarning(catalogPath: string): string | undefined {
  let place: string | undefined;
  try {
    // On Windows this also turns a mapped drive into the name of its share.
    const folder = realpathSync.native(dirname(catalogPath));
    place = unsafePlace(`${folder}/`, process.platform === 'linux' ? statfsSync(folder).type >>> 0 : undefined);
  } catch {
    place = unsafePlace(catalogPath);
  }
  return (
    place &&
    `This catalog is ${place}, where it can be damaged. Move it to this computer's own disk, and keep only backups there.`
  );
}

/** Whether a path leads to the catalog, its log or its drafts, which need not exist yet. */
export function isPartOfCatalog(path: string, catalogPath: string): boolean {
  const [file, catalog] = [realPath(path), realPath(catalogPath)];
  return file.startsWith(catalog) && /^(-desk)?(-wal|-shm|-journal)?$/.test(file.slice(catalog.length));
}

function realPath(path: string): string {
  try {
    return existsSync(path) ? realpathSync.native(path) : join(realpathSync.native(dirname(path)), basename(path));
  } catch {
    return path;
  }
}
