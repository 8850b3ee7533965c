export type CopyKind = 'item' | 'holdings';

interface FieldFacts {
  label: string;
  /** Absent where both items and holdings have the field. */
  only?: CopyKind;
  /** Set by the ILS's circulation: shown and searched here, and never edited. */
  loan?: true;
}

const FIELDS = {
  barcode: { label: 'Barcode', only: 'item' },
  callNumberPrefix: { label: 'Call number prefix' },
  callNumber: { label: 'Call number' },
  callNumberSuffix: { label: 'Call number suffix' },
  scheme: { label: 'Shelving scheme' },
  library: { label: 'Library' },
  currentLibrary: { label: 'Current library', only: 'item' },
  location: { label: 'Location' },
  currentLocation: { label: 'Current location', only: 'item' },
  collection: { label: 'Collection' },
  itemType: { label: 'Item type', only: 'item' },
  itemStatus: { label: 'Item status', only: 'item' },
  copyNumber: { label: 'Copy number' },
  volumeNumber: { label: 'Volume number', only: 'item' },
  enumeration: { label: 'Enumeration', only: 'item' },
  chronology: { label: 'Chronology', only: 'item' },
  price: { label: 'Price', only: 'item' },
  acquired: { label: 'Date acquired', only: 'item' },
  vendor: { label: 'Acquired from', only: 'item' },
  statement: { label: 'Volumes held', only: 'holdings' },
  receiptStatus: { label: 'Receipt status', only: 'holdings' },
  accessStatus: { label: 'Access status', only: 'holdings' },
  accessLocation: { label: 'Access location', only: 'holdings' },
  platform: { label: 'Platform', only: 'holdings' },
  publisher: { label: 'Publisher', only: 'holdings' },
  imprint: { label: 'Imprint', only: 'holdings' },
  url: { label: 'Web address' },
  statisticalCode: { label: 'Statistical code' },
  storageBarcode: { label: 'Storage barcode (ARSL)', only: 'item' },
  publicNote: { label: 'Public note' },
  staffNote: { label: 'Staff note' },
  ilsNumber: { label: 'Number in the ILS' },
  dueDate: { label: 'Due', only: 'item', loan: true },
  borrower: { label: 'Current borrower', only: 'item', loan: true },
  proxyBorrower: { label: 'Proxy borrower', only: 'item', loan: true },
  claimsReturned: { label: 'Claims returned', only: 'item', loan: true },
  claimsReturnedDate: { label: 'Claimed on', only: 'item', loan: true },
  claimsReturnedNote: { label: 'Claim note', only: 'item', loan: true },
} satisfies Record<string, FieldFacts>;

/** The name of a field is its tag in the stored record, so none may be renamed. */
export type CopyField = keyof typeof FIELDS;
export const COPY_FIELDS: Record<CopyField, FieldFacts> = FIELDS;
export const COPY_FIELD_NAMES = Object.keys(FIELDS) as [CopyField, ...CopyField[]];

export function isCopyField(tag: string): tag is CopyField {
  return Object.hasOwn(FIELDS, tag);
}

export function fieldsOfKind(kind: CopyKind): CopyField[] {
  return COPY_FIELD_NAMES.filter((name) => (COPY_FIELDS[name].only ?? kind) === kind);
}
