import { timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';

/** Another Host is a page that rebound its own name to this machine; another Origin is another site's script. */
export function isOwnAddress(headers: IncomingHttpHeaders, port: number): boolean {
  const host = `127.0.0.1:${port}`;
  return headers.host === host && (headers.origin === undefined || headers.origin === `http://${host}`);
}

/** The token travels in a header or the URL, and never in a cookie, which every port of 127.0.0.1 would be sent. */
export function hasToken(headers: IncomingHttpHeaders, url: URL, token: string): boolean {
  const given = Buffer.from(headers.authorization?.replace(/^Bearer /, '') ?? url.searchParams.get('token') ?? '');
  const expected = Buffer.from(token);
  return given.length === expected.length && timingSafeEqual(given, expected);
}
