import { useApi } from '#renderer/shell/api.ts';
import { authorityApi, type HeadingLink } from '#shared/api/authority.ts';
import { headingAt } from '#shared/authority/heading.ts';
import { type Entry, isMarcSchema } from '#shared/catalog/entry.ts';

/** The fields besides the headings that bear on a link: the record's dates, and an authority's thesaurus. */
const CONTEXT = new Set(['005', '008', '040', '100', '152']);
const reduced = new WeakMap<Entry, Entry>();

/** An entry with its other fields emptied, so that typing in those asks for nothing. */
function headingsOnly(entry: Entry): Entry {
  let known = reduced.get(entry);
  if (!known) {
    const { kind, schema, record, attributes } = entry;
    const fields = record.fields.map((field, at) =>
      CONTEXT.has(field.tag) || headingAt(entry, at) ? field : { tag: '', value: '' },
    );
    known = {
      kind,
      schema,
      record: { ...record, fields },
      attributes: { authorityChoices: attributes?.authorityChoices },
    };
    reduced.set(entry, known);
  }
  return known;
}

/** The state of each heading of a record, saved or not. While typing goes on, the last answer stands. */
export function useLinks(entry: Entry, id: number | undefined): HeadingLink[] | undefined {
  const input = { entry: headingsOnly(entry), id };
  const links = useApi(authorityApi.links, input, { enabled: isMarcSchema(entry.schema), keepPrevious: true }).data;
  return links?.filter(({ fieldIndex, tag }) => entry.record.fields[fieldIndex]?.tag === tag);
}
