import type { Catalog } from '#main/catalog/catalog.ts';
import type { SearchField } from '#shared/api/search.ts';
import type { Kind, Schema } from '#shared/catalog/entry.ts';
import { marcLanguage } from '#shared/marc/codes.ts';
import { type Period, parsePeriod } from '#shared/search/dates.ts';
import type { FieldRow } from '#shared/search/field-table.ts';
import { foldCode } from '#shared/search/fold.ts';
import { formatNamed, formatSet } from '#shared/search/formats.ts';
import { queryFault } from '#shared/search/query-tokens.ts';
import { formatRulesSetting } from '#shared/search/settings.ts';
import { fixedStart } from '#shared/search/wildcard.ts';
import { CATALOG_FIELDS } from './catalog-fields.ts';
import type { Condition, Target } from './condition.ts';
import type { QueryPrefix } from './extension.ts';
import { searchExtensions } from './extensions.ts';
import { FIXED_TAGS } from './field-writer.ts';
import { namedRows } from './tables.ts';
import { facetLabeller } from './value-functions.ts';

/** How the text after a prefix is searched: as words, as a whole value, or as another query. */
export interface Scope {
  target?: Target;
  value?(text: string, at: number): Condition;
  rewrite?: QueryPrefix;
  /** It narrows a search, and is required even when any word will do. */
  limit: boolean;
}

const TAG = /^(\d[\dx]{2}|ldr)(?:\$([a-z\d$]+)|\[(\d+)(?:-\d+)?\])?$/;
const ALIASES = new Map([['language', 'lang']]);
/** Part of the language even where no table has them, so that they are never taken for words. */
const RESERVED = ['barcode', 'licensor', 'licensee', 'vendor', 'su-br', 'su-na', 'su-rl'];
const ALL_TIME: Period = ['00000101', '99991231'];

export function languageCode(text: string): string {
  return marcLanguage(text) ?? text.toLowerCase();
}

/** What each prefix means for one kind of record. */
export class Prefixes {
  readonly #catalog: Catalog;
  readonly #rows: Map<string, FieldRow>;
  readonly #rewrites: QueryPrefix[] = searchExtensions().flatMap(({ prefixes }) => prefixes ?? []);

  constructor(catalog: Catalog, { type, schema }: { type: Kind; schema?: Schema }) {
    this.#catalog = catalog;
    this.#rows = new Map([...namedRows(catalog, 'search'), ...namedRows(catalog, 'search', type, schema)]);
  }

  has(name: string): boolean {
    const named = (field: { name: string }): boolean => field.name === name;
    const listed = this.#rows.has(name) || ALIASES.has(name) || RESERVED.includes(name);
    return listed || TAG.test(name) || CATALOG_FIELDS.some(named) || this.#rewrites.some(named);
  }

  scope(prefix: string): Scope {
    const name = (!this.#rows.has(prefix) && ALIASES.get(prefix)) || prefix;
    const rewrite = this.#rewrites.find((candidate) => candidate.name === name);
    if (rewrite) return { rewrite, limit: false };
    const tag = TAG.exec(name);
    if (tag) return tagScope(tag);

    const row = this.#rows.get(name);
    const known = CATALOG_FIELDS.find((field) => field.name === name);
    const type = row?.type ?? (row ? 'text' : (known?.type ?? 'text'));
    const value = (text: string, at: number): Condition => {
      const period = type === 'date' ? periodOf(text, at) : ALL_TIME;
      const parts: Condition[] = [];
      if (known) parts.push({ type: 'records', ids: () => known.find(this.#catalog, text, period) });
      if (row && type === 'date') parts.push({ type: 'values', field: name, first: period[0], last: period[1] });
      if (row && type === 'code') parts.push(fitting(name, foldCode(this.#code(name, text))));
      return { type: 'or', parts };
    };
    if (type === 'text') return { target: { field: name }, value: known && value, limit: known !== undefined };
    return { value, limit: true };
  }

  /** Formats and languages can be named by their labels. */
  #code(field: string, text: string): string {
    if (field === 'lang') return languageCode(text);
    if (field !== 'format') return text;
    return formatNamed(formatSet(this.#catalog.setting(formatRulesSetting)), text)?.value ?? text;
  }
}

/** The fields that the advanced search offers for a kind of record. */
export function searchFields(catalog: Catalog, kind: Kind, schema?: Schema): SearchField[] {
  const rows = namedRows(catalog, 'search', kind, schema);
  const labelOf = facetLabeller(catalog, 'format');
  const formats = formatSet(catalog.setting(formatRulesSetting)).formats.map(({ value }) => ({
    value,
    label: labelOf(value),
  }));
  const rewrites = searchExtensions().flatMap(({ prefixes }) => prefixes ?? []);
  const unrelated = (name: string): boolean => name.endsWith('-id') && (kind === 'authority' || kind === 'license');
  return [
    ...[...rows.values()].map(({ name, label, type = 'text', from }) => ({
      name,
      label,
      type,
      choices: from === 'formats' ? formats : undefined,
    })),
    ...rewrites
      .filter(({ kinds }) => kinds.includes(kind))
      .map(({ name, label }) => ({ name, label, type: 'code' as const })),
    ...CATALOG_FIELDS.filter(({ name }) => !rows.has(name) && !unrelated(name)).map(
      ({ name, label, type, choices }) => ({ name, label, type, choices }),
    ),
  ];
}

function tagScope([, digits = '', codes = '', position]: RegExpExecArray): Scope {
  const tag = digits.toUpperCase();
  if (!FIXED_TAGS.has(tag)) {
    return {
      target: { tag: new RegExp(`^${tag.replaceAll('X', '\\d')}$`), codes: codes.replaceAll('$', '') },
      limit: false,
    };
  }
  const lead = position === undefined ? '*' : '?'.repeat(Number(position));
  return { value: (text) => fitting(tag, `${lead}${text.toLowerCase().replace(/[_#]/g, ' ')}*`), limit: true };
}

function fitting(field: string, pattern: string): Condition {
  const first = fixedStart(pattern);
  return { type: 'values', field, first, last: first === pattern ? first : `${first}\uffff`, pattern };
}

function periodOf(text: string, at: number): Period {
  const period = text === '*' ? ALL_TIME : parsePeriod(text);
  if (period) return period;
  throw queryFault(`“${text}” is not a date or a range of dates, such as 1992, 2024-05-31 or 1990..1999.`, at);
}
