import type { Catalog } from '#main/catalog/catalog.ts';
import { writeChange } from '#main/catalog/change-set.ts';
import type { Job } from '#main/catalog/job.ts';
import { stamped } from '#main/catalog/save.ts';
import { resolveScope } from '#main/search/scope.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import { type CrosswalkPreview, crosswalkApi } from '#shared/api/crosswalk.ts';
import { counted } from '#shared/catalog/count.ts';
import { SCHEMA_LABELS, type StoredEntry } from '#shared/catalog/entry.ts';
import type { ParsedScope } from '#shared/catalog/scope.ts';
import { numberPrefixSetting, organizationCodeSetting } from '#shared/catalog/settings.ts';
import { type CrosswalkTarget, crosswalk } from '#shared/dublin-core/crosswalk.ts';
import type { Crossing } from '#shared/dublin-core/from-marc.ts';
import { controlValue, type MarcRecord, withControlValue } from '#shared/marc/record.ts';
import { multilangFieldsSetting } from '#shared/multilang/settings.ts';

const SAMPLES = 20;

/** An ILS needs a 001. The record's id is its own for good, and the letters keep it apart from issued numbers. */
function numbered(catalog: Catalog, id: number, record: MarcRecord): MarcRecord {
  if (controlValue(record, '001')) return record;
  const withNumber = withControlValue(record, '001', `${catalog.setting(numberPrefixSetting)}dc${id}`);
  return withControlValue(withNumber, '003', catalog.setting(organizationCodeSetting));
}

function* crossings(
  catalog: Catalog,
  job: Job,
  scope: ParsedScope,
  to: CrosswalkTarget,
): Generator<Crossing & { entry: StoredEntry }> {
  const own = catalog.setting(multilangFieldsSetting);
  const ids = resolveScope(catalog, scope);
  for (const [done, id] of ids.entries()) {
    job.progress(`Working out ${SCHEMA_LABELS[to]}`, done, ids.length);
    const entry = catalog.get(id);
    const { record, lost = [] } = crosswalk(entry, to, own) ?? {};
    if (record) yield { entry, lost, record: to === 'dc' ? record : stamped(numbered(catalog, id, record)) };
  }
}

export const feature: Feature = {
  handlers: [
    handle(crosswalkApi.preview, ({ catalog, job }, { scope, to }) => {
      const losses = new Map<string, number>();
      const samples: CrosswalkPreview['samples'] = [];
      let count = 0;
      for (const { entry, record, lost } of crossings(catalog, job, scope, to)) {
        if (count++ < SAMPLES) samples.push({ before: entry.record, after: record });
        for (const what of lost) losses.set(what, (losses.get(what) ?? 0) + 1);
      }
      const lost = [...losses].map(([what, records]) => ({ what, records })).sort((a, b) => b.records - a.records);
      return { count, lost, samples };
    }),

    handle(crosswalkApi.convert, ({ catalog, job }, { scope, to }) => {
      const { change, result } = writeChange(catalog, job, { action: 'convert', summary: 'Converted' }, (change) => {
        let converted = 0;
        for (const { entry, record } of crossings(catalog, job, scope, to)) {
          change.update(entry.id, { schema: to, record });
          converted++;
        }
        change.summarize(`Converted ${counted(converted, 'record')} to ${SCHEMA_LABELS[to]}`);
        return converted;
      });
      return { change, converted: result };
    }),
  ],
};
