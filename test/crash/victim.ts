/** The process that is killed: victim.ts CATALOG FILE. It says what it begins, and each change set that was acknowledged. */
import { writeSync } from 'node:fs';
import { authorityApi } from '#shared/api/authority.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { historyApi } from '#shared/api/history.ts';
import { importApi } from '#shared/api/import.ts';
import { recordsApi } from '#shared/api/records.ts';
import { stagingApi } from '#shared/api/staging.ts';
import { bib } from '#test/support/records.ts';
import { serviceOf } from './service.ts';

const [catalog, path] = process.argv.slice(2);
const service = serviceOf(catalog);
const files = { sources: [{ file: service.grant(path, 'read') }], options: { match: 'none' } };

async function step(name, method, input) {
  writeSync(1, `${JSON.stringify({ begin: name })}\n`);
  const answer = await service.run(method, input);
  writeSync(1, `${JSON.stringify({ end: name, change: answer.change, saved: answer.entry?.id })}\n`);
  return answer;
}

const save = () => step('save', recordsApi.create, { entry: bib('saved', '245 00 $aA saved record.') });

// The thread is started first, so that a kill during "migration" falls in the migration and not in the start-up.
await service.run(catalogApi.settings, { key: 'no such setting' }).catch(() => {});
await step('migration', catalogApi.status, {});
await save();
const imported = await step('import', importApi.run, files);
const { batch } = await step('stage', stagingApi.stage, files);
const committed = await step('commit', stagingApi.commit, { batch });
await save();
const flipped = await step('flip', authorityApi.flip, {});
await step('undo', historyApi.undo, { change: flipped.change });
await step('undo', historyApi.undo, { change: committed.change });
await step('undo', historyApi.undo, { change: imported.change });
await service.close();
