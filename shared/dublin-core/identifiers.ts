import { extractIsbn, isValidIsbn, normalizeIssn } from '#shared/marc/identifiers.ts';

/** The ISBN that an identifier is, bare or after a label such as `urn:isbn:` or `(ISBN)`. */
export function isbnIn(text: string): string | undefined {
  const isbn = extractIsbn(text.replace(/^\s*(urn:|\()?isbn[:)]?\s*/i, ''));
  return isbn && isValidIsbn(isbn) && /^(97[89]|.{10}$)/.test(isbn) ? isbn : undefined;
}

/** Eight bare digits pass for an ISSN too often, so one needs its hyphen or a label. */
export function issnIn(text: string): string | undefined {
  return /issn|^\s*\d{4}-/i.test(text) ? normalizeIssn(text.replace(/^\s*(urn:|\()?issn[:)]?\s*/i, '')) : undefined;
}
