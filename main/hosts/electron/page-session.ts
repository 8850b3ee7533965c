import { readFile } from 'node:fs/promises';
import { protocol, session } from 'electron';
import { pageAt } from '../pages.ts';
import { isOwnPage, isPermitted, SCHEME } from './policy.ts';

/** This must run before the app is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

/** Serves the built window from `folder`, and takes from the page all that it does not need. */
export function prepareSession(folder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const page = isOwnPage(url) ? pageAt(folder, new URL(url).pathname) : undefined;
    const body = page && (await readFile(page.path).catch(() => undefined));
    return page && body ? new Response(body, { headers: page.headers }) : new Response('Not found', { status: 404 });
  });
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler((_, permission, origin) => isPermitted(permission, origin));
  defaultSession.setPermissionRequestHandler((_, permission, answer, { requestingUrl }) =>
    answer(isPermitted(permission, requestingUrl)),
  );
  // The spell checker would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
}
