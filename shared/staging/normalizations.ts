import { normalizeIsbn, normalizeIssn, normalizeLccn, normalizeOclcNumber } from '#shared/marc/identifiers.ts';
import { fold } from '#shared/search/fold.ts';

/** The words of a text in lower case, without accents or punctuation, with one space between them. */
export function words(text: string): string {
  // Plain text needs none of Unicode's classes, and its single spaces need no replacing.
  if (/^[ -&(-~]*$/.test(text))
    return text
      .toLowerCase()
      .replace(/[^a-z\d+#]{2,}|[^a-z\d+# ]/g, ' ')
      .trim();
  return fold(text)
    .replace(/['’]/g, '')
    .replace(/[^\p{L}\p{N}\p{M}+#]+/gu, ' ')
    .trim();
}

export function yearOf(text: string): string | undefined {
  return /(?<!\d)(?:1\d|20)\d\d(?!\d)/.exec(text)?.[0];
}

function uri(text: string): string | undefined {
  const value = text.trim();
  return /^(?:https?:\/\/|urn:|doi:|hdl:|oai:|info:|ark:|10\.\d{4,}\/)\S+$/i.test(value)
    ? value.replace(/^https?:\/\//i, '').replace(/\/$/, '')
    : undefined;
}

/** The ways in which two values can count as the same. Each gives nothing for a text that has no such value. */
export const NORMALIZATIONS = {
  exact: { label: 'Exactly as written', apply: (text: string) => text.trim() },
  words: { label: 'Words, ignoring case and punctuation', apply: words },
  digits: { label: 'Digits only', apply: (text: string) => text.replace(/\D/g, '').replace(/^0+(?=\d)/, '') },
  year: { label: 'Year', apply: yearOf },
  isbn: { label: 'ISBN', apply: normalizeIsbn },
  issn: { label: 'ISSN', apply: normalizeIssn },
  lccn: { label: 'LCCN', apply: normalizeLccn },
  oclc: { label: 'OCLC number', apply: normalizeOclcNumber },
  uri: { label: 'Web address, DOI or handle', apply: uri },
} satisfies Record<string, { label: string; apply(text: string): string | undefined }>;

export type Normalization = keyof typeof NORMALIZATIONS;
export const NORMALIZATION_NAMES = Object.keys(NORMALIZATIONS) as [Normalization, ...Normalization[]];
