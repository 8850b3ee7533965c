import { Failure } from '#shared/api/failure.ts';
import type { FileHandle } from '#shared/api/file.ts';
import type { Secrets } from './secrets.ts';

export type FileUse = 'read' | 'write' | 'catalog';

/** The files that the user picked, by token. */
export type Grants = Map<string, { path: string; use: FileUse }>;

/** What a host entrusts to a call. */
export interface Access {
  grants: Grants;
  secrets?: Secrets;
}

export function grantedPath(grants: Grants, file: FileHandle, use: FileUse): string {
  const grant = grants.get(file.token);
  if (grant?.use !== use) throw new Failure('missing', `${file.name} is no longer at hand. Choose the file again.`);
  return grant.path;
}
