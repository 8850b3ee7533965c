import words from '#resources/search/words.json' with { type: 'json' };

const ABBREVIATIONS = new Set(words.abbreviations);
const LEADS_ON = Array.from({ length: 0x40 }, (_, code) => ' ,;:/='.includes(String.fromCharCode(code)));
const NEEDS_CARE = /[^ -~]| {2}|^<</;

/** Text without the marks that only machines read, and without the punctuation that led to the next subfield. */
export function cleanText(text: string): string {
  const plain = NEEDS_CARE.test(text)
    ? text
        .replace(/[\u0080-\u009f\u200b\u200e\u200f\u202a-\u202e\ufeff]/g, '')
        .replace(/^<<([^>]*)>>/, '$1')
        .replace(/\s+/g, ' ')
        .normalize('NFC')
    : text;
  let end = plain.length;
  while (end > 0 && leadsOn(plain.charCodeAt(end - 1))) end--;
  const bare = plain.slice(0, end).trimStart();
  return bare.endsWith('.') && !keepsPeriod(bare) ? bare.slice(0, ' ,'.includes(bare.at(-2) ?? '.') ? -2 : -1) : bare;
}

/** A space, one of `,;:/=`, or an Arabic comma. */
function leadsOn(code: number): boolean {
  return code < 0x40 ? LEADS_ON[code] === true : code === 0x60c;
}

/** One spelling for values that differ only in how they were keyed. */
export function cleanFacetValue(text: string): string {
  return cleanText(text).replaceAll('’', "'").toWellFormed();
}

/** An initial, `U.S.`, `Mrs.` and an ellipsis keep their period. */
function keepsPeriod(text: string): boolean {
  const [, before, word = ''] = /(^|[^\p{L}\p{M}])([\p{L}\p{M}]{0,6})\.$/u.exec(text.slice(-9)) ?? [];
  if (word === '') return text.endsWith('...');
  return /^\p{Lu}\p{M}*$/u.test(word) || (before === '.' && word.length <= 2) || ABBREVIATIONS.has(word.toLowerCase());
}
