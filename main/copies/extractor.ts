import type { Catalog } from '#main/catalog/catalog.ts';
import type { Extraction } from '#main/staging/extractor.ts';
import { type Entry, isMarcSchema } from '#shared/catalog/entry.ts';
import { copyEntry, copyOf } from '#shared/copies/copy.ts';
import { takeCopies } from '#shared/copies/copy-field.ts';
import { type CopyMapping, copyMapping, sourceOf } from '#shared/copies/mapping.ts';
import { recognizeCopyFields } from '#shared/copies/recognize.ts';
import { copyMappingsSetting, withOwnMappings } from '#shared/copies/settings.ts';
import type { ExtractChoice } from '#shared/staging/child.ts';
import { IncomingCopies } from './incoming.ts';

export function mappingsOf(catalog: Catalog | undefined): CopyMapping[] {
  return withOwnMappings(catalog?.setting(copyMappingsSetting) ?? []);
}

export const extractor = {
  option: 'items',
  label: 'Copies',
  description: 'Turn the copy fields of an ILS into items',
  spreadsheetChoice: 'spreadsheet',
  recognize: (entry: Entry): string | undefined =>
    entry.kind === 'bib' ? recognizeCopyFields(entry.record) : undefined,
  choices: (catalog: Catalog | undefined): ExtractChoice[] =>
    mappingsOf(catalog).map((mapping) => ({
      value: mapping.ils,
      label: `${mapping.name} (${[...mapping.alsoRead, mapping.tag].join(', ')})`,
      source: sourceOf(mapping),
    })),
  begin(catalog: Catalog, choice: string): Extraction {
    const mapping = copyMapping(choice, mappingsOf(catalog));
    const incoming = new IncomingCopies(mapping);
    return {
      extract(entry) {
        if (entry.kind !== 'bib' || !isMarcSchema(entry.schema)) return undefined;
        const { record, copies } = takeCopies(entry.record, mapping);
        if (copies.length === 0) return undefined;
        const { original: _, ...rest } = entry;
        return {
          entry: { ...rest, record },
          children: copies.map((copy) => ({ entry: copyEntry('item', copy) })),
          problems: [],
        };
      },
      store: (change, title, children) => [
        ...incoming
          .store(
            change,
            title,
            children.map(({ entry }) => copyOf(entry)),
          )
          .values(),
      ],
    };
  },
};
