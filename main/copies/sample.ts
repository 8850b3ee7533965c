import type { ChangeSet } from '#main/catalog/change-set.ts';
import { suggestCallNumbers } from '#shared/copies/suggestions.ts';
import { addItems } from './add.ts';

/** Gives each sample title that has a call number a copy, so that the shelf and its labels can be tried. */
export function shelveSample(change: ChangeSet): void {
  for (const [at, id] of change.catalog.ids('bib').entries()) {
    const [suggested] = suggestCallNumbers(change.catalog.get(id), 'dewey');
    if (!suggested) continue;
    const { callNumber, scheme } = suggested;
    const barcode = String(31_000_001 + at);
    addItems(change, id, [
      { values: { barcode, callNumber, scheme, library: 'MAIN', location: 'STACKS', copyNumber: '1' } },
    ]);
  }
}
