import type { Entry } from '#shared/catalog/entry.ts';
import { isDataField, subfieldValues } from '#shared/marc/record.ts';

export const SCHEMES = ['lc', 'dewey', 'nlm', 'sudoc', 'local'] as const;
export type Scheme = (typeof SCHEMES)[number];

export const SCHEME_LABELS: Record<Scheme, string> = {
  lc: 'Library of Congress',
  dewey: 'Dewey',
  nlm: 'National Library of Medicine',
  sudoc: 'SuDoc',
  local: 'Local',
};

/** `REF QA76.73 .J38 2005` is the prefix `REF`, the classification `QA76.73` and the item part `.J38 2005`. */
export interface CallNumber {
  scheme: Scheme;
  prefix: string;
  classification: string;
  itemPart: string;
}

const PREFIX = String.raw`^((?:[\p{L}+*]+[./-]?\s+|\p{L}{3,}\.)*?)`;
// No LC class begins with I, O, X or Y, and only law and two in history have three letters. W is NLM's.
const LC = new RegExp(
  String.raw`${PREFIX}((?:K[A-Z]{2}|DAW|DJK|[A-HJ-NP-WZ][A-Z]?) ?\d{1,4}(?:\.\d+)?)(?!\d)(.*)$`,
  'isu',
);
// A slash or prime marks where a Dewey number may be cut short.
const DEWEY = new RegExp(String.raw`${PREFIX}([a-z]?\d{3}(?:[/'\u2032]?\.\d[\d/'\u2032]*)?)(?!\d)(.*)$`, 'su');
const SHORT_DEWEY = /^()(\d{1,2}(?:\.\d+)?)(?!\d)(.*)$/s;
const SUDOC = /^[A-Z]{1,4} ?\d+\.[^:]*:/;
const LC_CUTTER = /^\s*(?:\d{4}\s*)?\.?\s*[A-Z]\d/i;
/** Collection marks that would otherwise be taken for LC classes: juvenile, easy, reference, quarto. */
const MARK_BEFORE_DEWEY = /^(?:[JERQ]|JE|JR|NF|LP|CD) \d{3}(?:\.\d+)?$/i;

/** The scheme that was declared is used if the number can be read in it. Otherwise it is told from the number's form. */
export function parseCallNumber(callNumber: string, declared?: string): CallNumber {
  const text = callNumber.trim().replace(/\s{2,}|[^\S ]/g, ' ');
  if (declared === 'sudoc' || (declared !== 'local' && SUDOC.test(text))) {
    const stem = text.indexOf(':') + 1 || text.length;
    return { scheme: 'sudoc', prefix: '', classification: text.slice(0, stem), itemPart: text.slice(stem).trim() };
  }
  const lc = declared === 'local' ? null : LC.exec(text);
  const dewey = DEWEY.exec(text) ?? (declared === 'dewey' || /^\d\d?\.\d/.test(text) ? SHORT_DEWEY.exec(text) : null);
  if (lc && (declared === 'lc' || declared === 'nlm')) return parts(declared, lc);
  if (dewey && declared === 'dewey') return parts('dewey', dewey);
  if (lc && looksLikeLc(lc)) return parts(/^(W|Q[S-Z])/i.test(lc[2] ?? '') ? 'nlm' : 'lc', lc);
  // `DVD 120` is the 120th disc, and `DVD 791.43` or `REF 030 WOR` is classed.
  if (dewey && (!dewey[1] || dewey[2]?.includes('.') || /^ \p{L}{2}|^ [A-Z]\d/u.test(dewey[3] ?? ''))) {
    return parts('dewey', dewey);
  }
  const [, classification = text, itemPart = ''] = /^(\S+) (.*)$/s.exec(text) ?? [];
  return { scheme: 'local', prefix: '', classification, itemPart };
}

function looksLikeLc([, prefix, classification = '', rest = '']: RegExpExecArray): boolean {
  if (MARK_BEFORE_DEWEY.test(classification)) return /^\s*\.[A-Z]\d/i.test(rest);
  if (/^[a-z]\d{3}/.test(classification) && !/^\s*\.[A-Z]\d/i.test(rest)) return false;
  if (LC_CUTTER.test(rest)) return true;
  return !prefix && (!classification.includes(' ') || classification.includes('.'));
}

function parts(scheme: Scheme, [, prefix = '', classification = '', rest = '']: RegExpExecArray): CallNumber {
  return { scheme, prefix: prefix.trim(), classification, itemPart: rest.trim() };
}

export function withoutSegmentation(dewey: string): string {
  return dewey.replace(/[/'′]/g, '');
}

export interface RecordCallNumber {
  tag: string;
  callNumber: string;
  scheme: Scheme;
  /** False where the record gives a class number alone, as 082 does. */
  complete: boolean;
}

const SOURCES: Partial<Record<Entry['schema'], [tag: string, scheme: Scheme][]>> = {
  marc21: [
    ['090', 'lc'],
    ['050', 'lc'],
    ['092', 'dewey'],
    ['082', 'dewey'],
    ['099', 'local'],
    ['060', 'nlm'],
    ['086', 'sudoc'],
  ],
  unimarc: [
    ['680', 'lc'],
    ['676', 'dewey'],
  ],
};

export const CALL_NUMBER_TAGS = Object.values(SOURCES).flatMap((sources) => sources.map(([tag]) => tag));

/** The call numbers that a bibliographic record offers, the library's own before the national ones. */
export function recordCallNumbers(
  { schema, record }: Pick<Entry, 'schema' | 'record'>,
  most = Infinity,
): RecordCallNumber[] {
  const found: RecordCallNumber[] = [];
  for (const [tag, scheme] of SOURCES[schema] ?? []) {
    for (const field of record.fields) {
      if (field.tag !== tag || !isDataField(field)) continue;
      // A further $a is another class number, except in 099, where it is the next line of the label.
      const classes = subfieldValues(field, 'a').slice(0, tag === '099' ? undefined : 1);
      const classification = classes.join(' ').trim();
      if (!classification) continue;
      const item = subfieldValues(field, 'b')[0]?.trim() ?? '';
      const number =
        scheme === 'dewey' ? withoutSegmentation(classification).replace(/[[\]]| s$/g, '') : classification;
      const callNumber = `${number} ${item}`.trim();
      const parsed = parseCallNumber(callNumber, scheme);
      const complete = scheme === 'local' || parsed.itemPart !== '';
      found.push({ tag, callNumber, scheme: parsed.scheme, complete });
      if (found.length >= most) return found;
    }
  }
  return found;
}
