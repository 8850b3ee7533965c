import table from '#resources/dublin-core/to-marc.json' with { type: 'json' };
import { dayStamp } from '#shared/editor/templates.ts';
import { nonFilingCount } from '#shared/marc/articles.ts';
import { type DataField, type Field, isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { looksLikeOrganization } from '#shared/marc/simple/names.ts';
import { type MultilangField, tagIn } from '#shared/multilang/field.ts';
import { baseLanguage, byPriority, isRegional } from '#shared/multilang/languages.ts';
import { yearIn } from '#shared/search/dates.ts';
import type { Crossing } from './from-marc.ts';
import { isbnIn, issnIn } from './identifiers.ts';
import { isTimestamp, languageOf, ownLanguage, splitTag, textOf } from './record.ts';

const MODELS = new Map(Object.entries(table.fields));
const WEB_ADDRESS = /^(https?|ftp):\/\/\S+$/i;
const MEDIA_TYPE = /^([a-z]+\/[\w.+-]+)(?: (https?:\/\/\S+))?$/i;

interface Value {
  tag: string;
  text: string;
  language: string | undefined;
}

/** A model is `700 1_ $a$eauthor`. The texts go into its empty subfields in turn. */
function filled(model: string, ...texts: (string | undefined)[]): DataField {
  const [ind1 = ' ', ind2 = ' '] = model.slice(4, 6).replaceAll('_', ' ');
  const subfields = model
    .split('$')
    .slice(1)
    .map((part) => ({ code: part.charAt(0), value: part.slice(1) || (texts.shift() ?? '') }));
  return { tag: model.slice(0, 3), ind1, ind2, subfields: subfields.filter(({ value }) => value !== '') };
}

/** Some values say by their form what they are, whatever their qualifier. */
function byForm({ tag, text }: Value): DataField | undefined {
  const [element] = splitTag(tag);
  const media = element === 'format' ? MEDIA_TYPE.exec(text) : null;
  if (media) return filled('856 4_ $q$u', media[1], media[2]);
  if (element !== 'identifier') return undefined;
  if (WEB_ADDRESS.test(text)) return filled('856 40 $u', text);
  const [isbn, issn] = [isbnIn(text), issnIn(text)];
  if (isbn || tag === 'identifier.isbn') return filled('020 __ $a$z', isbn, isbn ? undefined : text);
  return issn || tag === 'identifier.issn' ? filled('022 __ $a$y', issn, issn ? undefined : text) : undefined;
}

function asName(field: DataField, text: string, main: boolean): DataField {
  const body = looksLikeOrganization(text);
  return { ...field, tag: `${main ? 1 : 7}${body ? 10 : '00'}`, ind1: body ? '2' : text.includes(',') ? '1' : '0' };
}

/** Dublin Core as MARC 21, without ISBD punctuation. A library's `own` multilang fields come across whole. */
export function toMarc(record: MarcRecord, own: readonly MultilangField[] = [], now?: Date): Crossing {
  const fields: Field[] = [];
  const lost = new Set<string>();
  const values: Value[] = [];
  for (const field of record.fields) {
    const defined = own.find((each) => tagIn('dc', each) === field.tag);
    if (field.tag === '001' || defined) fields.push({ ...field, tag: defined?.tag ?? field.tag });
    else if (!isDataField(field)) lost.add(field.tag);
    else if (textOf(field).trim() !== '') {
      values.push({ tag: field.tag, text: textOf(field).trim().replace(/\s+/g, ' '), language: languageOf(field) });
      if (field.subfields.some(({ code }) => code === 'x')) lost.add(`the attributes of ${field.tag}`);
    }
  }
  const tagged = (...tags: string[]): Value[] => tags.flatMap((wanted) => values.filter(({ tag }) => tag === wanted));
  const [title] = byPriority(tagged('title'), [], ownLanguage(record));
  const spoken = baseLanguage(ownLanguage(record)) ?? baseLanguage(title?.language);
  const [author] = tagged('creator', 'contributor.author');
  const dates = tagged('date.issued', 'date', 'date.created');
  const date = dates.find(({ tag, text }) => tag === 'date.issued' || !isTimestamp(text)) ?? dates[0];
  const publishers = tagged('publisher');
  const languages = new Set<string>();

  for (const value of values) {
    const { tag, text, language = '' } = value;
    const [element] = splitTag(tag);
    const base = baseLanguage(language);
    const code = element === 'language' ? baseLanguage(text) : undefined;
    const model = MODELS.get(tag.toLowerCase()) ?? MODELS.get(element);
    const formed = byForm(value);
    const translated = tag === 'title' && value !== title && base !== undefined && base !== spoken;
    for (const marked of [language, code ? text : '']) if (isRegional(marked)) lost.add(`the region of ${marked}`);
    if (base && base !== spoken && !translated) lost.add(`the language of ${tag}`);

    if (value === title)
      fields.push(filled(`245 ${author ? 1 : 0}${nonFilingCount(text, base ?? spoken ?? 'eng')} $a`, text));
    else if (translated) fields.push(filled(`242 1${nonFilingCount(text, base)} $a$y`, text, base));
    else if (code) languages.add(code);
    else if (formed) fields.push(formed);
    else if (model) {
      const field = filled(model, text);
      fields.push(field.tag === '700' ? asName(field, text, value === author) : field);
      if (!MODELS.has(tag.toLowerCase())) lost.add(`the qualifier of ${tag}`);
    } else if (!publishers.includes(value) && !(element === 'date' && text === date?.text)) lost.add(tag);
  }

  if (publishers.length > 0 || date)
    fields.push(
      filled(`264 _1 ${'$b'.repeat(publishers.length)}$c`, ...publishers.map(({ text }) => text), date?.text),
    );
  if (languages.size > 1) fields.push(filled(`041 __ ${'$a'.repeat(languages.size)}`, ...languages));
  if (!title) fields.push(filled('245 00 $a', '[Untitled]'));
  const types = tagged('type').map(({ text }) => text);
  const type =
    table.types.find(({ words }) => types.some((text) => new RegExp(words, 'i').test(text)))?.leader[0] ?? 'a';
  const year = yearIn(date?.text ?? '');
  const fixed = `${dayStamp(now).slice(2)}${year ? `s${year}    ` : 'nuuuuuuuu'}xx ${'|'.repeat(17)}${spoken ?? 'und'} d`;
  fields.push({ tag: '008', value: fixed }, filled('042 __ $a', 'dc'));
  const leader = `00000n${type}${type === 'p' ? 'c' : 'm'} a22000003c 4500`;
  return { record: { leader, fields: fields.toSorted((a, b) => Number(a.tag) - Number(b.tag)) }, lost: [...lost] };
}
