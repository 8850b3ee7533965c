import type { Catalog } from '#main/catalog/catalog.ts';
import type { SearchField } from '#shared/api/search.ts';
import { KIND_LABELS, KINDS, SCHEMA_LABELS, SCHEMAS } from '#shared/catalog/entry.ts';
import type { Period } from '#shared/search/dates.ts';
import { fold, foldCode } from '#shared/search/fold.ts';
import { fitsPattern } from '#shared/search/wildcard.ts';

/** What the catalog knows about every record. These are answered from its own tables, and not from the index. */
export interface CatalogField extends SearchField {
  /** A field table may have a field of this name too, and then either finds the record. */
  own?: true;
  find(catalog: Catalog, text: string, period: Period): number[];
}

const LIVE = 'SELECT r.id FROM record r WHERE r.version_id IS NOT NULL';
const WITH_ATTRIBUTES = 'FROM record r JOIN version v ON v.id = r.version_id WHERE v.attributes IS NOT NULL';
const localDay = (time: string): string => `strftime('%Y%m%d', ${time}, 'localtime') BETWEEN ? AND ?`;

function ids(catalog: Catalog, text: string, ...values: unknown[]): number[] {
  return catalog
    .sql<number>(text)
    .pluck()
    .all(...values);
}

/** Whether a name has these words in a row. */
function hasWords(name: string, text: string): boolean {
  const spaced = (words: string): string =>
    ` ${fold(words)
      .replace(/[^\p{L}\p{N}*?]+/gu, ' ')
      .trim()} `;
  return fitsPattern(`*${spaced(text)}*`, spaced(name));
}

function byOperator(column: string): CatalogField['find'] {
  return (catalog, text) =>
    catalog
      .sql<string>('SELECT DISTINCT operator FROM change')
      .pluck()
      .all()
      .filter((operator) => hasWords(operator, text))
      .flatMap((operator) =>
        ids(catalog, `${LIVE} AND ${column} IN (SELECT id FROM change WHERE operator = ?)`, operator),
      );
}

function byDay(column: string): CatalogField['find'] {
  return (catalog, _, period) =>
    ids(catalog, `${LIVE} AND ${column} IN (SELECT id FROM change WHERE ${localDay('at')})`, ...period);
}

/** The records of one kind with this id or 001, and all that hang above or under them. */
function byFamily(kind: string): CatalogField['find'] {
  const text = `
    WITH RECURSIVE
      named (id) AS (
        SELECT id FROM record WHERE id = @id AND kind = '${kind}' AND version_id IS NOT NULL
        UNION SELECT id FROM record WHERE control_number = @text AND +kind = '${kind}' AND version_id IS NOT NULL),
      above (id) AS (SELECT id FROM named UNION SELECT parent_id FROM record JOIN above USING (id) WHERE parent_id),
      under (id) AS (SELECT id FROM named UNION SELECT r.id FROM record r JOIN under u ON r.parent_id = u.id
                     WHERE r.version_id IS NOT NULL)
    SELECT id FROM above UNION SELECT id FROM under`;
  return (catalog, value) => ids(catalog, text, { id: /^[1-9]\d*$/.test(value) ? Number(value) : 0, text: value });
}

function byChoice(column: string, choices: { value: string; label: string }[]): Pick<CatalogField, 'choices' | 'find'> {
  const find: CatalogField['find'] = (catalog, text) =>
    choices
      .filter(({ value, label }) => [value, label].some((name) => foldCode(name).startsWith(foldCode(text))))
      .flatMap(({ value }) => ids(catalog, `${LIVE} AND ${column} = ?`, value));
  return { choices, find };
}

export const CATALOG_FIELDS: readonly CatalogField[] = [
  {
    name: 'id',
    label: 'Local ID',
    type: 'code',
    find: (catalog, id) => ids(catalog, `${LIVE} AND id = ?`, Number(id)),
  },
  { name: 'bib-id', label: 'Bib identifier', type: 'code', own: true, find: byFamily('bib') },
  { name: 'holdings-id', label: 'Holdings identifier', type: 'code', own: true, find: byFamily('holdings') },
  { name: 'item-id', label: 'Item identifier', type: 'code', own: true, find: byFamily('item') },
  {
    name: 'doc-category',
    label: 'Document category',
    type: 'code',
    ...byChoice("iif(kind = 'authority', kind, 'work')", [
      { value: 'work', label: 'Work' },
      { value: 'authority', label: 'Authority' },
    ]),
  },
  {
    name: 'doc-type',
    label: 'Document type',
    type: 'code',
    ...byChoice(
      'kind',
      KINDS.map((value) => ({ value, label: KIND_LABELS[value].one })),
    ),
  },
  {
    name: 'doc-format',
    label: 'Document format (schema)',
    type: 'code',
    ...byChoice(
      'schema',
      SCHEMAS.map((value) => ({ value, label: SCHEMA_LABELS[value] })),
    ),
  },
  {
    name: 'status',
    label: 'Status',
    type: 'text',
    own: true,
    find: (catalog, text) =>
      catalog
        .sql<[number, string | null]>(`SELECT r.id, v.attributes ->> 'status' ${WITH_ATTRIBUTES}`)
        .raw()
        .all()
        .flatMap(([id, status]) => (status && hasWords(status, text) ? id : [])),
  },
  {
    name: 'status-updated',
    label: 'Status updated on',
    type: 'date',
    find: (catalog, _, period) =>
      ids(catalog, `SELECT r.id ${WITH_ATTRIBUTES} AND ${localDay("v.attributes ->> 'statusUpdatedAt'")}`, ...period),
  },
  {
    name: 'staff-only',
    label: 'Staff only',
    type: 'code',
    choices: [
      { value: 'yes', label: 'Yes' },
      { value: 'no', label: 'No' },
    ],
    find: (catalog, text) => {
      const marked = `SELECT r.id ${WITH_ATTRIBUTES} AND v.attributes ->> 'staffOnly'`;
      if (/^(y|yes|true|1)$/i.test(text)) return ids(catalog, marked);
      return /^(n|no|false|0)$/i.test(text) ? ids(catalog, `${LIVE} EXCEPT ${marked}`) : [];
    },
  },
  { name: 'created-by', label: 'Created by', type: 'text', find: byOperator('created_change') },
  { name: 'updated-by', label: 'Updated by', type: 'text', find: byOperator('updated_change') },
  { name: 'created', label: 'Date entered', type: 'date', find: byDay('created_change') },
  { name: 'updated', label: 'Date updated', type: 'date', find: byDay('updated_change') },
];
