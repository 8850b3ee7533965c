import type { Entry } from '#shared/catalog/entry.ts';
import { isDublinCore } from '#shared/dublin-core/record.ts';
import { recordValues } from '#shared/marc/record.ts';
import { authorsAgree, editionsDiffer, titleKey, titlesAgree, titlesAreClose } from './description.ts';
import { type Identifier, type Identity, identityOf, OCLC_NUMBER } from './identity.ts';
import { keyOf, type Matcher, type Verdict } from './matcher.ts';

interface Keys {
  numbers: number[];
  /** A record with an identifier is filed under the odd number after this one. */
  close: number | undefined;
}

let last: { identity: Identity; keys: Keys } | undefined;

function keysOf(entry: Entry, identity: Identity): Keys {
  // An import asks twice in a row: to match a record, and to index it.
  if (last?.identity === identity) return last.keys;
  const { format, number, identifiers, heading, description } = identity;
  const numbers: number[] = [];
  for (const { label, value } of identifiers) numbers.push(keyOf(format, label, value));
  if (number) numbers.push(keyOf(format, '001', number));
  if (heading) numbers.push(keyOf(format, 'heading', heading));
  const title = entry.kind === 'bib' ? titleKey(description) : undefined;
  last = { identity, keys: { numbers, close: title === undefined ? undefined : keyOf(format, 'title', title) } };
  return last.keys;
}

/** The keys under which the default rule finds a record. */
export function defaultKeys(entry: Entry): number[] {
  if (entry.schema === 'marcdesk') return [];
  const identity = identityOf(entry);
  const { numbers, close } = keysOf(entry, identity);
  const keys = numbers.slice();
  if (close !== undefined) keys.push(close + Math.min(identity.identifiers.length, 1));
  return keys;
}

/** Where possible duplicates are. Two records that both have identifiers are told apart by them. */
export function closeKeys(entry: Entry): number[] {
  const identity = identityOf(entry);
  const { close } = keysOf(entry, identity);
  if (close === undefined) return [];
  return identity.identifiers.length > 0 ? [close] : [close, close + 1];
}

function listed(phrases: string[]): string {
  return phrases.length < 2 ? (phrases[0] ?? '') : `${phrases.slice(0, -1).join(', ')} and ${phrases.at(-1)}`;
}

function sharedIdentifiers(a: Identity, b: Identity): Identifier[] {
  const shared = a.identifiers.filter(({ label, value }) =>
    b.identifiers.some((other) => other.label === label && other.value === value),
  );
  const oneOfEach = shared.filter(({ label }, at) => shared.findIndex((other) => other.label === label) === at);
  const bothAgencies = a.agency !== '' && b.agency !== '';
  if (!a.number || a.number !== b.number || (bothAgencies && a.agency !== b.agency)) return oneOfEach;
  const label = bothAgencies ? 'control number and agency' : 'control number';
  return [{ label, value: a.number, certain: bothAgencies }, ...oneOfEach];
}

/** OCLC lists the numbers of the records that it merged into one in 019 and in 035 $z. */
function absorbed({ record }: Entry, { identifiers }: Identity): boolean {
  const cancelled = [...recordValues(record, '019', 'a'), ...recordValues(record, '035', 'z')];
  const numbers = cancelled.map((text) => text.replace(/^\D*0*/, '').trim());
  return identifiers.some(({ label, value }) => label === OCLC_NUMBER && numbers.includes(value));
}

/** The print and online versions of a title often share an ISBN or ISSN, but never an OCLC number. */
function contradiction(incoming: Entry, existing: Entry, a: Identity, b: Identity): string | undefined {
  const label = a.identifiers.find(({ certain }) => certain)?.label;
  if (!label || !b.identifiers.some((other) => other.label === label)) return undefined;
  return absorbed(incoming, b) || absorbed(existing, a) ? undefined : `the ${label}s differ`;
}

export function possibleDuplicate(a: Identity, b: Identity): Verdict | undefined {
  const [first, second] = [a.description, b.description];
  if (!a.format.endsWith(' bib') || (a.identifiers.length > 0 && b.identifiers.length > 0)) return undefined;
  if (first.date !== second.date || editionsDiffer(first, second) || !titlesAreClose(first, second)) return undefined;
  const authors = first.author !== '' && second.author !== '';
  if (authors && !authorsAgree(first.author, second.author)) return undefined;
  const same = titlesAgree(first, second);
  const agreeing = listed(
    [same && 'title', authors && 'author', first.date && 'date'].filter((name) => name) as string[],
  );
  const why = same ? `Same ${agreeing}` : `A close title${agreeing && `, and the same ${agreeing}`}`;
  // An agency that gave two anonymous works their own numbers has already told them apart.
  const numbered = a.number !== '' && b.number !== '' && a.agency === b.agency;
  const strength = authors || (!numbered && first.author === second.author) ? 'possible' : 'similar';
  return { strength, score: same ? 1 : 0, why: `${why}, but no identifier in common` };
}

function compare(incoming: Entry, existing: Entry): Verdict | undefined {
  const [b, a] = [identityOf(existing), identityOf(incoming)];
  if (a.format !== b.format) return undefined;
  const shared = sharedIdentifiers(a, b);
  const sameHeading = a.heading !== undefined && a.heading === b.heading;
  if (shared.length === 0 && !sameHeading) return possibleDuplicate(a, b);

  const phrases = shared.map(({ label, value }) => `${label} ${value}`);
  const same = `Same ${listed(sameHeading ? [...phrases, 'heading, type and thesaurus'] : phrases)}`;
  // A repository that lists two items has told them apart, though they describe one work.
  if (isDublinCore(incoming.schema) && a.number && b.number && a.number !== b.number)
    return { strength: 'similar', score: shared.length, why: `${same}; the OAI identifiers differ` };
  const agree = sameHeading || titlesAgree(a.description, b.description);
  const names = { authority: 'headings', holdings: 'titles that they belong to' }[incoming.kind as string] ?? 'titles';
  const certain = shared.filter((identifier) => identifier.certain).length;
  const against = agree ? certain === 0 && contradiction(incoming, existing, a, b) : `the ${names} differ`;
  if (certain > 0) return { strength: 'match', score: 1 + certain, why: against ? `${same}; ${against}` : same };
  if (against) return { strength: 'doubtful', score: shared.length + Number(agree), why: `${same}; ${against}` };
  return { strength: 'match', score: 1, why: sameHeading ? same : `${same}; the ${names} agree` };
}

/** Matches by identifiers, and points out possible duplicates among records that have none. */
export const DEFAULT_RULE: Matcher = {
  probes(entry) {
    const keys = entry.schema === 'marcdesk' ? [] : keysOf(entry, identityOf(entry)).numbers.concat(closeKeys(entry));
    return { probes: [{ keys, score: 1 }], threshold: 1 };
  },
  compare,
};
