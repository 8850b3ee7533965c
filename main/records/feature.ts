import { basename } from 'node:path';
import { writeChange } from '#main/catalog/change-set.ts';
import * as history from '#main/catalog/history.ts';
import { locationWarning } from '#main/catalog/location.ts';
import { notesWarning } from '#main/catalog/notes.ts';
import { createRecord, saveRecord } from '#main/catalog/save.ts';
import { storeSetting } from '#main/catalog/settings.ts';
import { undoChange } from '#main/catalog/undo.ts';
import { resolveScope } from '#main/search/scope.ts';
import { type Context, type Feature, handle } from '#main/service/handler.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { Failure } from '#shared/api/failure.ts';
import { historyApi } from '#shared/api/history.ts';
import { notesApi } from '#shared/api/notes.ts';
import { recordsApi } from '#shared/api/records.ts';
import { counted } from '#shared/catalog/count.ts';
import { type StoredEntry, withoutOriginal } from '#shared/catalog/entry.ts';
import type { Setting } from '#shared/catalog/setting.ts';
import { numberPrefixSetting, operatorSetting, organizationCodeSetting } from '#shared/catalog/settings.ts';
import { titleOf } from '#shared/catalog/title.ts';

function settingNamed({ settings }: Context, key: string): Setting {
  const setting = settings.find((candidate) => candidate.key === key);
  if (setting) return setting;
  throw new Failure(
    'usage',
    `There is no setting named ${key}. The settings are: ${settings.map((s) => s.key).join(', ')}.`,
  );
}

function saved({ change, result }: { change: number | null; result: StoredEntry }) {
  return { change, entry: withoutOriginal(result) };
}

const records = [
  handle(recordsApi.get, ({ catalog }, { id }) => withoutOriginal(catalog.get(id))),
  handle(recordsApi.children, ({ catalog }, { id }) =>
    catalog.childIds(id).map((child) => withoutOriginal(catalog.get(child))),
  ),
  handle(recordsApi.create, ({ catalog, job }, { entry }) => {
    const description = { action: 'create', summary: `Created “${titleOf(entry)}”` };
    return saved(writeChange(catalog, job, description, (change) => createRecord(change, entry)));
  }),
  handle(recordsApi.save, ({ catalog, job }, { id, version, entry, reason }) => {
    const description = { action: 'save', summary: `Edited “${titleOf(entry)}”${reason ? `: ${reason}` : ''}` };
    return saved(writeChange(catalog, job, description, (change) => saveRecord(change, id, version, entry)));
  }),
  handle(recordsApi.delete, ({ catalog, job }, { scope }) => {
    const { change, result } = writeChange(catalog, job, { action: 'delete', summary: 'Deleted' }, (change) => {
      const ids = resolveScope(catalog, scope);
      const only = ids.length === 1 ? ids[0] : undefined;
      change.summarize(`Deleted ${only ? `“${titleOf(catalog.get(only))}”` : counted(ids.length, 'record')}`);
      return ids.reduce((deleted, id, done) => {
        job.progress('Deleting', done, ids.length);
        return deleted + change.remove(id);
      }, 0);
    });
    return { change, deleted: result };
  }),
];

const changes = [
  handle(historyApi.list, ({ catalog }, { offset, limit }) => history.listChanges(catalog, offset, limit)),
  handle(historyApi.records, ({ catalog }, { change, offset, limit }) =>
    history.changedRecords(catalog, change, offset, limit),
  ),
  handle(historyApi.ofRecord, ({ catalog }, { id }) => history.recordRevisions(catalog, id)),
  handle(historyApi.deleted, ({ catalog }, { offset, limit }) => history.deletedRecords(catalog, offset, limit)),
  handle(historyApi.version, ({ catalog }, { id, version }) =>
    withoutOriginal(history.recordVersion(catalog, id, version)),
  ),
  handle(historyApi.undo, ({ catalog, job }, { change }) => undoChange(catalog, job, change)),
  handle(historyApi.restore, ({ catalog, job }, { id, version }) => {
    const title = titleOf(history.recordVersion(catalog, id, version));
    const summary = catalog.find(id) ? `Restored an earlier version of “${title}”` : `Brought back “${title}”`;
    const description = { action: 'restore', summary };
    return saved(writeChange(catalog, job, description, (change) => history.restoreVersion(change, id, version)));
  }),
];

const desk = [
  handle(catalogApi.status, ({ catalog }) => ({
    path: catalog.path,
    name: basename(catalog.path),
    counts: catalog.counts(),
    lastChange: catalog.lastChange(),
    warning: locationWarning(catalog.path) ?? notesWarning(catalog.path),
  })),
  handle(catalogApi.settings, (context, { key }) =>
    (key === undefined ? context.settings : [settingNamed(context, key)]).map((setting) => ({
      key: setting.key,
      description: setting.description,
      value: context.catalog.setting(setting),
    })),
  ),
  handle(catalogApi.set, (context, { key, value }) => {
    const setting = settingNamed(context, key);
    return { key, description: setting.description, value: storeSetting(context.catalog, context.job, setting, value) };
  }),
  handle(notesApi.list, ({ notes }, { space }) => notes.list(space)),
  handle(notesApi.put, ({ notes }, { space, key, value }) => notes.put(space, key, value)),
  handle(notesApi.remove, ({ notes }, { space, key }) => notes.remove(space, key)),
];

export const feature: Feature = {
  handlers: [...records, ...changes, ...desk],
  settings: [operatorSetting, organizationCodeSetting, numberPrefixSetting],
};
