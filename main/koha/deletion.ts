import type { Prepared } from '#main/export/prepare.ts';
import { counted } from '#shared/catalog/count.ts';
import { copyOf } from '#shared/copies/copy.ts';
import type { RecordKind } from './client.ts';
import type { ItemPush } from './items.ts';
import { RecordPush } from './records.ts';
import type { PushRun } from './run.ts';

/** Koha has no undo, so nothing is deleted there unless the user said so. False if the deletion still waits. */
export async function pushDeletion(run: PushRun, { stored }: Prepared, items: ItemPush | undefined): Promise<boolean> {
  const { koha, links, dryRun } = run;
  const kind = stored.kind as RecordKind;
  const push = new RecordPush(run, stored, stored);
  const { number } = push;
  const own = number !== undefined && !links.isTaken(kind, number, stored.id);
  const theirs = own ? await koha.record(kind, number) : undefined;
  if (!theirs || number === undefined) {
    // With no number it may have gone in a file, and only a person can find it.
    if (number !== undefined || stored.record.leader[5] === 'd') return true;
    const message = 'It was deleted here, and its number in Koha is not known. Delete it there.';
    return push.decide({ reason: 'deleted', message, number: null, choices: ['keep'] }) === 'keep';
  }

  const attached = kind === 'bib' ? await koha.items(number) : [];
  const withdrawn = items?.withdrawn() ?? [];
  const ours = new Set(
    withdrawn.flatMap((gone) => items?.match({ id: gone.id, values: copyOf(gone).values }, attached) ?? []),
  );
  const others = attached.length - ours.size;
  const untouched = push.isUntouched(theirs);
  const state =
    others > 0
      ? `has ${counted(others, 'copy that was', 'copies that were')} not deleted here. Merge or delete it in Koha`
      : untouched
        ? `is still there${ours.size > 0 ? `, with ${counted(ours.size, 'copy', 'copies')}` : ''}`
        : 'was changed there';
  const choice = push.decide(
    {
      reason: untouched ? 'deleted' : 'changed',
      message: `It was deleted here. Koha’s record ${number} ${state}.`,
      number,
      choices: others > 0 ? ['keep'] : ['keep', 'delete'],
    },
    untouched ? undefined : theirs,
  );
  if (choice !== 'delete') return choice === 'keep';

  for (const { item_id } of ours) {
    if (!dryRun) await koha.remove('item', item_id);
    run.count('item', 'deleted');
  }
  if (!dryRun) await koha.remove(kind, number);
  run.count(kind, 'deleted');
  for (const { id } of [stored, ...withdrawn]) links.forget(id);
  return true;
}
