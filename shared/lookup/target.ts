import { z } from 'zod';
import shipped from '#resources/targets/targets.json' with { type: 'json' };
import { Failure } from '#shared/api/failure.ts';
import { defineSetting } from '#shared/catalog/setting.ts';
import { encodingNamed } from '#shared/exchange/encodings.ts';

export const INDEXES = ['isbn', 'issn', 'lccn', 'title', 'author', 'subject', 'any'] as const;
export type Index = (typeof INDEXES)[number];
export type Protocol = 'z3950' | 'sru';

export interface Address {
  protocol: Protocol;
  url: URL;
  host: string;
  port: number;
  /** Z39.50 only. Several are joined by + in the address. */
  databases: string[];
}

const PORTS: Record<string, number> = { 'z3950:': 210, 'http:': 80, 'https:': 443 };
const FORMS = 'z3950://HOST:PORT/DATABASE, or an SRU address that begins with http:// or https://';

/** Also takes the `HOST:PORT/DATABASE` of library directories. Throws a `usage` failure that never repeats a password. */
export function addressOf(text: string): Address {
  const written = text.trim().replace(/^(z39\.50[rs]?:\/\/|tcp:)/i, 'z3950://');
  const url = URL.parse(written.includes('://') ? written : `z3950://${written}`);
  const usual = url && PORTS[url.protocol];
  if (!url?.hostname || !usual) throw new Failure('usage', `A target's address is ${FORMS}.`);
  if (url.username || url.password || url.searchParams.has('x-password')) {
    throw new Failure('usage', 'Leave the login out of the address, and give it as the user name and password.');
  }
  const place = { url, host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port || usual) };
  if (url.protocol !== 'z3950:') return { ...place, protocol: 'sru', databases: [] };
  const databases = url.pathname.slice(1).replace(/\/$/, '').split('+').filter(Boolean).map(unescaped);
  if (databases.length === 0) throw new Failure('usage', `The address has no database. It is ${FORMS}.`);
  return { ...place, protocol: 'z3950', databases };
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const BIB1: Record<Index, string> = {
  isbn: '1=7',
  issn: '1=8',
  lccn: '1=9',
  title: '1=4',
  author: '1=1003',
  subject: '1=21',
  any: '1=1016',
};
const CQL: Record<Index, string> = {
  isbn: 'bath.isbn',
  issn: 'bath.issn',
  lccn: 'bath.lccn',
  title: 'dc.title',
  author: 'dc.creator',
  subject: 'dc.subject',
  any: 'cql.serverChoice',
};

/** Bib-1 attributes, or a CQL index. An authority is the record of a name, and has no author. */
export function usualIndex(protocol: Protocol, kind: Target['kind'], index: Index): string {
  if (kind === 'authority' && index === 'author') return protocol === 'sru' ? 'bath.name' : '1=1002';
  return (protocol === 'sru' ? CQL : BIB1)[index];
}

const INDEX_FORMS: Record<Protocol, [pattern: RegExp, fault: string]> = {
  z3950: [/^((@attr +)?\d=\d{1,5} *)+$/, 'A Z39.50 index is a list of attributes, such as 1=4 4=6.'],
  sru: [
    /^[A-Za-z][\w.-]*( (all|any|adj|exact|==?))?$/,
    'An SRU index is a name, perhaps with a relation: dc.title all.',
  ],
};

export const targetInput = z
  .strictObject({
    name: z.string().trim().min(1, 'Give the target a name.').max(100),
    url: z.string().trim().max(2000),
    kind: z.enum(['bib', 'authority']).default('bib'),
    /** The password is in the key store, under `secretName`. */
    user: z.string().max(200).default(''),
    syntax: z.enum(['marc21', 'unimarc']).default('marc21'),
    /** Of a Z39.50 server's records and search terms. When it is empty, each record's own bytes tell. */
    encoding: z
      .string()
      .refine((name) => !name || encodingNamed(name), 'This is not an encoding that MarcDesk reads.')
      .default(''),
    seconds: z.number().min(0.1, 'Wait at least a second.').max(300, 'Wait at most 300 seconds.').default(20),
    /** The name of a recipe that each record goes through on its way in. */
    recipe: z.string().max(100).optional(),
    /** Whether it is ticked when the screen is first opened. */
    chosen: z.boolean().default(true),
    indexes: z.partialRecord(z.enum(INDEXES), z.string().trim().max(100)).default({}),
  })
  .superRefine(({ url, indexes }, context) => {
    try {
      const [pattern, message] = INDEX_FORMS[addressOf(url).protocol];
      for (const [index, text] of Object.entries(indexes)) {
        if (text && !pattern.test(text)) context.addIssue({ code: 'custom', path: ['indexes', index], message });
      }
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      context.addIssue({ code: 'custom', path: ['url'], message: error.message });
    }
  });
export type Target = z.output<typeof targetInput>;

export const targetsSetting = defineSetting<Target[]>({
  key: 'targets',
  description: 'The Z39.50 and SRU servers that copy cataloging can search, in order of preference.',
  schema: z
    .array(targetInput)
    .refine(
      (targets) => new Set(targets.map(({ name }) => name.toLowerCase())).size === targets.length,
      'Two targets have the same name.',
    ),
  fallback: shipped.map((target) => targetInput.parse(target)),
});

/** A password belongs to a user at a server, so a changed address, or a catalog from elsewhere, cannot redirect it. */
export function secretName({ url, user }: Pick<Target, 'url' | 'user'>): string {
  const { host, port } = addressOf(url);
  return `lookup ${user} ${host} ${port}`;
}
