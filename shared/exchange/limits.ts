const MB = 2 ** 20;

/** Set far above real use: the largest record known to us is 1.1 MB, and MARCXML packs about 30 to 1. */
export const LIMITS = {
  /** Bytes of one record or spreadsheet row, as the file spells it. */
  record: 32 * MB,
  /** Delimiters, tags and escapes in one record. */
  marks: 500_000,
  /** Levels of XML or JSON. */
  nesting: 100,
  /** Archives within archives. */
  archives: 3,
  /** Bytes unpacked from one file. */
  unpacked: 64 * 1024 * MB,
  /** Past `ratioFrom` bytes, how many times its own size a file may unpack to. */
  ratio: 200,
  ratioFrom: 64 * MB,
  /** Bytes of a workbook's shared text, which has to be held in memory. */
  workbookText: 256 * MB,
  /** Bytes of one reply of a Z39.50, SRU or Koha server. A page of the largest MARC records is a fraction of it. */
  reply: 16 * MB,
  /** Warnings, and again errors, that one report lists. The rest are counted. */
  problems: 10_000,
} as const;

export function sizeText(bytes: number): string {
  return bytes >= 1024 * MB ? `${bytes / 1024 / MB} GB` : `${bytes / MB} MB`;
}
