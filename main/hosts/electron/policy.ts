/** What the page may do. Everything that is not named here is denied. */

export const SCHEME = 'marcdesk';
export const PAGE_URL = `${SCHEME}://app/`;

const PERMISSIONS = new Set(['clipboard-read', 'clipboard-sanitized-write']);

export function isOwnPage(url: string | undefined): boolean {
  const parsed = URL.parse(url ?? '');
  return parsed?.protocol === `${SCHEME}:` && parsed.host === 'app';
}

/** A record's 856 can hold anything, and the system would run a `file:` link. */
export function opensOutside(url: string): boolean {
  const protocol = URL.parse(url)?.protocol;
  return protocol === 'http:' || protocol === 'https:';
}

export function isPermitted(permission: string, url: string | undefined): boolean {
  return PERMISSIONS.has(permission) && isOwnPage(url);
}

/** A thread cannot start from inside the app's archive, so the worker is unpacked beside it. */
export function unpackedPath(path: string): string {
  return path.replace(/([\\/])app\.asar([\\/])/, '$1app.asar.unpacked$2');
}
