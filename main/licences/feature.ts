import { type ChangeSet, writeChange } from '#main/catalog/change-set.ts';
import { type NamedFile, readRecords } from '#main/exchange/read.ts';
import { replaceFile } from '#main/exchange/replace.ts';
import { resolveScope } from '#main/search/scope.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import { Failure } from '#shared/api/failure.ts';
import { licencesApi } from '#shared/api/licences.ts';
import { counted } from '#shared/catalog/count.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { licenceValue, showLicencesSetting } from '#shared/licences/licence.ts';
import { fileOf, keepFile, keepFiles, storedLicence } from './attachments.ts';
import { coveredIds, coveredName, licenceLinks, licencesOf, link } from './links.ts';

function addFiles(change: ChangeSet, files: NamedFile[], warnings: string[]): number[] {
  const { catalog, job } = change;
  const known = new Map(catalog.ids('license').map((id) => [licenceValue(catalog.get(id).record, 'identifier'), id]));
  const ids = new Set<number>();
  for (const file of files) {
    for (const { entry, rejection, warnings: doubts } of readRecords(file, {}, job)) {
      if (rejection) throw new Failure('input', `${file.name} cannot be read. ${rejection.reason}`);
      if (entry.kind !== 'license')
        throw new Failure('input', `${file.name} is not a licence in PDF or ONIX-PL. Use Import for other records.`);
      const identifier = licenceValue(entry.record, 'identifier');
      const earlier = known.get(identifier);
      const id = earlier ?? change.add(entry).id;
      if (earlier && entry.original) keepFile(catalog, entry.original);
      known.set(identifier, id);
      ids.add(id);
      if (earlier) warnings.push(`${file.name} was already here, as “${titleOf(catalog.get(id))}”.`);
      else warnings.push(...doubts.map((doubt) => `${file.name}: ${doubt}`));
    }
  }
  return [...ids];
}

const handlers = [
  handle(licencesApi.of, ({ catalog }, { id }) => licencesOf(catalog, id)),
  handle(licencesApi.covered, ({ catalog }, { id, offset, limit }) => {
    const ids = coveredIds(catalog, id);
    const records = ids.slice(offset, offset + limit).map((each) => ({ id: each, name: coveredName(catalog, each) }));
    return { total: ids.length, records };
  }),
  handle(licencesApi.add, ({ catalog, job, pathOf }, { files, scope }) => {
    const warnings: string[] = [];
    const paths = files.map((file) => ({ path: pathOf(file, 'read'), name: file.name }));
    const summary = `Added ${files.length === 1 ? `the licence ${files[0]?.name}` : counted(files.length, 'licence')}`;
    const { change, result } = writeChange(catalog, job, { action: 'licences', summary }, (change) => {
      const covered = scope ? resolveScope(catalog, scope) : [];
      const ids = addFiles(change, paths, warnings);
      for (const id of ids) link(change, id, covered, true);
      return { ids, records: covered.length };
    });
    return { change, ...result, warnings };
  }),
  handle(licencesApi.link, ({ catalog, job }, { id, scope, linked }) => {
    const { change, result } = writeChange(catalog, job, { action: 'licences', summary: '' }, (change) => {
      const records = link(change, id, resolveScope(catalog, scope), linked);
      const name = `the licence “${titleOf(storedLicence(catalog, id))}”`;
      change.summarize(`${linked ? `Attached ${name} to` : `Detached ${name} from`} ${counted(records, 'record')}`);
      return records;
    });
    return { change, records: result };
  }),
  handle(licencesApi.saveFile, ({ catalog, pathOf }, { id, output }) => {
    const bytes = fileOf(catalog, id);
    replaceFile({ path: pathOf(output, 'write'), name: output.name }, (put) => put(bytes));
    return { bytes: bytes.length };
  }),
  handle(licencesApi.content, ({ catalog }, { id }) => fileOf(catalog, id).toString('base64')),
];

export const feature: Feature = {
  handlers,
  settings: [showLicencesSetting],
  derivations: [licenceLinks],
  reactions: [keepFiles],
};
