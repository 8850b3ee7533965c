import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { openTab } from '#renderer/shell/tabs.ts';
import { copiesApi, type Selection } from '#shared/api/copies.ts';
import { recordsApi } from '#shared/api/records.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Scope } from '#shared/catalog/scope.ts';

export function copies(count: number): string {
  return counted(count, 'copy', 'copies');
}

/** Opens the print preview: of labels, or with `list` of a shelf list. */
export function openLabels(selection: Selection, list = false): void {
  const screen = list ? 'shelf-list' : 'labels';
  openTab({ key: screen, screen, title: list ? 'Shelf list' : 'Labels', params: { selection, serial: Date.now() } });
}

export async function deleteCopy(id: number, name: string): Promise<void> {
  const { change, deleted } = await call(recordsApi.delete, { scope: { ids: [id] } });
  notify({ message: `Deleted ${name}${deleted > 1 ? `, with ${copies(deleted - 1)}` : ''}.`, undo: change });
}

export async function convertCopyFields(scope: Scope, ils: string): Promise<void> {
  const { change, ids, problems } = await call(copiesApi.convert, { scope, ils });
  const left =
    problems.length > 0 ? ` ${counted(problems.length, 'field was', 'fields were')} left in place. ${problems[0]}` : '';
  const message =
    ids.length + problems.length > 0 ? `Made ${copies(ids.length)}.${left}` : 'These records have no such copy fields.';
  notify({ message, undo: change, severity: left || ids.length === 0 ? 'warning' : 'success' });
}
