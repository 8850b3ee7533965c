import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import Sqlite from 'better-sqlite3';
import { decodeBody } from '#main/catalog/body.ts';
import { migrate } from '#main/catalog/migrations/001-records.ts';
import { historyApi } from '#shared/api/history.ts';
import { importApi } from '#shared/api/import.ts';
import { recordsApi } from '#shared/api/records.ts';
import { searchApi } from '#shared/api/search.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { seeded } from '#test/bench/synthetic.ts';
import { manyBooks, marcFile } from '#test/support/books.ts';
import { rowsOf } from '#test/support/json-body.ts';
import { authority, field } from '#test/support/records.ts';
import { serviceOf } from './service.ts';

export const STEPS = ['import', 'commit', 'flip', 'undo', 'migration'];
const BOOKS = 400;

/**
 * Kills a working MarcDesk at seeded moments of each step in turn, and after each kill checks the catalog.
 * It throws at the first loss. It gives, for each kill, the step that was under way, or null if it fell between two.
 */
export async function crashTrials(folder, kills, seed, onKill = () => {}) {
  const books = manyBooks(BOOKS).map((book) => {
    book.record.fields.push(field('650 _0 $aWhale fisheries.'));
    return book;
  });
  const file = marcFile(folder, 'books.mrc', books);
  const oldest = await formatOneCatalog(folder, file);
  const random = seeded(seed);
  const trial = async (name, kill) => {
    const place = join(folder, name);
    mkdirSync(place);
    const catalog = join(place, 'trial.marcdesk');
    copyFileSync(oldest, catalog);
    const run = await runVictim(catalog, file, kill);
    await verify(catalog, run.acknowledged);
    rmSync(place, { recursive: true });
    return run;
  };

  const { durations } = await trial('rehearsal');
  const interrupted = [];
  for (let done = 0; done < kills; done++) {
    const step = STEPS[done % STEPS.length];
    const { during } = await trial(`kill-${done}`, { step, afterMs: random() * durations[step] });
    interrupted.push(during);
    onKill(during);
  }
  return interrupted;
}

/** A catalog of the first format, with no derived tables, so that opening it is a migration and a rebuild. */
async function formatOneCatalog(folder, file) {
  const current = join(folder, 'current.marcdesk');
  const service = serviceOf(current, true);
  await service.run(recordsApi.create, { entry: authority('whaling', '150 __ $aWhaling', '450 __ $aWhale fisheries') });
  await service.run(importApi.run, { sources: [{ file: service.grant(file, 'read') }], options: { match: 'none' } });
  await service.close();

  const path = join(folder, 'oldest.marcdesk');
  const database = new Sqlite(path);
  migrate(database);
  database.prepare('ATTACH ? AS current').run(current);
  database.pragma(`main.application_id = ${database.pragma('current.application_id', { simple: true })}`);
  database.pragma('main.user_version = 1');
  for (const table of ['change', 'version', 'record', 'revision']) {
    database.exec(`INSERT INTO main.${table} SELECT * FROM current.${table}`);
  }
  database.function('as_json', (body) => JSON.stringify(rowsOf(decodeBody(body))));
  database.exec('UPDATE main.version SET body = as_json(body)');
  database.pragma('main.journal_mode = WAL');
  database.close();
  return path;
}

async function runVictim(catalog, file, kill) {
  const args = [join(import.meta.dirname, 'victim.ts'), catalog, file];
  const victim = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(victim, 'exit');
  const run = { acknowledged: [], durations: {}, during: null };
  let timer = null;
  let began = 0;
  for await (const line of createInterface(victim.stdout)) {
    const event = JSON.parse(line);
    run.during = event.begin ?? null;
    if (event.begin) began = performance.now();
    else run.durations[event.end] ??= performance.now() - began;
    if (event.change) run.acknowledged.push(event);
    if (kill && event.begin === kill.step) timer ??= setTimeout(() => victim.kill('SIGKILL'), kill.afterMs);
  }
  clearTimeout(timer);
  const [status] = await exited;
  assert(status === 0 || victim.killed, 'the work failed by itself');
  return run;
}

async function verify(catalog, acknowledged) {
  const service = serviceOf(catalog);
  try {
    const changes = await service.run(historyApi.list, {});
    assert.deepEqual(await service.run(upkeepApi.check, {}), { ok: true, faults: [] });
    for (const { change, saved } of acknowledged) {
      assert(
        changes.some(({ id }) => id === change),
        `acknowledged change ${change} is missing`,
      );
      if (saved) await service.run(recordsApi.get, { id: saved });
    }
    // Every book is in the catalog, and is flipped or not, exactly as the change sets that are there say.
    let books = 0;
    let flipped = 0;
    for (const { action, summary, added, updated, deleted } of changes.toReversed()) {
      if (action === 'create') continue;
      if (updated > 0) assert.equal(updated, books, `${summary} is not whole`);
      else assert.equal(added + deleted, BOOKS, `${summary} is not whole`);
      books += added - deleted;
      if (updated > 0) flipped = action === 'undo' ? 0 : updated;
    }
    const found = async (query) => (await service.run(searchApi.run, { query, limit: 0, suggest: false })).total;
    assert.deepEqual([await found('harbour'), await found('650:fisheries')], [books, books - flipped]);
    assert(books >= BOOKS, 'records from before the migration are missing');
  } finally {
    await service.close();
  }
}
