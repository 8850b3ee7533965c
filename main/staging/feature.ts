import { writeChange } from '#main/catalog/change-set.ts';
import { readRecords } from '#main/exchange/read.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import type { Problem } from '#shared/api/file.ts';
import { importApi } from '#shared/api/import.ts';
import { counted } from '#shared/catalog/count.ts';
import { EXTRACTORS } from './extractor.ts';

export const feature: Feature = {
  handlers: [
    handle(importApi.run, ({ catalog, job, pathOf }, { sources, options: { extract, source } }) => {
      const chosen = EXTRACTORS.flatMap((extractor) => {
        const value = extract[extractor.option];
        if (value === undefined) return [];
        source ??= extractor.choices(catalog).find((choice) => choice.value === value)?.source;
        return [extractor.begin(catalog, value)];
      });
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
              let { entry } = reading;
              const drawn = chosen.map((extraction) => {
                const found = extraction.extract(entry);
                entry = found?.entry ?? entry;
                return { extraction, found };
              });
              const parent = change.add(source ? { ...entry, attributes: { ...entry.attributes, source } } : entry);
              for (const { extraction, found } of drawn) {
                if (!found) continue;
                for (const message of [...found.problems, ...extraction.store(change, parent, found.children)])
                  problems.push({ ...place, severity: 'warning', message });
              }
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
