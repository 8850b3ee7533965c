import { platform } from '#renderer/platform/platform.ts';
import { call, useCatalogStatus } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { licencesApi } from '#shared/api/licences.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import { showLicencesSetting } from '#shared/licences/licence.ts';

export function useLicencesShown(): boolean {
  const count = useCatalogStatus()?.counts.license ?? 0;
  return useSetting(showLicencesSetting) || count > 0;
}

/** Asks for PDF or ONIX-PL files, and answers with their licences. They cover the records in `scope`. */
export async function addLicenceFiles(scope?: Scope): Promise<number[]> {
  const files = await platform.pickFiles();
  if (files.length === 0) return [];
  const { change, ids, records, warnings } = await call(licencesApi.add, { files, scope });
  const licences = counted(ids.length, 'licence');
  const done = scope ? `Attached ${licences} to ${counted(records, 'record')}.` : `Added ${licences}.`;
  const message = [change === null ? 'Nothing changed.' : done, ...warnings.slice(0, 3)].join(' ');
  notify({ message, undo: change, severity: warnings.length > 0 ? 'warning' : 'success' });
  return ids;
}

export async function linkLicence(id: number, scope: Scope, linked = true): Promise<void> {
  const { change, records } = await call(licencesApi.link, { id, scope, linked });
  const done = `${linked ? 'Attached the licence to' : 'Detached the licence from'} ${counted(records, 'record')}.`;
  notify({ message: change === null && linked ? 'The licence was attached already.' : done, undo: change });
}

export async function saveLicenceFile(id: number, name: string): Promise<void> {
  const output = await platform.pickOutput(name);
  if (!output) return;
  await call(licencesApi.saveFile, { id, output });
  await platform.deliver(output);
  notify({ message: `Wrote ${output.name}.` });
}
