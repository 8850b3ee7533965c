import type { Catalog } from '#main/catalog/catalog.ts';
import { type ChangeSet, writeChange } from '#main/catalog/change-set.ts';
import type { Job } from '#main/catalog/job.ts';
import { saveRecord } from '#main/catalog/save.ts';
import type { authorityApi } from '#shared/api/authority.ts';
import { Failure } from '#shared/api/failure.ts';
import type { OutputOf, ParsedInputOf } from '#shared/api/method.ts';
import { readAuthority } from '#shared/authority/authority.ts';
import { preferredField } from '#shared/authority/establish.ts';
import { coveredLength, withReference, withTracingsCoded } from '#shared/authority/fill.ts';
import { type Heading, headingAt, headingText } from '#shared/authority/heading.ts';
import { withChoice } from '#shared/authority/link.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { withField } from '#shared/marc/record.ts';
import { type LinkedHeading, Resolver } from './resolve.ts';

export function addReference(
  catalog: Catalog,
  job: Job,
  { id, target, relation }: ParsedInputOf<typeof authorityApi.refer>,
): OutputOf<typeof authorityApi.refer> {
  const { change } = writeChange(catalog, job, { action: 'refer', summary: 'Added a see-also' }, (change) => {
    const [entry, other] = [catalog.get(id), catalog.get(target)];
    if (id === target || entry.schema !== other.schema || !readAuthority(entry) || !readAuthority(other)) {
      throw new Failure('refused', 'A see-also leads from one authority to another in the same MARC format.');
    }
    change.summarize(`Added a see-also from “${titleOf(entry)}” to “${titleOf(other)}”`);
    saveRecord(change, id, entry.version, { ...entry, record: withReference(entry, other, relation) });
  });
  return { change };
}

export function adoptHeading(
  catalog: Catalog,
  job: Job,
  { id, record, fieldIndex }: ParsedInputOf<typeof authorityApi.adopt>,
): OutputOf<typeof authorityApi.adopt> {
  const { change, result } = writeChange(catalog, job, { action: 'adopt', summary: 'Linked a heading' }, (change) => {
    const entry = catalog.get(record);
    const link = new Resolver(catalog).links(entry, record).find(({ heading }) => heading.fieldIndex === fieldIndex);
    if (!link || link.target)
      throw new Failure('stale', 'That heading has been linked or changed since the list was made.');
    const summary =
      link.state === 'ambiguous' ? chooseEverywhere(change, link, id) : addVariant(change, entry, link.heading, id);
    change.summarize(summary);
    return summary;
  });
  return { change, summary: result };
}

function chooseEverywhere(change: ChangeSet, { heading, level, rivals }: LinkedHeading, id: number): string {
  const { catalog, job } = change;
  const text = `“${headingText(heading, level?.length)}”`;
  if (!rivals?.some((rival) => rival.id === id))
    throw new Failure('refused', `That authority does not have the heading ${text}.`);
  const places = catalog
    .sql<[number, number]>(
      `SELECT record_id, field_index FROM heading
       WHERE state = 'ambiguous' AND relation IS NULL AND type = ? AND thesaurus = ? AND matched = ?`,
    )
    .raw()
    .all(heading.type, heading.thesaurus, level?.key);
  for (const [done, [record, fieldIndex]] of places.entries()) {
    job.progress('Linking headings', done, places.length);
    const entry = catalog.get(record);
    change.update(record, { attributes: withChoice(entry, headingAt(entry, fieldIndex) as Heading, id).attributes });
  }
  return `Linked ${text} in ${counted(new Set(places.map(([record]) => record)).size, 'record')}`;
}

function addVariant(change: ChangeSet, source: StoredEntry, heading: Heading, id: number): string {
  const entry = change.catalog.get(id);
  const authority = readAuthority(entry);
  if (!authority) throw new Failure('refused', `“${titleOf(entry)}” is not an authority.`);
  const length = coveredLength(heading, authority);
  const field = preferredField(heading, length);
  const record = withField(entry.record, { ...field, tag: `4${field.tag.slice(1)}` });
  saveRecord(change, id, entry.version, { ...entry, record: withTracingsCoded({ ...entry, record }) });
  const [text, preferred] = [`“${headingText(heading, length)}”`, `“${headingText(authority.preferred)}”`];
  if (new Resolver(change.catalog).links(source, source.id, [heading])[0]?.target?.id !== id) {
    throw new Failure(
      'refused',
      `${text} would not link to ${preferred} even as its variant: the type or the thesaurus differs.`,
    );
  }
  return `Made ${text} a variant of ${preferred}`;
}
