import { extname, posix, win32 } from 'node:path';

/** The same in both hosts. MUI writes its styles into the page, hence 'unsafe-inline' for styles alone. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

export interface Page {
  path: string;
  headers: Record<string, string>;
}

/** The file of the built window that a URL's path names. It is never outside `folder`, on Windows either. */
export function pageAt(folder: string, urlPath: string, platform: string = process.platform): Page | undefined {
  const name = urlPath === '/' ? '/index.html' : urlPath;
  const type = CONTENT_TYPES[extname(name)];
  // The bundler's names need no escapes, so nothing is decoded and no part may begin with a dot.
  if (!type || !/^(\/[\w-][\w.-]*)+$/.test(name)) return undefined;
  return {
    path: (platform === 'win32' ? win32 : posix).join(folder, name),
    headers: {
      'Content-Type': type,
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
    },
  };
}
