import type { Catalog } from '#main/catalog/catalog.ts';
import type { Constraint } from '#main/catalog/derivation.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { barcodeAfter } from '#shared/copies/barcode.ts';
import { copyOf } from '#shared/copies/copy.ts';
import { barcodeCheckSetting, firstBarcodeSetting } from '#shared/copies/settings.ts';

export interface BarcodeHolder {
  id: number;
  titleId: number | null;
}

/** Barcodes are text, so 0042 is not 42. Case does not count, as it does not in the ILSs. */
export function barcodeHolder(catalog: Catalog, barcode: string, except?: number): BarcodeHolder | undefined {
  return catalog
    .sql<BarcodeHolder>('SELECT id, title_id AS titleId FROM copy WHERE barcode = ? AND id IS NOT ?')
    .get(barcode.trim(), except ?? null);
}

export function repeatedBarcode(catalog: Catalog, barcode: string, { titleId }: BarcodeHolder): string {
  const title = titleId === null ? undefined : catalog.find(titleId);
  return `The barcode ${barcode} is already on a copy ${title ? `of “${titleOf(title)}”` : 'that has no title'}.`;
}

export const uniqueBarcodes: Constraint = (catalog, entry, id) => {
  const barcode = entry.kind === 'item' ? copyOf(entry).values.barcode : undefined;
  const holder = barcode && barcodeHolder(catalog, barcode, id);
  return holder ? repeatedBarcode(catalog, barcode, holder) : undefined;
};

/**
 * Barcodes that no copy has. `taken` are those about to be used, and the count runs on from the last of them, else
 * from the setting, else from the newest copy's barcode.
 */
export function freeBarcodes(catalog: Catalog, count: number, taken: string[] = []): string[] {
  const check = catalog.setting(barcodeCheckSetting);
  const newest = catalog.sql<string>(
    "SELECT barcode FROM copy NOT INDEXED WHERE barcode GLOB '*[0-9]*' ORDER BY id DESC LIMIT 1",
  );
  const used = new Set(taken.map((barcode) => barcode.trim().toLowerCase()));
  const found: string[] = [];
  let barcode: string | undefined =
    taken.findLast((each) => /\d/.test(each))?.trim() ||
    catalog.setting(firstBarcodeSetting) ||
    newest.pluck().get() ||
    barcodeAfter('00000000', check);
  for (; barcode && found.length < count; barcode = barcodeAfter(barcode, check)) {
    if (!used.has(barcode.toLowerCase()) && !barcodeHolder(catalog, barcode)) found.push(barcode);
  }
  return found;
}
