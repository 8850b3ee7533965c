import table from '#resources/authority/headings.json' with { type: 'json' };
import { type Entry, isMarcSchema } from '#shared/catalog/entry.ts';
import { type DataField, isDataField, type Subfield } from '#shared/marc/record.ts';
import { bare } from '#shared/marc/simple/punctuation.ts';
import { tagNumber } from '#shared/marc/tags.ts';
import { BOUNDARY, nacoText } from './naco.ts';
import { authorityThesaurus, subjectThesaurus, type Thesaurus } from './thesaurus.ts';

export type MarcSchema = 'marc21' | 'unimarc';
export type Described = Pick<Entry, 'kind' | 'schema' | 'record'>;

export const TYPE_LABELS = {
  person: 'Person',
  family: 'Family',
  body: 'Corporate body',
  meeting: 'Meeting',
  title: 'Title',
  'name-title': 'Name and title',
  event: 'Event',
  period: 'Period',
  topic: 'Topic',
  place: 'Place',
  genre: 'Genre or form',
  medium: 'Medium of performance',
  subdivision: 'Subdivision',
} as const;
export type HeadingType = keyof typeof TYPE_LABELS;

/** What a heading is there for. `reference` is a see-also in an authority; `form` is its 1XX or a 4XX. */
export type Use = 'name' | 'subject' | 'series' | 'reference' | 'form';

export interface Heading {
  schema: MarcSchema;
  field: DataField;
  fieldIndex: number;
  use: Use;
  /** The type that the tag gives, which is what must agree. `headingType` tells families and works apart. */
  type: HeadingType;
  thesaurus: Thesaurus;
  /** Where the heading's own subfields are in the field: no relators, links or volume numbers. */
  positions: number[];
  key: string;
  /** The key with none, one, two... of its subdivisions, each with the number of `positions` that it covers. */
  levels: { key: string; length: number }[];
}

interface TagGroup {
  use: Use;
  outside: string;
  tags: Partial<Record<string, HeadingType>>;
}

interface SchemaRules {
  subdivisions: string;
  /** The subfields that may hold an authority's number. */
  hints: string;
  relation: string;
  /** The first digit of an authority's preferred heading. */
  preferred: string;
  types: Partial<Record<string, HeadingType>>;
  outside: Partial<Record<HeadingType, string>> & { other: string };
  bib: TagGroup[];
}

export const RULES = table as Record<MarcSchema, SchemaRules>;

type Controlled = { group: TagGroup; type: HeadingType };

/** By the number of a bibliographic tag. */
function controlledTags(schema: MarcSchema): (Controlled | undefined)[] {
  const tags = new Array<Controlled | undefined>(1001).fill(undefined);
  for (const group of RULES[schema].bib) {
    for (const [tag, type] of Object.entries(group.tags)) tags[tagNumber(tag)] = type && { group, type };
  }
  return tags;
}
const [MARC21_TAGS, UNIMARC_TAGS] = [controlledTags('marc21'), controlledTags('unimarc')];

function controlled(schema: MarcSchema, tag: string): Controlled | undefined {
  const number = tagNumber(tag);
  return number < 0 ? undefined : (schema === 'marc21' ? MARC21_TAGS : UNIMARC_TAGS)[number];
}

/** The bibliographic tags that serve the same purpose as this one, such as 700, 710, 711 and 730. */
export function tagGroup(schema: MarcSchema, tag: string): TagGroup | undefined {
  return controlled(schema, tag)?.group;
}

/** The headings that link to authorities: a bibliographic record's access points, or an authority's see-alsos. */
export function controlledHeadings(entry: Described): Heading[] {
  const headings: Heading[] = [];
  if (entry.kind !== 'bib' && entry.kind !== 'authority') return headings;
  for (let at = 0; at < entry.record.fields.length; at++) {
    const heading = headingAt(entry, at);
    if (heading?.key) headings.push(heading);
  }
  return headings;
}

