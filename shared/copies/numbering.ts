import { barcodeAfter } from './barcode.ts';
import { type CopyValues, volumeOf } from './copy.ts';

/**
 * A copy for each barcode, numbered after those that the same library has of the same volume. With `byVolume` they
 * are a set instead, and the volume counts on from the one given.
 */
export function numberCopies(
  model: CopyValues,
  barcodes: string[],
  existing: CopyValues[],
  byVolume: boolean,
): CopyValues[] {
  const all = [...existing];
  let enumeration = model.enumeration?.trim() || (byVolume ? 'v.1' : undefined);
  return barcodes.map((barcode) => {
    const copy = { ...model, barcode, enumeration };
    const alike = all.filter(
      (other) => volumeOf(other) === volumeOf(copy) && (other.library ?? '') === (copy.library?.trim() ?? ''),
    );
    const highest = Math.max(
      alike.length,
      ...alike.map(({ copyNumber }) => Number(/\d+/.exec(copyNumber ?? '')?.[0] ?? 0)),
    );
    const numbered = { ...copy, copyNumber: String(highest + 1) };
    all.push(numbered);
    if (byVolume && enumeration) enumeration = barcodeAfter(enumeration) ?? enumeration;
    return numbered;
  });
}
