import table from '#resources/dublin-core/from-marc.json' with { type: 'json' };
import toMarc from '#resources/dublin-core/to-marc.json' with { type: 'json' };
import { governingTag } from '#shared/marc/linkage.ts';
import {
  controlValue,
  type DataField,
  type Field,
  isDataField,
  type MarcRecord,
  recordValues,
  sameField,
} from '#shared/marc/record.ts';
import { parseSpec, type Spec, specTakesSubfield } from '#shared/marc/spec.ts';
import { type MultilangField, subfieldOf, tagIn } from '#shared/multilang/field.ts';
import { baseLanguage, languageTag } from '#shared/multilang/languages.ts';
import { TRANSLATED_TITLES, titleLanguage } from '#shared/multilang/titles.ts';
import { cleanText } from '#shared/search/clean.ts';
import { valueField } from './record.ts';

type MarcSchema = keyof typeof table;

export interface Crossing {
  record: MarcRecord;
  /** What did not come across, each as a short phrase. */
  lost: string[];
}

interface Rule {
  element: string;
  spec: Spec;
  /** Each subfield is a value of its own. */
  each: boolean;
  lead: string;
}

const compiled = new Map<MarcSchema, Rule[]>();

function rulesOf(schema: MarcSchema): Rule[] {
  const rules =
    compiled.get(schema) ??
    table[schema].map(([element = '', spec = '', each, lead = '']) => ({
      element,
      spec: parseSpec(spec),
      each: each === 'each',
      lead,
    }));
  compiled.set(schema, rules);
  return rules;
}

/** A subject's subdivisions follow `--`. UNIMARC leaves all other punctuation to the display. */
function joined({ tag, subfields }: DataField, schema: MarcSchema): string {
  return subfields.reduce((text, { code, value }) => {
    if (text === '') return value.trim();
    if (tag.startsWith('6') && (schema === 'marc21' ? 'vxyz' : 'jxyz').includes(code))
      return `${cleanText(text)} -- ${value.trim()}`;
    const mark = schema === 'marc21' ? '' : code === 'e' ? ' :' : ',';
    return `${text}${mark} ${value.trim()}`;
  }, '');
}

/** MARC 21 or UNIMARC as the fifteen elements. A library's `own` multilang fields come across whole. */
export function fromMarc(record: MarcRecord, schema: MarcSchema, own: readonly MultilangField[] = []): Crossing {
  const number = controlValue(record, '001');
  const fields: Field[] = number ? [{ tag: '001', value: number }] : [];
  const add = (element: string, text: string | undefined, language?: string): void => {
    const field = valueField(element, text ?? '', language && languageTag(language));
    if (text && !fields.some((other) => sameField(other, field))) fields.push(field);
  };
  const translated = TRANSLATED_TITLES[schema];
  const spoken = titleLanguage({ schema, record });
  const inSeveral = recordValues(record, translated.tag, 'a').length > 0;
  const sources = record.fields.filter(isDataField).map((field) => ({
    field,
    governed: { ...field, tag: governingTag(field) },
    left: new Set(field.subfields.filter(({ code, value }) => code !== '6' && value.trim() !== '')),
  }));

  for (const { element, spec, each, lead } of rulesOf(schema)) {
    for (const { governed, left } of sources) {
      if (!spec.names(governed.tag)) continue;
      const subfields = governed.subfields.filter(({ code }) => specTakesSubfield(spec, governed, code));
      for (const subfield of governed.subfields)
        if (subfields.includes(subfield) || (governed.tag === translated.tag && subfield.code === translated.language))
          left.delete(subfield);
      const marked = governed.tag === translated.tag ? subfieldOf(governed, translated.language) : undefined;
      const language =
        baseLanguage(marked && cleanText(marked)) ??
        (inSeveral && governed.tag === translated.proper ? spoken : undefined);
      for (const text of each ? subfields.map(({ value }) => value) : [joined({ ...governed, subfields }, schema)]) {
        const clean = /^(description|rights)$/.test(element) ? text : cleanText(text);
        add(element, clean && lead + clean, language);
      }
    }
  }
  if (!fields.some(({ tag }) => tag === 'date'))
    add('date', /^\d{4}/.exec(controlValue(record, '008')?.slice(7) ?? '')?.[0]);
  add('language', spoken);
  const type = record.leader.charAt(6);
  const letter = schema === 'unimarc' ? ({ b: 't', l: 'm', m: 'o' }[type] ?? type) : type;
  add('type', toMarc.types.find(({ leader }) => letter !== '' && leader.includes(letter))?.dcmi);

  const lost = record.fields.flatMap(({ tag, ...field }) =>
    'value' in field && tag !== '001' ? [tag === '008' ? 'the rest of 008' : tag] : [],
  );
  for (const { field, left } of sources) {
    const defined = own.find(({ tag }) => tag === field.tag);
    const codes = [...new Set([...left].map(({ code }) => `$${code}`))].join('');
    if (defined) fields.push({ ...field, tag: tagIn('dc', defined), ind1: ' ', ind2: ' ' });
    else if (left.size > 0) lost.push(left.size === field.subfields.length ? field.tag : `${field.tag} ${codes}`);
  }
  return { record: { leader: '', fields }, lost: [...new Set(lost)] };
}
