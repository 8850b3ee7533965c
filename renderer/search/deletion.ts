import { call } from '#renderer/shell/api.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { ask } from '#renderer/shell/Question.tsx';
import { recordsApi } from '#shared/api/records.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Scope } from '#shared/catalog/scope.ts';

/** Deletes with Undo on offer, and says whether it did. All the hits of a search are asked about first. */
export async function deleteRecords(scope: Scope, count: number): Promise<boolean> {
  if ('search' in scope && count > 1) {
    const choice = await ask({
      title: `Delete all ${counted(count, 'record')} found?`,
      body: 'Nothing is selected, so this takes every record that the search found, with its copies. You can undo it.',
      choices: ['Delete all', 'Cancel'],
    });
    if (choice !== 'Delete all') return false;
  }
  const done = await attempt(() => call(recordsApi.delete, { scope }));
  if (done) notify({ message: `Deleted ${counted(done.deleted, 'record')}.`, undo: done.change });
  return done !== undefined;
}
