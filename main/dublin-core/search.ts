import type { Catalog } from '#main/catalog/catalog.ts';
import { type Marked, shownValues } from '#main/multilang/values.ts';
import type { SearchExtension, Value, ValueFunction } from '#main/search/extension.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { isbnIn, issnIn } from '#shared/dublin-core/identifiers.ts';
import { isDublinCore, isTimestamp, languageOf, ownLanguage } from '#shared/dublin-core/record.ts';
import { languageName } from '#shared/marc/codes.ts';
import { isbn10, normalizeIsbn } from '#shared/marc/identifiers.ts';
import { isDataField } from '#shared/marc/record.ts';
import { baseLanguage } from '#shared/multilang/languages.ts';
import { yearIn } from '#shared/search/dates.ts';
import type { FieldRow } from '#shared/search/field-table.ts';
import { formatNamed, formatSet } from '#shared/search/formats.ts';
import { formatRulesSetting } from '#shared/search/settings.ts';
import { pathFault, pathReader } from './xpath.ts';

type Refine = (values: Marked[], entry: StoredEntry) => readonly Value[];

/** A function whose row has an XPath for its argument. */
function byPath(refiner: (row: FieldRow, catalog: Catalog) => Refine): ValueFunction {
  return ({ catalog, row }) => {
    const select = pathReader(row.argument ?? '/*/*');
    const refine = refiner(row, catalog);
    const attempt = (entry: StoredEntry): ReturnType<typeof select> => {
      try {
        return isDublinCore(entry.schema) ? select(entry) : [];
      } catch {
        // A fault in a branch that the path's check never reached must not keep a record from being saved.
        return [];
      }
    };
    return (entry) => {
      const values = attempt(entry).map(({ text, fieldIndex }) => {
        const field = entry.record.fields[fieldIndex ?? -1];
        return { text: text.trim(), fieldIndex, language: field && isDataField(field) ? languageOf(field) : undefined };
      });
      return refine(
        values.filter(({ text }) => text !== ''),
        entry,
      );
    };
  };
}

const functions: Record<string, ValueFunction> = {
  xpath: byPath((row, catalog) => {
    const shown = shownValues(catalog, row);
    return (values, entry) => shown(values, ownLanguage(entry.record));
  }),

  /** The date of issue before any other, and for all but a display its year. */
  xpathDate: byPath(({ use }) => (values, { record }) => {
    const rank = ({ text, fieldIndex = -1 }: Marked): number =>
      record.fields[fieldIndex]?.tag === 'date.issued' ? 0 : isTimestamp(text) ? 2 : 1;
    const dates = values.toSorted((a, b) => rank(a) - rank(b)).map(({ text }) => text);
    if (use === 'display') return dates.map((text) => text.replace(/(?<=\d)T\d\d:.*|(?<=^[^[]*)\]\.?$|\.$/, ''));
    return dates.flatMap((text) => yearIn(text.replace(/^(\d{4})(\d{4})$/, '$1')) ?? []).slice(0, 1);
  }),

  xpathLanguage: byPath(({ use }) => (values) => {
    const texts = values.flatMap(({ text }) => (baseLanguage(text) ? text : text.split(/\s*[;,]\s*/)));
    const named = texts.flatMap((text) => {
      const code = baseLanguage(text);
      return use === 'display' ? (languageName(code ?? '') ?? text) : (code ?? []);
    });
    return [...new Set(named)];
  }),

  /** A media type without the address that may follow it, or one of the catalog's formats. A file's size is no format. */
  xpathFormat: byPath(({ use }, catalog) => {
    const set = formatSet(catalog.setting(formatRulesSetting));
    const formatOf = ({ text }: Marked): string[] => {
      if (/^[\d.,]+ ?([kmg]?b|bytes)?$/i.test(text)) return [];
      const known = formatNamed(set, text);
      return [
        known?.[use === 'display' ? 'label' : 'value'] ?? /^[a-z]+\/[\w.+-]+/i.exec(text)?.[0].toLowerCase() ?? text,
      ];
    };
    return (values) => [...new Set(values.flatMap(formatOf))];
  }),

  xpathIsbn: byPath(
    () =>
      (values, { record }) =>
        values.flatMap(({ text, fieldIndex = -1 }) => {
          const isbn = isbnIn(text);
          if (!isbn) return record.fields[fieldIndex]?.tag === 'identifier.isbn' ? [text] : [];
          return [...new Set([text, isbn, normalizeIsbn(isbn) ?? isbn, isbn10(isbn) ?? isbn])];
        }),
  ),

  xpathIssn: byPath(
    () =>
      (values, { record }) =>
        values.flatMap(
          ({ text, fieldIndex = -1 }) =>
            issnIn(text) ?? (record.fields[fieldIndex]?.tag === 'identifier.issn' ? text : []),
        ),
  ),
};

export const search: SearchExtension = {
  version: 1,
  functions,
  checkRow: ({ from = '', argument = '' }) => (Object.hasOwn(functions, from) ? pathFault(argument) : undefined),
};
