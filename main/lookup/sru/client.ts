import iconv from 'iconv-lite';
import { bodyOf } from '#main/exchange/input/reply.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Search } from '#shared/lookup/search.ts';
import { type Target, usualIndex } from '#shared/lookup/target.ts';
import { type Client, exchange, type Line, oversize, type Reply, Unreachable } from '../client.ts';
import { parseResponse, type SruResponse } from './response.ts';

const MAX_REDIRECTS = 3;
/** "First record position out of range", which some servers say of an empty result. */
const PAST_THE_END = 61;
const STATUS_CAUSES: Record<number, string> = {
  401: 'The server refused the login. Check the user name and password',
  403: 'The server refused access',
  404: 'The server has no such database. Check the address',
  429: 'The server asks for fewer searches. Try again later',
  503: 'The server is busy or down. Try again later',
};

/** SRU 1.1, 1.2 and 2.0, by HTTP GET. */
export function sruClient(line: Line): Client {
  return {
    async ask(search, start, count): Promise<Reply> {
      const url = requestUrl(line, search, start, count);
      const response = await exchange(line, (signal) => get(line, url, signal));
      const { deliveries, first = start } = response;
      const remarks = response.diagnostics.filter(({ code }) => code !== PAST_THE_END).map(({ text }) => text);
      const total = response.total ?? start - 1 + deliveries.length;
      if (deliveries.length === 0 && remarks[0] && (total === 0 || count > 0)) throw new Failure('refused', remarks[0]);
      if (response.total === undefined && deliveries.length === 0 && response.diagnostics.length === 0) {
        throw new Unreachable('The server did not run the search. Check the address.');
      }
      if (first === 1 && start > 2) throw new Failure('refused', 'The server sends only its first page of hits.');
      return { total, deliveries, remarks };
    },
    close() {},
  };
}

export function cqlOf(target: Target, search: Search, within?: string): string {
  if ('join' in search) {
    const text = `${cqlOf(target, search.left, search.join)} ${search.join} ${cqlOf(target, search.right, 'right')}`;
    return within && within !== search.join ? `(${text})` : text;
  }
  const [index, relation] = (target.indexes[search.index] || usualIndex('sru', target.kind, search.index)).split(' ');
  const term = `"${search.text.replace(/["\\*?^]/g, '\\$&')}${search.truncated ? '*' : ''}"`;
  // A bare term is the one form that every server must take.
  if (index === 'cql.serverChoice' && !relation) return term;
  return relation
    ? `${index} ${search.phrase && /all|any/.test(relation) ? 'adj' : relation} ${term}`
    : `${index}=${term}`;
}

/** What the address already says, such as a version or a schema, stands. */
function requestUrl({ target, address }: Line, search: Search, start: number, count: number): URL {
  const url = new URL(address.url);
  const parameters = new Map([['version', '1.1'], ['recordSchema', 'marcxml'], ...url.searchParams]);
  if (!parameters.get('version')?.startsWith('2')) parameters.set('operation', 'searchRetrieve');
  parameters.set('query', cqlOf(target, search)).set('startRecord', String(start)).set('maximumRecords', String(count));
  // Not every server reads + as a space, which is how URLSearchParams writes one.
  url.search = [...parameters]
    .map((pair) => pair.map((text) => encodeURIComponent(text.toWellFormed())).join('='))
    .join('&');
  return url;
}

async function get({ target, password = '' }: Line, start: URL, signal: AbortSignal): Promise<SruResponse> {
  const headers: Record<string, string> = {
    accept: 'application/sru+xml, application/xml, text/xml, */*',
    'user-agent': 'MarcDesk',
  };
  if (target.user) headers.authorization = `Basic ${Buffer.from(`${target.user}:${password}`).toString('base64')}`;
  for (let url = start, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const answer = await fetch(url, { headers, signal, redirect: 'manual' });
    const location = answer.status >= 300 && answer.status < 400 ? answer.headers.get('location') : null;
    if (location) {
      url = redirected(url, location);
      continue;
    }
    const response = parseResponse(await textOf(answer));
    if (response && (answer.ok || response.diagnostics.length > 0)) return response;
    if (answer.ok) throw new Unreachable('The reply is not SRU, or was cut short. Check the address.');
    throw new Unreachable(`${STATUS_CAUSES[answer.status] ?? 'The server could not answer'} (HTTP ${answer.status}).`);
  }
  throw new Unreachable('The server keeps sending the search to another address.');
}

/** Only the server that the user named is asked, so a redirect is followed only within it, or to its HTTPS. */
function redirected(from: URL, location: string): URL {
  const to = URL.parse(location, from);
  if (to && (to.origin === from.origin || (to.protocol === 'https:' && to.hostname === from.hostname && !to.port)))
    return to;
  const place = to ? `${to.origin}${to.pathname}`.slice(0, 200) : 'another address';
  throw new Unreachable(`The server has moved to ${place}. If you trust that address, put it in the target.`);
}

async function textOf(answer: Response): Promise<string> {
  const bytes = await bodyOf(answer);
  if (!bytes) throw oversize();
  const declared =
    /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1] ??
    /charset="?([\w-]+)/i.exec(answer.headers.get('content-type') ?? '')?.[1];
  return iconv.decode(bytes, declared && iconv.encodingExists(declared) ? declared : 'utf-8');
}
