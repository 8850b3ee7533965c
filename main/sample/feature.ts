import { writeChange } from '#main/catalog/change-set.ts';
import { shelveSample } from '#main/copies/sample.ts';
import { readRecords } from '#main/exchange/read.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import authorities from '#resources/sample/authorities.mrk?raw';
import titles from '#resources/sample/titles.mrk?raw';
import { catalogApi } from '#shared/api/catalog.ts';

export const feature: Feature = {
  handlers: [
    handle(catalogApi.fillSample, ({ catalog, job }) => {
      const description = { action: 'import', summary: 'Imported the sample records' };
      const { change } = writeChange(catalog, job, description, (change) => {
        if (catalog.sql('SELECT 1 FROM record').get()) return;
        const file = { name: 'the sample', bytes: Buffer.from(`${authorities}\n${titles}`) };
        for (const { entry } of readRecords(file, {}, job)) if (entry) change.add(entry);
        shelveSample(change);
      });
      return { change };
    }),
  ],
};
