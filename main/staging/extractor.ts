import type { Catalog } from '#main/catalog/catalog.ts';
import type { ChangeSet } from '#main/catalog/change-set.ts';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import type { Child, ExtractChoice, ExtractOption } from '#shared/staging/child.ts';

/**
 * Turns fields embedded in incoming records into records of their own, such as Koha's 952 into items.
 * Each `main/FOLDER/extractor.ts` exports one as `extractor`, which gives `import` and `stage` an option.
 */
export interface Extractor extends Omit<ExtractOption, 'choices'> {
  /** There is no catalog when the command line prints its help. */
  choices(catalog: Catalog | undefined): ExtractChoice[];
  /** The choice for a spreadsheet, where the import makes none. */
  spreadsheetChoice?: string;
  /** The choice that a record plainly calls for, which the window then offers. */
  recognize?(entry: Entry): string | undefined;
  /** Called once for an import, with the value that was chosen. */
  begin(catalog: Catalog, choice: string): Extraction;
}

export interface Extraction {
  /**
   * Writes nothing. It is given each incoming record of any kind, and answers undefined where it has nothing to take.
   * `entry` is the record without the fields that were taken. The children are plain JSON, kept with a batch.
   */
  extract(entry: Entry): { entry: Entry; children: Child[]; problems: string[] } | undefined;
  /**
   * Stores children under the record that was added, overlaid or found unchanged, and answers with warnings.
   * The same children may come again with a later import, and must not be doubled.
   */
  store(change: ChangeSet, parent: StoredEntry, children: Child[]): string[];
}

export const EXTRACTORS: readonly Extractor[] = Object.values(
  import.meta.glob<Extractor>('../*/extractor.ts', { eager: true, import: 'extractor' }),
);
