import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { Home } from '#main/service/home.ts';
import { Service } from '#main/service/service.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { deskApi } from '#shared/api/desk.ts';
import { importApi } from '#shared/api/import.ts';
import { notesApi } from '#shared/api/notes.ts';
import { recordsApi } from '#shared/api/records.ts';
import { searchApi } from '#shared/api/search.ts';
import { manyBooks, marcFile } from '#test/support/books.ts';
import { scratchFolder } from '#test/support/desk.ts';
import { ROOT } from '#test/support/program.ts';
import { bib } from '#test/support/records.ts';

async function serviceWithOneBook() {
  const home = new Home(scratchFolder());
  const service = new Service({ workerScript: join(ROOT, 'dist/worker.cjs'), create: true, home });
  onTestFinished(() => service.close());
  await service.run(recordsApi.create, { entry: bib('b', '245 00 $aWhales.') });
  return service;
}

const nextJob = async (service) => {
  await expect.poll(() => service.jobs().length, { interval: 5 }).toBe(1);
  return service.jobs()[0];
};

test('during an import one can search, keep a draft, queue a save, and cancel', async () => {
  const service = await serviceWithOneBook();
  await service.run(notesApi.list, { space: 'drafts' });
  const file = service.grant(marcFile(service.home.path, 'many.mrc', manyBooks(2000)), 'read');
  const sources = Array.from({ length: 1000 }, () => ({ file }));
  const importing = service.run(importApi.run, { sources, options: { match: 'none' } }).catch((failure) => failure);
  const job = await nextJob(service);

  const saving = service.run(recordsApi.create, { entry: bib('c', '245 00 $aSeals.') });
  expect((await service.run(searchApi.run, {})).total).toBe(1);
  await service.run(notesApi.put, { space: 'drafts', key: 'b', value: 'Whales of the' });
  expect(await service.run(notesApi.list, { space: 'drafts' })).toMatchObject([{ value: 'Whales of the' }]);
  await expect(service.run(deskApi.open, { name: 'Other', create: true })).rejects.toThrow('busy');

  await service.run(deskApi.cancel, { id: job.id });
  expect(await importing).toMatchObject({ code: 'cancelled' });
  await saving;
  expect((await service.run(searchApi.run, {})).hits.map(({ controlNumber }) => controlNumber)).toEqual(['c', 'b']);
});

test('a save waits for another program that is writing, and the wait can be cancelled', async () => {
  const service = await serviceWithOneBook();
  const other = new Sqlite(service.catalogPath);
  onTestFinished(() => other.close());
  other.exec('BEGIN IMMEDIATE');
  const create = () =>
    service.run(recordsApi.create, { entry: bib('c', '245 00 $aSeals.') }).catch((failure) => failure);

  const given = create();
  const job = await nextJob(service);
  expect(job.label).toContain('Waiting for another write');
  service.cancel(job.id);
  expect(await given).toMatchObject({ code: 'cancelled' });

  const patient = create();
  await nextJob(service);
  other.exec('ROLLBACK');
  expect(await patient).toMatchObject({ change: 2 });
});

test('a catalog that cannot be opened leaves the one in use open, and results survive cloning', async () => {
  const service = await serviceWithOneBook();
  const file = service.grant(marcFile(service.home.path, 'books.mrc', manyBooks(1)), 'catalog');
  const result = await service.call(structuredClone({ id: '1', method: 'desk.open', lane: 'desk', input: { file } }));
  expect(structuredClone(result)).toEqual({
    ok: false,
    failure: { code: 'refused', message: expect.stringContaining('not a MarcDesk catalog') },
  });
  expect(await service.run(catalogApi.status, {})).toMatchObject({ name: 'Library.marcdesk', counts: { bib: 1 } });
});

test('a secret can be kept and forgotten, and is never given back', async () => {
  const service = await serviceWithOneBook();
  await service.run(deskApi.keepSecret, { name: 'koha', value: 'sesame' });
  expect(await service.run(deskApi.hasSecret, { name: 'koha' })).toEqual({ known: true, lasting: false });
  await service.run(deskApi.keepSecret, { name: 'koha', value: null });
  expect((await service.run(deskApi.hasSecret, { name: 'koha' })).known).toBe(false);
});
