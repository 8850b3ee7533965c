import type { Catalog } from '#main/catalog/catalog.ts';
import { isMarcSchema, type StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { languageName, marcLanguage, splitLanguageCodes } from '#shared/marc/codes.ts';
import { filingKey } from '#shared/marc/filing.ts';
import { extractIsbn, isbn10, normalizeIsbn } from '#shared/marc/identifiers.ts';
import { type Field, recordValues } from '#shared/marc/record.ts';
import { parseSpec, type Spec, specSubfieldValues } from '#shared/marc/spec.ts';
import { cleanFacetValue } from '#shared/search/clean.ts';
import { yearIn } from '#shared/search/dates.ts';
import { formatNamed, formatRules, formatSet, formatSpecs, unimarcFootprint } from '#shared/search/formats.ts';
import {
  formatFieldSetting,
  formatLabelsSetting,
  formatRulesSetting,
  languageSubfieldsSetting,
} from '#shared/search/settings.ts';
import { reading, type ValueFunction } from './extension.ts';

/** What a spec cannot say. */
export const VALUE_FUNCTIONS: Record<string, ValueFunction> = {
  /** Each subfield as a value of its own. */
  subfields: ({ spec }) => reading([], (entry) => selected(spec, entry)),

  /** The name by which tabs and messages know the record. */
  name:
    ({ row }) =>
    (entry) => [row.use === 'sort' ? filingKey(titleOf(entry)) : titleOf(entry)],

  /** No values: the field is filled by a record filter. */
  filter: () => reading([], () => []),

  /** An ISBN as written, and bare in both its lengths. */
  isbn: ({ spec }) =>
    reading([], (entry) => {
      const written = selected(spec, entry);
      return written.length === 0 ? written : [...new Set(written.flatMap(isbnForms))];
    }),

  /** The first year that the spec finds. UNIMARC has Date 1 inside a subfield, at 100 $a/9-12. */
  year: ({ spec }) =>
    reading(['100'], (entry) => {
      const coded = entry.schema === 'unimarc' ? recordValues(entry.record, '100', 'a')[0]?.slice(9, 13) : undefined;
      let year = coded && yearIn(coded);
      for (const text of selected(spec, entry)) year ||= yearIn(text);
      return year ? [year] : [];
    }),

  /** The codes that the spec finds, and in MARC 21 those in the chosen subfields of 041. */
  languages: ({ catalog, row, spec }) => {
    const subfields = catalog.setting(languageSubfieldsSetting);
    const known = new Map<string, string[]>();
    const codesOf = (text: string): string[] => {
      if (!known.has(text)) known.set(text, [...new Set(languageCodes(text))]);
      return known.get(text) as string[];
    };
    return reading(['041'], (entry) => {
      const texts = selected(spec, entry);
      if (entry.schema === 'marc21') texts.push(...recordValues(entry.record, '041', subfields));
      const codes = texts.length === 1 ? codesOf(texts[0] as string) : [...new Set(texts.flatMap(codesOf))];
      return row.use === 'display' ? codes.map((code) => languageName(code) ?? code) : codes;
    });
  },

  /** What staff put in the format field, or else what the rules give. */
  formats: ({ catalog, row }) => {
    const set = formatSet(catalog.setting(formatRulesSetting));
    const rules = formatRules(set);
    const field = catalog.setting(formatFieldSetting);
    const staff = field === '' ? undefined : parseSpec(field);
    const formatsOf = (entry: StoredEntry): string[] => {
      const chosen =
        staff && isMarcSchema(entry.schema) ? selected(staff, entry).map(cleanFacetValue).filter(Boolean) : [];
      if (chosen.length > 0) return chosen.map((text) => formatNamed(set, text)?.value ?? text);
      const record = entry.schema === 'unimarc' ? unimarcFootprint(entry.record) : entry.record;
      return rules(set.copies ? { ...record, fields: [...record.fields, ...copyFields(catalog, entry.id)] } : record);
    };
    if (row.use === 'display') return (entry) => formatsOf(entry).map(facetLabeller(catalog, 'format'));
    const specs = [...formatSpecs(set).map((text) => parseSpec(text)), ...(staff ? [staff] : [])];
    return reading((tag) => specs.some((spec) => spec.names(tag)), formatsOf);
  },
};

/** Gives a facet's values the words that a librarian uses: "French" for `fre`. */
export function facetLabeller(catalog: Catalog, facet: string): (value: string) => string {
  if (facet === 'language') return (code) => languageName(code) ?? code;
  if (facet !== 'format') return (value) => value;
  const { formats } = formatSet(catalog.setting(formatRulesSetting));
  const swedish = catalog.setting(formatLabelsSetting) === 'swe';
  return (value) => {
    const format = formats.find((candidate) => candidate.value === value);
    return (swedish ? format?.swedish : undefined) ?? format?.label ?? value;
  };
}

function selected(spec: Spec | undefined, { record }: StoredEntry): string[] {
  return spec ? specSubfieldValues(spec, record) : [];
}

function isbnForms(text: string): string[] {
  return [text, extractIsbn(text), normalizeIsbn(text), isbn10(text)].flatMap((form) => form ?? []);
}

function languageCodes(text: string): string[] {
  const whole = marcLanguage(text);
  if (whole) return [whole];
  return splitLanguageCodes(text).flatMap((code) => (code.length === 3 ? (marcLanguage(code) ?? code) : []));
}

/** The locations and call numbers of a title's holdings and items. */
function copyFields(catalog: Catalog, id: number): Field[] {
  return catalog.childIds(id).flatMap((child) => {
    const { kind, record } = catalog.get(child);
    if (kind !== 'holdings' && kind !== 'item') return [];
    return [...record.fields.filter(({ tag }) => tag === '852' || !/^\d/.test(tag)), ...copyFields(catalog, child)];
  });
}
