import type { ChangeSet } from '#main/catalog/change-set.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { type Copy, copyEntry, copyOf, copyRecord } from '#shared/copies/copy.ts';
import { readCopyField, writeCopyField } from '#shared/copies/copy-field.ts';
import { COPY_FIELDS } from '#shared/copies/fields.ts';
import { type CopyMapping, sourceOf } from '#shared/copies/mapping.ts';
import { toMnemonicLine } from '#shared/exchange/mnemonic.ts';
import { sameRecord } from '#shared/marc/record.ts';
import { barcodeHolder, repeatedBarcode } from './barcodes.ts';

/** Stores the copies of one import. A copy that its title already has is brought up to date, and never doubled. */
export class IncomingCopies {
  /** The items that were added or recognized. Each stands for one incoming copy only. */
  readonly claimed = new Set<number>();
  readonly #mapping: CopyMapping;

  constructor(mapping: CopyMapping) {
    this.#mapping = mapping;
  }

  /** Answers with the copies that were refused, and why. */
  store(change: ChangeSet, title: StoredEntry, copies: Copy[]): Map<Copy, string> {
    const { catalog } = change;
    const refused = new Map<Copy, string>();
    const earlier = catalog
      .sql<number>("SELECT id FROM copy WHERE title_id = ? AND kind = 'item'")
      .pluck()
      .all(title.id)
      .flatMap((id) => (this.claimed.has(id) ? [] : catalog.get(id)));
    const ils = sourceOf(this.#mapping);
    const source = ils ? { source: ils } : {};
    for (const copy of copies) {
      const { barcode } = copy.values;
      const holder = barcode ? barcodeHolder(catalog, barcode) : undefined;
      const known = earlier.find(
        (item) => !this.claimed.has(item.id) && (holder ? item.id === holder.id : isSame(item, copy)),
      );
      if (known) {
        change.update(known.id, {
          record: copyRecord(this.#updated(copyOf(known), copy)),
          attributes: { ...known.attributes, ...source },
        });
        this.claimed.add(known.id);
      } else if (barcode && holder) {
        const field = toMnemonicLine(writeCopyField(copy, this.#mapping));
        refused.set(copy, `${repeatedBarcode(catalog, barcode, holder)} This copy was not added: ${field}`);
      } else {
        this.claimed.add(change.add({ ...copyEntry('item', copy, title.id), attributes: source }).id);
      }
    }
    return refused;
  }

  /** What the ILS says now stands over what it said before. What it does not say stays, except for a loan that ended. */
  #updated(stored: Copy, incoming: Copy): Copy {
    const values = { ...stored.values };
    for (const { field } of this.#mapping.subfields) {
      const passing = COPY_FIELDS[field].loan || field === 'currentLocation' || field === 'currentLibrary';
      if (passing || (field === 'scheme' && incoming.values.callNumber)) delete values[field];
    }
    // An ILS with no subfield of their own sends these back inside the call number.
    const mapped = new Set(this.#mapping.subfields.map(({ field }) => field));
    const { callNumber, ...others } = incoming.values;
    const sent = readCopyField(writeCopyField(stored, this.#mapping), this.#mapping).values.callNumber;
    if (callNumber && callNumber !== sent) {
      for (const name of ['callNumberPrefix', 'callNumberSuffix'] as const) if (!mapped.has(name)) delete values[name];
      values.callNumber = callNumber;
    }
    const kept = incoming.kept ?? (stored.kept?.ils === this.#mapping.ils ? undefined : stored.kept);
    return { values: { ...values, ...others }, kept };
  }
}

/** With no barcode to go by, a copy is known by the ILS's number for it, or by saying just what it said before. */
function isSame(item: StoredEntry, copy: Copy): boolean {
  const stored = copyOf(item);
  const { ilsNumber, barcode } = copy.values;
  // The number of one installation means nothing in another, so it never overrules two different barcodes.
  if (barcode && stored.values.barcode) return false;
  if (ilsNumber) return ilsNumber === stored.values.ilsNumber;
  const { barcode: _, ...withoutBarcode } = stored.values;
  return sameRecord(copyRecord({ ...stored, values: withoutBarcode }), copyRecord(copy));
}
