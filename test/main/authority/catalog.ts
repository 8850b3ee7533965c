import { expect } from 'vitest';
import { rebuildDerivations } from '#main/catalog/derive.ts';
import { UNWATCHED } from '#main/catalog/job.ts';
import { authorityApi } from '#shared/api/authority.ts';
import { historyApi } from '#shared/api/history.ts';
import { searchApi } from '#shared/api/search.ts';
import { openDesk } from '#test/support/desk.ts';
import { field, lines } from '#test/support/records.ts';

/** A catalog whose records are named by their 001. */
export function catalogOf(...entries) {
  const desk = openDesk();
  desk.add(...entries);
  const id = (number) => desk.catalog.sql('SELECT id FROM record WHERE control_number = ?').pluck().get(number);
  const rows = () =>
    desk.catalog
      .sql(`SELECT b.control_number AS record, h.state, a.control_number AS authority
            FROM heading h JOIN record b ON b.id = h.record_id LEFT JOIN record a ON a.id = h.authority_id
            ORDER BY h.record_id, h.field_index`)
      .all();
  return Object.assign(desk, {
    id,
    entry: (number) => desk.catalog.get(id(number)),
    lines: (number, tag) => lines(desk.catalog.get(id(number)).record, tag),
    /** The stored links of a record, which must also be those that a rebuild comes to. */
    links(number) {
      const kept = rows();
      expect(
        desk.catalog.extensions.derivations.flatMap((each) => each.check?.(desk.catalog, UNWATCHED) ?? []),
      ).toEqual([]);
      rebuildDerivations(desk.catalog, UNWATCHED);
      expect(rows()).toEqual(kept);
      return kept
        .filter(({ record }) => record === number)
        .map(({ state, authority }) => [state, authority].join(' ').trim());
    },
    /** Replaces all of a record's data fields, and answers with the change set. */
    rewrite(number, ...text) {
      const { record } = desk.catalog.get(id(number));
      const fields = [...record.fields.filter(({ tag }) => tag < '010'), ...text.map(field)];
      return desk.write((change) => change.update(id(number), { record: { ...record, fields } }), 'save').change;
    },
    undo: (change) => desk.call(historyApi.undo, { change }),
    flip: (request = {}) => desk.call(authorityApi.flip, { list: true, ...request }),
    async found(query, options = {}) {
      const { hits } = await desk.call(searchApi.run, { query, ...options });
      return hits.map(({ controlNumber }) => controlNumber).sort();
    },
  });
}

/** The entry with other characters from a position of its 008. */
export function coded(entry, position, text) {
  const recode = ({ tag, value }) => ({
    tag,
    value: value.slice(0, position) + text + value.slice(position + text.length),
  });
  const fields = entry.record.fields.map((each) => (each.tag === '008' ? recode(each) : each));
  return { ...entry, record: { ...entry.record, fields } };
}
