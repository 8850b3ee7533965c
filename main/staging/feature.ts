import { writeChange } from '#main/catalog/change-set.ts';
import { readRecords } from '#main/exchange/read.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import type { Problem } from '#shared/api/file.ts';
import { importApi } from '#shared/api/import.ts';
import { counted } from '#shared/catalog/count.ts';

export const feature: Feature = {
  handlers: [
    handle(importApi.run, ({ catalog, job, pathOf }, { sources }) => {
      const counts = { read: 0, added: 0, updated: 0, skipped: 0, review: 0, rejected: 0 };
      const problems: Problem[] = [];
      const summary = `Imported ${sources.length === 1 ? sources[0]?.file.name : counted(sources.length, 'file')}`;
      const { change } = writeChange(catalog, job, { action: 'import', summary }, (change) => {
        for (const { file, options } of sources) {
          for (const reading of readRecords({ path: pathOf(file, 'read'), name: file.name }, options, job)) {
            const place = { record: reading.position, file: file.name };
            counts.read++;
            for (const message of reading.warnings) problems.push({ ...place, severity: 'warning', message });
            if (reading.entry) {
              change.add(reading.entry);
              counts.added++;
            } else {
              problems.push({ ...place, severity: 'error', message: reading.rejection.reason });
              counts.rejected++;
            }
          }
        }
      });
      return { change, ...counts, problems };
    }),
  ],
};
