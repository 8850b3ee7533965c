import { eanCheckDigit, extractIsbn, extractIssn, isValidIsbn, isValidIssn, normalizeLccn } from '../identifiers.ts';
import { replaceSubfield } from './fixes.ts';
import { quoted } from './inspection.ts';
import type { SubfieldCheck } from './subfield-values.ts';

export const checkIsbn: SubfieldCheck = ({ entry, report }, { field, index }, place, { code, value }) => {
  const isbn = extractIsbn(value);
  const own = field.tag === '020' || field.tag === '010';
  // Whether the number was mistyped or misprinted is for the cataloger to see, so moving it is no certain fix.
  const advice = own ? ' Correct it, or put it in $z if the item has it so.' : '';
  if (!isbn) return report('isbn', place, `${quoted(value)} is not an ISBN of 10 or 13 digits.${advice}`);
  if (!isValidIsbn(isbn)) return report('isbn', place, `ISBN ${isbn} has a wrong check digit.${advice}`);
  if (isbn.length === 13 && !/^97[89]/.test(isbn))
    return report('isbn', place, `${isbn} is not an ISBN, which begins with 978 or 979.`);
  if (!own || entry.schema !== 'marc21' || (value.startsWith(isbn) && !/[\w(]/.test(value.charAt(isbn.length)))) return;
  const written = new RegExp(`^[^\\d(]*${[...isbn].join('[\\s\\p{Pd}]*')}\\s*`, 'iu');
  const bare = `${isbn} ${value.replace(written, '')}`.trimEnd();
  const fix = written.test(value)
    ? replaceSubfield(`Write it as ${isbn}`, index, place.subfieldIndex, { code, value: bare })
    : undefined;
  report(
    'isbn',
    place,
    'An ISBN is written first and bare: no hyphens, a capital X, and a space before a qualifier.',
    fix,
  );
};

export const checkIssn: SubfieldCheck = ({ report }, { field, index }, place, { code, value }) => {
  const issn = extractIssn(value);
  if (!issn) return report('issn', place, `${quoted(value)} is not an ISSN of 8 digits.`);
  if (!isValidIssn(issn)) return report('issn', place, `ISSN ${issn} has a wrong check digit.`);
  if (field.tag >= '100' || value.startsWith(issn)) return;
  const whole = /^\D*\d{4}\D?\d{3}[\dx]\s*$/i.test(value);
  const fix = whole
    ? replaceSubfield(`Write it as ${issn}`, index, place.subfieldIndex, { code, value: issn })
    : undefined;
  report('issn', place, 'An ISSN is written as two groups of four with a hyphen, and a capital X.', fix);
};

export const checkLccn: SubfieldCheck = ({ report }, _, place, { value }) => {
  if (!normalizeLccn(value)) report('other-number', place, `${quoted(value)} is not an LC control number.`);
};

/** By the first indicator of 024. */
const PRODUCT_NUMBERS: Record<string, { name: string; digits: number }> = {
  1: { name: 'UPC', digits: 12 },
  3: { name: 'EAN', digits: 13 },
};

export const checkProductNumber: SubfieldCheck = ({ report }, { field }, place, { value }) => {
  const kind = PRODUCT_NUMBERS[field.ind1];
  if (!kind) return;
  const digits = /^[\d -]*/.exec(value)?.[0].replace(/\D/g, '') ?? '';
  if (digits.length !== kind.digits)
    report('other-number', place, `${kind.name} ${quoted(value)} should have ${kind.digits} digits.`);
  else if (eanCheckDigit(digits.slice(0, -1)) !== digits.at(-1))
    report('other-number', place, `${kind.name} ${digits} has a wrong check digit.`);
};
