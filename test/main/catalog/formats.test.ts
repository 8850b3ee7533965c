import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { decodeBody } from '#main/catalog/body.ts';
import { latestVersion } from '#main/catalog/format.ts';
import { exportApi } from '#shared/api/export.ts';
import { historyApi } from '#shared/api/history.ts';
import { licencesApi } from '#shared/api/licences.ts';
import { searchApi } from '#shared/api/search.ts';
import { stagingApi } from '#shared/api/staging.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { KINDS, SCHEMAS } from '#shared/catalog/entry.ts';
import { openDesk, scratchFolder } from '#test/support/desk.ts';
import { rowsOf } from '#test/support/json-body.ts';

const FOLDER = join(import.meta.dirname, 'formats');
const KEPT = readdirSync(FOLDER).filter((name) => name.endsWith('.gz'));

test("a catalog of today's format is kept; formats/make.ts makes it", () => {
  expect(KEPT).toContain(`${latestVersion()}.marcdesk.gz`);
});

test.each(KEPT)('%s opens whole', async (name) => {
  const path = join(scratchFolder(), 'kept.marcdesk');
  writeFileSync(path, gunzipSync(readFileSync(join(FOLDER, name))));
  const raw = new Sqlite(path);
  const query = 'SELECT r.id, r.parent_id, v.body FROM record r JOIN version v ON v.id = r.version_id ORDER BY r.id';
  const read = raw.pragma('user_version', { simple: true }) < 6 ? JSON.parse : (body) => rowsOf(decodeBody(body));
  const saved = raw
    .prepare(query)
    .raw()
    .all()
    .map(([id, parentId, body]) => [id, parentId, read(body)]);
  raw.close();

  const desk = openDesk(path);
  const entries = [...desk.catalog.entries()];
  expect(entries.map(({ id, parentId, record }) => [id, parentId, rowsOf(record)])).toEqual(saved);
  expect(new Set(entries.map(({ kind }) => kind))).toEqual(new Set(KINDS));
  expect(new Set(entries.map(({ schema }) => schema))).toEqual(new Set(SCHEMAS));
  expect(await desk.call(upkeepApi.check)).toEqual({ ok: true, faults: [] });

  const found = async (query, type = 'bib') => (await desk.call(searchApi.run, { query, type })).total;
  expect([await found('title:phare'), await found('author:snodgrass'), await found('vendor:quay', 'order')]).toEqual([
    1, 3, 1,
  ]);
  const output = desk.output('terms.pdf');
  await desk.call(licencesApi.saveFile, { id: entries.find(({ schema }) => schema === 'pdf').id, output });
  expect(output.bytes().toString()).toContain('Lending is allowed.');
  expect((await desk.call(exportApi.waiting, { profile: 'koha' })).bib).toEqual({ count: 4, deleted: 1 });

  const [flip] = await desk.call(historyApi.list);
  expect(await desk.call(historyApi.undo, { change: flip.id })).toMatchObject({ restored: 3, conflicts: [] });
  expect(await desk.call(stagingApi.commit, { batch: 1 })).toMatchObject({ added: 1 });
});
