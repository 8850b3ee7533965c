import type { Catalog } from '#main/catalog/catalog.ts';
import type { DisplayRow, Hit, RecordDisplay, RelatedRecord } from '#shared/api/search.ts';
import { isMarcSchema, KIND_LABELS, type StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { isCopyKind } from '#shared/copies/copy.ts';
import { describeCopy } from '#shared/copies/describe.ts';
import { controlValue, dataFields, subfieldValues } from '#shared/marc/record.ts';
import type { FieldRow } from '#shared/search/field-table.ts';
import { searchExtensions } from './extensions.ts';
import { recordsNumbered } from './numbered.ts';
import { type RowReader, rowReader } from './row-values.ts';
import { allRowsOf, rowsOf } from './tables.ts';

const CHILDREN_LISTED = 20;
/** MARC 21 linking entries, whose $w names another record. */
const LINKS: Record<string, string> = {
  760: 'Main series',
  765: 'Translation of',
  767: 'Translated as',
  770: 'Supplement',
  772: 'Supplement to',
  773: 'Part of',
  774: 'Includes',
  775: 'Other edition',
  776: 'Other format',
  780: 'Continues',
  785: 'Continued by',
  787: 'Related',
};

/** Shows records by the display rows of their tables, for the length of one request. */
export class Displayer {
  readonly #catalog: Catalog;
  readonly #readers = new Map<FieldRow, RowReader>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  hit(entry: StoredEntry): Hit {
    const { id, kind, schema, record } = entry;
    const shown = (row: FieldRow): boolean => row.brief === true || row.name === 'title' || row.name === 'author';
    const firsts = this.#rows(entry, shown).map(({ name, label, values }) => ({
      name,
      label,
      text: values[0]?.text ?? '',
    }));
    const first = (name: string): string | undefined => firsts.find((row) => row.name === name)?.text;
    let hit: Hit = {
      id,
      controlNumber: controlValue(record, '001') ?? null,
      title: first('title') ?? titleOf(entry),
      author: first('author') ?? '',
      kind,
      schema,
      details: firsts.filter(({ name }) => name !== 'title' && name !== 'author'),
    };
    const deleted = kind === 'authority' ? /[dsx]/ : /d/;
    if (isMarcSchema(schema) && deleted.test(record.leader[5] ?? '')) hit.markedDeleted = true;
    if (entry.attributes.staffOnly) hit.staffOnly = true;
    for (const extension of searchExtensions()) hit = { ...hit, ...extension.hit?.(this.#catalog, entry, hit) };
    return hit;
  }

  display(entry: StoredEntry): RecordDisplay {
    const rows = this.#rows(entry, () => true);
    for (const facet of rowsOf(this.#catalog, entry).filter(({ use }) => use === 'facet')) {
      const shown = rows.find(({ name }) => name === facet.name)?.values ?? [];
      for (const { text, fieldIndex } of this.#reader(facet)(entry)) {
        const value = shown.find((each) =>
          fieldIndex === undefined ? each.text === text : each.fieldIndex === fieldIndex,
        );
        if (value) value.filter = { facet: facet.name, value: text };
      }
    }
    // A title's copies and orders have sections of their own in the display.
    const select = this.#catalog.sql<number>(`SELECT id FROM record WHERE parent_id = ? AND version_id IS NOT NULL
      AND (? OR kind NOT IN ('holdings', 'item', 'order')) ORDER BY id`);
    const children = select.pluck().all(entry.id, Number(entry.kind !== 'bib'));
    const family = [
      ...this.#ancestors(entry),
      ...children.slice(0, CHILDREN_LISTED).map((id) => this.#catalog.get(id)),
    ];
    return {
      title: this.hit(entry).title,
      rows,
      related: [
        ...family.map((relative) => this.#link(relative, KIND_LABELS[relative.kind].one)),
        ...this.#linked(entry),
        ...searchExtensions().flatMap(({ related }) => related?.(this.#catalog, entry) ?? []),
      ],
      moreRelated: Math.max(0, children.length - CHILDREN_LISTED),
    };
  }

  #rows(entry: StoredEntry, wanted: (row: FieldRow) => boolean): DisplayRow[] {
    const rows = new Map<string, DisplayRow>();
    for (const row of allRowsOf(this.#catalog, entry)) {
      if (row.use !== 'display' || !wanted(row)) continue;
      const values = rows.get(row.name)?.values ?? [];
      for (const value of this.#reader(row)(entry))
        if (!values.some(({ text }) => text === value.text)) values.push(value);
      if (values.length > 0 && !rows.has(row.name)) rows.set(row.name, { name: row.name, label: row.label, values });
    }
    return [...rows.values()];
  }

  #reader(row: FieldRow): RowReader {
    if (!this.#readers.has(row)) this.#readers.set(row, rowReader(this.#catalog, row));
    return this.#readers.get(row) as RowReader;
  }

  #ancestors({ parentId }: StoredEntry): StoredEntry[] {
    const parent = parentId === null ? undefined : this.#catalog.find(parentId);
    return parent ? [...this.#ancestors(parent), parent] : [];
  }

  #link(entry: StoredEntry, relation: string): RelatedRecord {
    const title = isCopyKind(entry.kind) ? describeCopy(entry) : this.hit(entry).title;
    return { id: entry.id, kind: entry.kind, title, relation };
  }

  #linked({ id, kind, schema, record }: StoredEntry): RelatedRecord[] {
    if (kind !== 'bib' || schema !== 'marc21') return [];
    const links = new Map<number, RelatedRecord>();
    for (const field of dataFields(record, ...Object.keys(LINKS)).slice(0, CHILDREN_LISTED)) {
      for (const target of subfieldValues(field, 'w').flatMap((number) => recordsNumbered(this.#catalog, number))) {
        if (target.id !== id) links.set(target.id, this.#link(target, LINKS[field.tag] ?? ''));
      }
    }
    return [...links.values()];
  }
}
