import type { DataField } from '#shared/marc/record.ts';
import { type HeadingStyle, headingText, marc21Style, withHeading } from '#shared/marc/simple/headings.ts';
import { RELATION_CODES, type Relation } from './authority.ts';
import { type Proposal, plainField, preferredTag } from './establish.ts';
import { referenceTo } from './fill.ts';
import { type Described, type HeadingType, type MarcSchema, RULES } from './heading.ts';
import type { Thesaurus } from './thesaurus.ts';

export interface SeeAlso {
  relation: Relation;
  text: string;
  /** The authority that was picked for it. */
  target?: Described;
}

/** A new authority in plain words. */
export interface AuthorityForm {
  type: HeadingType;
  heading: string;
  thesaurus: Thesaurus;
  /** One a line. */
  variants: string;
  seeAlso: SeeAlso[];
  note: string;
  source: string;
  found: string;
  provisional: boolean;
}

function styleOf(schema: MarcSchema, { tag }: DataField): HeadingStyle {
  if (schema === 'marc21') return marc21Style(tag, { subdivided: true, end: '' });
  const type = RULES.unimarc.types[tag.slice(1)];
  return { type: type === 'person' || type === 'body' ? type : 'term', unimarc: true, subdivisions: 'jxzy' };
}

function written(schema: MarcSchema, field: DataField, text: string): DataField {
  const style = styleOf(schema, field);
  return text === headingText(field, style) ? field : withHeading(field, text, style, schema === 'marc21');
}

export function formOf({ schema, heading, thesaurus, fields, provisional }: Proposal): AuthorityForm {
  const cited = (code: string): string => fields[0]?.subfields.find((each) => each.code === code)?.value ?? '';
  return {
    type: RULES[schema].types[heading.tag.slice(1)] ?? 'topic',
    heading: headingText(heading, styleOf(schema, heading)),
    thesaurus,
    variants: '',
    seeAlso: [],
    note: '',
    source: cited('a').replace(/:$/, ''),
    found: cited('b'),
    provisional,
  };
}

/** The usual indicators of a heading of each type: a surname, a name in direct order, no non-filing characters. */
const INDICATORS: Record<MarcSchema, Partial<Record<HeadingType, string>>> = {
  marc21: { person: '1 ', body: '2 ', meeting: '2 ', title: ' 0' },
  unimarc: { person: ' 1', body: '02' },
};

/** The proposal as the form now has it. A heading whose words were left alone keeps its subfields. */
export function withForm(start: Proposal, form: AuthorityForm): Proposal {
  const { schema } = start;
  const tag = preferredTag(schema, form.type);
  const blank = (digit: string): DataField => plainField(digit + tag.slice(1), {}, INDICATORS[schema][form.type]);
  const kept = tag === start.heading.tag && start.heading.subfields.length > 0;
  const heading = written(schema, kept ? start.heading : blank(RULES[schema].preferred), form.heading.trim());
  const family = schema === 'marc21' && heading.ind1 === '3' ? { ind1: '3' } : {};
  const variants = form.variants
    .split('\n')
    .filter((text) => text.trim() !== '')
    .map((text) => written(schema, { ...blank('4'), ...family }, text.trim()));
  const references = form.seeAlso.flatMap(({ relation, text, target }) => {
    if (target) return referenceTo(target, relation) ?? [];
    if (text.trim() === '') return [];
    const field = written(schema, blank('5'), text.trim());
    const control = RELATION_CODES[relation] ? [{ code: RULES[schema].relation, value: RELATION_CODES[relation] }] : [];
    return { ...field, subfields: [...control, ...field.subfields] };
  });
  const [source, found, note] = [form.source.trim(), form.found.trim(), form.note.trim()];
  const notes =
    schema === 'marc21'
      ? [plainField('670', { a: source && found ? `${source}:` : source, b: found }), plainField('680', { i: note })]
      : [plainField('810', { a: source, b: found }), plainField('330', { a: note }, '1 ')];
  const fields = [...variants, ...references, ...notes.filter(({ subfields }) => subfields.length > 0)];
  return { ...start, heading, thesaurus: form.thesaurus, provisional: form.provisional, fields };
}
