import { writeChange } from '#main/catalog/change-set.ts';
import { UNWATCHED } from '#main/catalog/job.ts';
import { saveRecord } from '#main/catalog/save.ts';
import { readRecords } from '#main/exchange/read.ts';
import { resolveScope } from '#main/search/scope.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import { validationApi } from '#shared/api/validation.ts';
import { counted } from '#shared/catalog/count.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { RULES } from '#shared/marc/validation/rules.ts';
import { disabledRulesSetting, localFieldsSetting } from '#shared/marc/validation/settings.ts';
import { applyFixes, validate } from '#shared/marc/validation/validate.ts';
import { checkedEntries, listFindings, plain, tally, validationOptions } from './check.ts';

export const feature: Feature = {
  settings: [disabledRulesSetting, localFieldsSetting],
  handlers: [
    handle(validationApi.list, (context, { file, options, ignore }) => {
      const readings = file
        ? readRecords({ path: context.pathOf(file, 'read'), name: file.name }, options, context.job)
        : checkedEntries(context.catalog, context.job).map((entry) => ({ position: entry.id, warnings: [], entry }));
      return listFindings(readings, validationOptions(context.catalogIfAny(), ignore));
    }),
    handle(validationApi.report, ({ catalog, job }, { scope }) =>
      catalog.snapshot(() => ({
        lastChange: catalog.lastChange(),
        ...tally(checkedEntries(catalog, job, scope && resolveScope(catalog, scope)), validationOptions(catalog)),
      })),
    ),
    handle(validationApi.records, ({ catalog }, { ids, rule }) => {
      const options = validationOptions(catalog);
      return [...checkedEntries(catalog, UNWATCHED, ids)].map((entry) => ({
        id: entry.id,
        kind: entry.kind,
        title: titleOf(entry),
        findings: validate(entry, options)
          .filter((finding) => finding.rule === rule)
          .map(plain),
      }));
    }),
    handle(validationApi.fix, ({ catalog, job }, { ids, rule }) => {
      const { change, result } = writeChange(catalog, job, { action: 'fix', summary: 'Fixed' }, (change) => {
        const options = validationOptions(catalog);
        let updated = 0;
        for (const entry of checkedEntries(catalog, job, ids)) {
          const record = applyFixes(entry, options, (finding) => finding.rule === rule);
          if (saveRecord(change, entry.id, entry.version, { ...entry, record }).version !== entry.version) updated++;
        }
        change.summarize(`Fixed “${RULES[rule].label}” in ${counted(updated, 'record')}`);
        return updated;
      });
      return { change, updated: result };
    }),
  ],
};
