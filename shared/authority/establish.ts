import type { Entry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { dayStamp } from '#shared/editor/templates.ts';
import { controlValue, type DataField, type Field, recordValues, type Subfield } from '#shared/marc/record.ts';
import { bare } from '#shared/marc/simple/punctuation.ts';
import { isJurisdiction, withoutClosingMark } from './flip.ts';
import {
  type Described,
  type Heading,
  type HeadingType,
  headingParts,
  isName,
  type MarcSchema,
  RULES,
  type Use,
} from './heading.ts';
import { nacoText } from './naco.ts';
import { THESAURI, type Thesaurus } from './thesaurus.ts';

/** What a new authority is made from. */
export interface Proposal {
  schema: MarcSchema;
  /** Its 1XX (UNIMARC 2XX). */
  heading: DataField;
  thesaurus: Thesaurus;
  /** What the heading is wanted for. */
  use: Use;
  /** For a series: whether its parts have numbers. */
  numbered?: boolean;
  /** Its 4XX, 5XX and notes. */
  fields: DataField[];
  provisional: boolean;
  /** The language of cataloging. */
  language: string;
}

const UNIMARC_ENTITIES: Partial<Record<HeadingType, string>> = {
  person: 'a',
  body: 'b',
  place: 'c',
  family: 'e',
  title: 'f',
  'name-title': 'h',
  topic: 'j',
  genre: 'l',
};

export function plainField(tag: string, pairs: Record<string, string | undefined>, indicators = '  '): DataField {
  const subfields = Object.entries(pairs).flatMap(([code, value]) => (value ? [{ code, value }] : []));
  return { tag, ind1: indicators.charAt(0), ind2: indicators.charAt(1), subfields };
}

export function preferredTag(schema: MarcSchema, type: HeadingType): string {
  const { preferred, types } = RULES[schema];
  return preferred + Object.keys(types).find((ending) => types[ending] === type);
}

/** The first `length` subfields of a heading as the preferred heading of an authority. */
export function preferredField(heading: Heading, length: number): DataField {
  const { schema, field, use } = heading;
  const type = isJurisdiction(heading) ? 'place' : heading.type;
  const parts = headingParts(heading, length).filter(({ value }) => value.trim() !== '');
  const closed = (part: Subfield, at: number): Subfield =>
    schema === 'marc21' && at === parts.length - 1 ? { ...part, value: withoutClosingMark(part.value, type) } : part;
  const made = { tag: preferredTag(schema, type), ind1: ' ', ind2: ' ', subfields: parts.map(closed) };
  if (schema === 'unimarc') {
    return { ...made, ind1: type === 'body' ? field.ind1 : ' ', ind2: /person|body/.test(type) ? field.ind2 : ' ' };
  }
  if (type !== 'title') return { ...made, ind1: isName(type) ? field.ind1 : ' ' };
  const count = use === 'series' || use === 'reference' ? field.ind2 : field.ind1;
  return { ...made, ind2: /\d/.test(count) ? count : '0' };
}

/** A proposal for a heading of a record: its main part, or with `whole` its subdivisions too. */
export function proposalFor(source: Described, heading: Heading, whole = false): Proposal {
  const { schema, use, thesaurus, levels, field } = heading;
  const length = (whole || use === 'reference' ? levels.at(-1) : levels[0])?.length ?? 0;
  const language =
    schema === 'marc21'
      ? recordValues(source.record, '040', 'b')[0]
      : recordValues(source.record, '100', 'a')[0]?.slice(...(source.kind === 'bib' ? [22, 25] : [9, 12]));
  return {
    schema,
    heading: preferredField(heading, length),
    thesaurus,
    use,
    numbered: field.subfields.some(({ code }) => code === 'v'),
    fields: source.kind === 'bib' ? [citation(source, heading)] : [],
    provisional: false,
    language: /^[a-z]{3}$/.test(language ?? '') ? (language as string) : 'eng',
  };
}

/** A 670 (UNIMARC 810) that cites the record in hand, with the name as its statement of responsibility gives it. */
function citation(source: Described, heading: Heading): DataField {
  const { record, schema } = source;
  const values = (places: string): string[] =>
    places.split(' ').flatMap((place) => recordValues(record, place.slice(0, 3), place.slice(3)));
  const dates =
    schema === 'marc21' ? [...values('264c 260c'), controlValue(record, '008')?.slice(7, 11)] : values('214d 210d');
  const year = /\d{4}/.exec(dates.join(' '))?.[0];
  const name = isName(heading.type) || isJurisdiction(heading);
  const cited =
    (name || schema === 'unimarc' ? '' : 'Work cat.: ') + [titleOf(source), year].filter(Boolean).join(', ');
  const entryWord = ` ${heading.key.split(/[,|]/)[0]} `;
  const statement = values(schema === 'marc21' ? '245c' : '200fg')
    .flatMap((text) => text.split(/\s*;\s*/))
    .find((text) => name && ` ${nacoText(text)} `.includes(entryWord));
  if (schema === 'unimarc') return plainField('810', { a: cited, b: statement });
  const found = statement && `statement of responsibility (${bare(statement)})`;
  return plainField('670', { a: found ? `${cited}:` : cited, b: found });
}

/** The authority record for a proposal. It gets its 001 when it is saved. */
export function establish(proposal: Proposal, agency: string, now: Date = new Date()): Entry {
  const { schema, heading, provisional, language } = proposal;
  const type = RULES[schema].types[heading.tag.slice(1)] ?? 'topic';
  const named = isName(type) || (type === 'place' && proposal.use !== 'subject');
  const thesaurus = proposal.thesaurus || (schema === 'unimarc' || named ? '' : 'local');
  const day = dayStamp(now);
  const sorted = (...fields: Field[]): Field[] =>
    [...fields, heading, ...proposal.fields].sort((a, b) => a.tag.localeCompare(b.tag));
  if (schema === 'unimarc') {
    const leader = `00000nx  ${UNIMARC_ENTITIES[type]}2200000${provisional ? '3' : ' '}  450 `;
    const fields = sorted(
      plainField('100', { a: `${day}${provisional ? 'c' : 'a'}${language}y50      ba0` }),
      ...(thesaurus ? [plainField('152', { b: thesaurus })] : []),
      plainField('801', { b: agency, c: day }, ' 0'),
    );
    return { kind: 'authority', schema, record: { leader, fields } };
  }
  const letter = thesaurus === '' ? 'a' : (THESAURI.find(({ code }) => code === thesaurus)?.fixed ?? 'z');
  const asName = named && letter === 'a';
  const series = proposal.use === 'series';
  const fixed = [
    day.slice(2),
    named ? 'n| a' : '|| a',
    asName ? 'z' : 'n',
    letter,
    series ? (proposal.numbered ? 'aa' : 'ab') : 'nn',
    // 14-16: use as a main or added entry, as a subject, and as a series.
    `${asName ? 'a' : 'b'}a${series ? 'a' : 'b'}n`,
    `${' '.repeat(10)}|`,
    proposal.fields.some(({ tag }) => tag[0] === '4' || tag[0] === '5') ? 'a' : 'n',
    ` a${type === 'person' && heading.ind1 !== '3' ? 'a' : 'n'}`,
    `${provisional ? 'c' : 'a'}     d`,
  ].join('');
  const source = letter === 'z' && thesaurus !== 'other' ? thesaurus : undefined;
  const fields = sorted(
    { tag: '008', value: fixed },
    plainField('040', { a: agency, b: language, e: asName ? 'rda' : undefined, c: agency, f: source }),
  );
  return { kind: 'authority', schema, record: { leader: `00000nz  a2200000${provisional ? 'o' : 'n'}  4500`, fields } };
}
