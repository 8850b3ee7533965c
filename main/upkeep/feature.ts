import { join } from 'node:path';
import { rebuildDerivations } from '#main/catalog/derive.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import { Failure } from '#shared/api/failure.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { backupsKeptSetting } from '#shared/catalog/settings.ts';
import { backUpIfDue, backupFolder, isNew, listBackups, newBackupPath, writeBackup } from './backups.ts';
import { checkCatalog } from './check.ts';
import { restoreBackup } from './restore.ts';

export const feature: Feature = {
  settings: [backupsKeptSetting],
  handlers: [
    handle(upkeepApi.backups, ({ catalogPath }) => ({
      folder: backupFolder(catalogPath),
      backups: listBackups(catalogPath),
    })),
    handle(upkeepApi.backUp, async ({ catalog, job, pathOf }, { output }) => {
      const path = output ? pathOf(output, 'write') : newBackupPath(catalog.path, 'manual');
      await writeBackup(catalog.database, path, job);
      return { ok: true as const, path };
    }),
    handle(upkeepApi.backUpIfDue, async ({ catalog, job }, { spareNew }) => ({
      made: !(spareNew && isNew(catalog)) && (await backUpIfDue(catalog, job)),
    })),
    // A damaged catalog cannot be opened, so this one takes only its path.
    handle(upkeepApi.restore, ({ catalogPath, job, pathOf }, choice) => {
      if ('file' in choice) {
        return restoreBackup(catalogPath, { path: pathOf(choice.file, 'read'), name: choice.file.name }, job);
      }
      const { name } = choice;
      if (!listBackups(catalogPath).some((backup) => backup.name === name)) {
        throw new Failure('missing', `This catalog has no backup named ${name}.`);
      }
      return restoreBackup(catalogPath, { path: join(backupFolder(catalogPath), name), name }, job);
    }),
    handle(upkeepApi.check, ({ catalog, job }) => {
      const faults = checkCatalog(catalog, job);
      return { ok: faults.length === 0, faults };
    }),
    handle(upkeepApi.reindex, ({ catalog, job }) => {
      rebuildDerivations(catalog, job);
      return { ok: true as const };
    }),
  ],
};