/** The controlled heading in a field. Its key is empty while nothing is typed in it. */
export function headingAt({ kind, schema, record }: Described, fieldIndex: number): Heading | undefined {
  const field = record.fields[fieldIndex];
  if (!field || !isMarcSchema(schema) || !isDataField(field)) return undefined;
  if (kind === 'authority') {
    const heading = field.tag[0] === '5' ? authorityField(schema, field, fieldIndex, 'reference') : undefined;
    // A name is the same in every thesaurus; a subject's references stay within its own.
    if (heading && !isName(heading.type)) heading.thesaurus = authorityThesaurus(schema, record);
    return heading;
  }
  const found = kind === 'bib' ? controlled(schema, field.tag) : undefined;
  if (!found) return undefined;
  const { group, type } = found;
  const heading = read(schema, field, fieldIndex, group.use, type, group.outside);
  if (group.use === 'subject') heading.thesaurus = subjectThesaurus(schema, field);
  return heading;
}

/** A 1XX, 4XX or 5XX of an authority (in UNIMARC 2XX, 4XX or 5XX). */
export function authorityField(
  schema: MarcSchema,
  field: DataField,
  fieldIndex: number,
  use: Use = 'form',
): Heading | undefined {
  const type = RULES[schema].types[field.tag.slice(1)];
  return type && read(schema, field, fieldIndex, use, type, '');
}

function read(
  schema: MarcSchema,
  field: DataField,
  fieldIndex: number,
  use: Use,
  type: HeadingType,
  alsoOutside: string,
): Heading {
  const rules = RULES[schema];
  const outside = rules.outside[type] ?? rules.outside.other;
  const positions: number[] = [];
  const levels: Heading['levels'] = [];
  let key = '';
  for (let at = 0; at < field.subfields.length; at++) {
    const { code, value } = field.subfields[at] as Subfield;
    // UNIMARC may build a name and title from embedded fields, each opened by $1.
    if (code === '1' && type === 'name-title') positions.push(at);
    if (code < 'a' || code > 'z' || has(outside, code) || has(alsoOutside, code)) continue;
    const text = nacoText(value, code === 'a');
    if (text && key && has(rules.subdivisions, code)) levels.push({ key, length: positions.length });
    if (text) key = key ? key + BOUNDARY + text : text;
    positions.push(at);
  }
  levels.push({ key, length: positions.length });
  return { schema, field, fieldIndex, use, type, thesaurus: '', positions, key, levels };
}

/** Quicker than `includes` for so few characters. */
function has(codes: string, code: string): boolean {
  for (let at = 0; at < codes.length; at++) if (codes.charCodeAt(at) === code.charCodeAt(0)) return code.length === 1;
  return false;
}

export function isName(type: HeadingType): boolean {
  return ['person', 'family', 'body', 'meeting', 'title', 'name-title'].includes(type);
}

/** The type as a cataloger would name it, which the first indicator and `$t` refine. */
export function headingType({ schema, type, field }: Heading): HeadingType {
  if (schema === 'unimarc') return type === 'body' && field.ind1 === '1' ? 'meeting' : type;
  if (type !== 'title' && isName(type) && field.subfields.some(({ code }) => code === 't')) return 'name-title';
  return type === 'person' && field.ind1 === '3' ? 'family' : type;
}

/** The heading's own subfields, or the first `length` of them. */
export function headingParts({ field, positions }: Heading, length: number = positions.length): Subfield[] {
  return positions.slice(0, length).map((at) => field.subfields[at] as Subfield);
}

/** "Art -- History", with no relators and no closing punctuation. */
export function headingText(heading: Heading, length?: number): string {
  const { subdivisions } = RULES[heading.schema];
  let text = '';
  for (const { code, value } of headingParts(heading, length)) {
    const part = value.replace(/[\u0088\u0089\u0098\u009c]/g, '').trim();
    if (part === '' || code === '1') continue;
    if (text === '') text = part;
    else if (subdivisions.includes(code)) text = `${bare(text)} -- ${part}`;
    else text += separator(heading, text, code, part) + part;
  }
  return bare(text);
}

/** UNIMARC stores no punctuation between subfields, though Italian records begin a forename with its comma. */
function separator({ schema, type }: Heading, text: string, code: string, part: string): string {
  if (schema === 'unimarc' && part.startsWith(',')) return '';
  if (schema === 'marc21' || /[,.;:]$/.test(text) || /^[(<]/.test(part)) return ' ';
  return code === 't' || (type === 'body' && code === 'b') ? '. ' : ', ';
}
