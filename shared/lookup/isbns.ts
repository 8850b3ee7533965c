import type { Entry } from '#shared/catalog/entry.ts';
import { normalizeIsbn } from '#shared/marc/identifiers.ts';
import { recordValues } from '#shared/marc/record.ts';

/** A record's own ISBNs, as 13 digits. Cancelled ones are not among them. */
export function isbnsOf({ kind, schema, record }: Entry): string[] {
  if (kind !== 'bib') return [];
  const values = recordValues(record, schema === 'unimarc' ? '010' : '020', 'a');
  return [...new Set(values.flatMap((value) => normalizeIsbn(value) ?? []))];
}

/** Reads scanned or pasted text. A barcode that is no book's, such as a library's own or a UPC, is refused. */
export function scannedIsbns(text: string): { isbns: string[]; refused: string[] } {
  const found: ReturnType<typeof scannedIsbns> = { isbns: [], refused: [] };
  for (const piece of text.split(/[\r\n\t,;]+/)) {
    const line = piece.trim().replace(/^"(.*)"$/, '$1');
    // A line is one ISBN, perhaps with spaces in it, or several side by side.
    const words = line.split(/ +/).filter(Boolean);
    const several = words.filter((word) => /^[\d-]{9,}x?$/i.test(word));
    for (const scan of several.length > 1 ? several : words.length > 0 ? [line] : []) {
      // A scanner may add the price barcode's five digits, or two.
      const isbn = normalizeIsbn(scan.replace(/^(97[89]\d{10})(\d{2}|\d{5})$/, '$1'));
      if (isbn && /^97(8|9[1-9])/.test(isbn)) found.isbns.push(isbn);
      else found.refused.push(scan);
    }
  }
  return found;
}
