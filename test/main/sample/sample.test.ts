import { expect, test } from 'vitest';
import { catalogApi } from '#shared/api/catalog.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { validate } from '#shared/marc/validation/validate.ts';
import { openDesk } from '#test/support/desk.ts';
import { bib } from '#test/support/records.ts';

test('the sample is 80 records with nothing to complain of, and is loaded once', async () => {
  const desk = openDesk();
  await desk.call(catalogApi.fillSample);
  expect(await desk.call(catalogApi.fillSample)).toEqual({ change: null });
  expect(desk.catalog.counts()).toMatchObject({ bib: 46, authority: 34 });
  const findings = [...desk.catalog.entries()].flatMap((entry) =>
    validate(entry).map(({ message }) => `${titleOf(entry)}: ${message}`),
  );
  expect(findings).toEqual([]);
});

test('a catalog that has records is not filled with the sample', async () => {
  const desk = openDesk();
  desk.add(bib('b', '245 00 $aWhales.'));
  await desk.call(catalogApi.fillSample);
  expect(desk.catalog.counts()).toEqual({ bib: 1 });
});
