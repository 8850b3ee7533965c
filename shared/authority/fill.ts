import type { Entry } from '#shared/catalog/entry.ts';
import { controlValue, type DataField, type MarcRecord, withField } from '#shared/marc/record.ts';
import {
  type Authority,
  authorityNumbers,
  hintedNumber,
  RELATION_CODES,
  type Relation,
  readAuthority,
  relationOf,
} from './authority.ts';
import { flipField, isPunctuated } from './flip.ts';
import { withFlippedField } from './flip-record.ts';
import { authorityField, controlledHeadings, type Described, type Heading, headingAt, RULES } from './heading.ts';
import { withChoice } from './link.ts';
import { BOUNDARY } from './naco.ts';
import { withThesaurus } from './thesaurus.ts';

/**
 * How many of a heading's subfields an authority stands for: the part that is its heading or a variant, or else the
 * main part and those subdivisions that the authority has too. The rest are kept.
 */
export function coveredLength(heading: Heading, { preferred, variants }: Authority): number {
  if (heading.use === 'reference') return heading.positions.length;
  const levels = heading.levels.toReversed();
  const same = levels.find(({ key }) => [preferred, ...variants].some((form) => form.key === key));
  if (same) return same.length;
  const own = preferred.key.split(BOUNDARY).slice(preferred.levels[0]?.key.split(BOUNDARY).length);
  let covered = 0;
  for (const { key } of heading.levels.slice(1)) {
    const subdivision = key.slice(key.lastIndexOf(BOUNDARY) + 1);
    // The opening letters are enough, since the subdivision may be what was misspelt.
    if (!own.some((part) => part.slice(0, 3) === subdivision.slice(0, 3)) || covered === own.length) break;
    covered++;
  }
  const length = heading.levels[covered]?.length ?? 0;
  const title = heading.positions.findIndex((at) => heading.field.subfields[at]?.code === 't');
  const nameOnly = !preferred.field.subfields.some(({ code }) => code === 't') && preferred.type === heading.type;
  return title > 0 && title < length && nameOnly ? title : length;
}

/** Drops the numbers of other authorities from the part that an authority now stands for. */
function withoutOtherNumbers(heading: Heading, length: number, record: MarcRecord): Heading {
  const numbers = authorityNumbers(record);
  const end = heading.positions[length] ?? heading.field.subfields.length;
  const codes = heading.schema === 'marc21' ? '019' : '39';
  const stays = heading.field.subfields.map(
    ({ code, value }, at) => at >= end || code === '' || !codes.includes(code) || numbers.includes(hintedNumber(value)),
  );
  return {
    ...heading,
    field: { ...heading.field, subfields: heading.field.subfields.filter((_, at) => stays[at]) },
    positions: heading.positions.map((position) => stays.slice(0, position).filter(Boolean).length),
  };
}

/** The field as it is once a person has picked an authority for it, or undefined if that cannot stand there. */
export function filledField(
  entry: Described,
  heading: Heading,
  picked: Described,
  relation?: Relation,
): DataField | undefined {
  const authority = readAuthority(picked);
  if (!authority) return undefined;
  const length = coveredLength(heading, authority);
  const key = heading.levels.find((level) => level.length === length)?.key;
  const known = [authority.preferred, ...authority.variants].some((form) => form.key === key);
  const cleared = known ? heading : withoutOtherNumbers(heading, length, picked.record);
  const field = flipField(cleared, length, authority.preferred, isPunctuated(entry.record));
  if (!field) return undefined;
  if (heading.use === 'reference') return asReference(heading, field, picked.record, relation ?? relationOf(heading));
  return heading.use === 'subject' ? withThesaurus(heading.schema, field, authority.thesaurus) : field;
}

/** Fills a heading from an authority, and notes that a person chose the link. */
export function withAuthority<E extends Entry>(
  entry: E,
  fieldIndex: number,
  picked: Described & { id: number },
  relation?: Relation,
): E | undefined {
  const heading = headingAt(entry, fieldIndex);
  const field = heading && filledField(entry, heading, picked, relation);
  if (!field) return undefined;
  const filled = { ...entry, record: withFlippedField(entry.record, fieldIndex, field) };
  return withChoice(filled, headingAt(filled, fieldIndex) as Heading, picked.id);
}

/** Writes the relation in `$w` (UNIMARC `$5`), whose later positions stay, and the target's 001 in `$9`. */
function asReference(heading: Heading, field: DataField, target: MarcRecord, relation: Relation): DataField {
  const code = RULES[heading.schema].relation;
  const old = field.subfields.find((each) => each.code === code)?.value ?? '';
  const rest = old.slice(1);
  const blank = heading.schema === 'marc21' ? 'n' : 'x';
  const value = relation === relationOf(heading) ? old : (RELATION_CODES[relation] || (rest && blank)) + rest;
  const subfields = field.subfields.filter((each) => each.code !== code && each.code !== '9');
  const number = controlValue(target, '001');
  if (value) subfields.splice(subfields[0]?.code === '6' ? 1 : 0, 0, { code, value });
  return { ...field, subfields: number ? [...subfields, { code: '9', value: number }] : subfields };
}

/** A see-also field that leads to an authority. */
export function referenceTo(target: Described, relation: Relation): DataField | undefined {
  const preferred = readAuthority(target)?.preferred;
  if (!preferred) return undefined;
  const empty = { tag: `5${preferred.field.tag.slice(1)}`, ind1: ' ', ind2: ' ', subfields: [] };
  const heading = authorityField(preferred.schema, empty, 0, 'reference');
  return heading && filledField(target, heading, target, relation);
}

/** Adds a see-also, unless the authority has it already. */
export function withReference(entry: Described, target: Described, relation: Relation): MarcRecord {
  const key = readAuthority(target)?.preferred.key;
  const present = controlledHeadings(entry).some((heading) => heading.key === key && relationOf(heading) === relation);
  const field = referenceTo(target, relation);
  return present || !field ? entry.record : withTracingsCoded({ ...entry, record: withField(entry.record, field) });
}

/** 008/29 is `n` for a record with no 4XX or 5XX, and `a` once it has tracings that agree with its heading. */
export function withTracingsCoded({ schema, record }: Described): MarcRecord {
  const traced = record.fields.some(({ tag }) => tag[0] === '4' || tag[0] === '5');
  const fields = record.fields.map((field) => {
    if (schema !== 'marc21' || field.tag !== '008' || !('value' in field) || field.value.length !== 40) return field;
    const code = traced ? field.value.charAt(29).replace('n', 'a') : 'n';
    return { tag: '008', value: field.value.slice(0, 29) + code + field.value.slice(30) };
  });
  return { ...record, fields };
}
