import { importApi } from '#shared/api/import.ts';
import { stagingApi } from '#shared/api/staging.ts';
import { controlValue } from '#shared/marc/record.ts';
import { openDesk } from './desk.ts';
import { iso } from './files.ts';

/** An entry with another character at one place of its leader. */
export function withLeader(entry, at, character) {
  const { leader } = entry.record;
  return { ...entry, record: { ...entry.record, leader: leader.slice(0, at) + character + leader.slice(at + 1) } };
}

/** An entry without the fields that have these tags. */
export function without(entry, ...tags) {
  const fields = entry.record.fields.filter(({ tag }) => !tags.includes(tag));
  return { ...entry, record: { ...entry.record, fields } };
}

/** A desk whose catalog has these entries, with the steps of an import. */
export function stagingDesk(...existing) {
  const desk = openDesk();
  const { ids } = desk.add(...existing);
  const input = (entries, options) => ({
    sources: [{ file: desk.input(iso(entries.map(({ record }) => record)), 'vendor.mrc') }],
    options,
  });
  return Object.assign(desk, {
    ids,
    load: (entries, options = {}) => desk.call(importApi.run, input(entries, options)),
    async stage(entries, options = {}) {
      const report = await desk.call(stagingApi.stage, input(entries, options));
      return { ...report, rows: await this.rows(report.batch) };
    },
    rows: (batch, filter = {}) => desk.call(stagingApi.rows, { batch, filter }),
    commit: (batch) => desk.call(stagingApi.commit, { batch }),
    all: (kind = 'bib') => desk.catalog.ids(kind).map((id) => desk.catalog.get(id)),
    numbers(kind = 'bib') {
      return this.all(kind).map(({ record }) => controlValue(record, '001'));
    },
  });
}
