import { fold } from '#shared/search/fold.ts';
import { type CallNumber, parseCallNumber, withoutSegmentation } from './call-number.ts';
import type { CopyValues } from './copy.ts';

/*
 * A key is a run of parts with a space between them, so that nothing files before something. The first character
 * of a part says what it is, and orders unlike parts: a work's volumes, then its editions, then other works.
 */
const VOLUME = '1';
const NUMBER = '2';
const DEWEY_CLASS = '3';
const LC_CLASS = '4';
const WORD = '5';

const CAPTION = /^(?:v|vol|no|nr|pt|bd|bk|t|c|cop|copy|ser|suppl?|disc|heft)$/;
const SAME_CAPTION: Record<string, string> = { vol: 'v', cop: 'c', copy: 'c' };
const PART =
  /(?<![\p{L}\d])(\p{L}+)(?:\. ?| )(?=\d)|(\p{L}+)(\d+)(\p{L}+(?![\p{L}\d]))?|(\d+)(\p{L}+(?![\p{L}\d]))?|\p{L}+/gu;

/** Text that puts call numbers in shelf order when it is compared plainly. It is empty for an empty call number. */
export function callNumberKey(callNumber: string, scheme?: string): string {
  const { scheme: found, prefix, classification, itemPart } = parseCallNumber(callNumber, scheme);
  if (found === 'sudoc') return wholeParts(`${classification} ${itemPart}`).join(' ');
  if (found === 'local') return [...wholeParts(classification), ...itemParts(itemPart)].join(' ');
  const [, letters = '', whole = '', fraction = ''] =
    /^(\D*?) ?(\d+)(?:\.(\d+))?/.exec(withoutSegmentation(classification).toLowerCase()) ?? [];
  const number = byValue(whole) + `.${fraction}`.replace(/\.?0*$/, '');
  // A letter before a Dewey number, as in j599.5, is a collection's mark.
  const head = found === 'dewey' ? [...wholeParts(letters), DEWEY_CLASS + number] : [LC_CLASS + letters, number];
  return [...wholeParts(prefix), ...head, ...itemParts(itemPart)].join(' ');
}

/** Where a copy stands: by its prefix, call number, suffix, volume and copy number. */
export function shelfKey(copy: CopyValues): string {
  if (!copy.callNumber?.trim()) return '';
  const { callNumberPrefix = '', callNumberSuffix = '', chronology = '', copyNumber = '' } = copy;
  const volume = itemParts(`${copy.enumeration ?? copy.volumeNumber ?? ''} ${chronology}`);
  return [
    ...wholeParts(callNumberPrefix),
    callNumberKey(copy.callNumber, copy.scheme),
    ...itemParts(callNumberSuffix),
    ...volume,
    ...itemParts(copyNumber.replace(/^(?=\d)/, 'c.')),
  ].join(' ');
}

/**
 * The key at one end of a range. It may be only the start of a call number: `QA` is an LC class, `6` is Dewey's
 * 600s, and as an upper end each takes in all that begins with it.
 */
export function boundKey(start: string, end: 'from' | 'to', scheme?: string): string {
  const text = start.trim();
  const last = end === 'to' ? '\uffff' : '';
  if (/^\d\d?$/.test(text) && scheme !== 'local') return callNumberKey(text.padEnd(3, last ? '9' : '0')) + last;
  const isLcClass = scheme === 'lc' || scheme === 'nlm' ? /^[a-z]{1,3}$/i : scheme ? undefined : /^[a-z]{1,2}$/i;
  if (isLcClass?.test(text)) return LC_CLASS + text.toLowerCase() + last;
  const key = callNumberKey(text, scheme);
  // Noughts at the end of a Dewey number are not in its key: up to 641.50 does not take in 641.51.
  return last && /\.\d*0$/.test(text) ? callNumberKey(`${text}99999999`, scheme) : key + last;
}

/** A call number as people write it for sorting by machine, with its class number padded: `QA 0076.73 J38`. */
export function shelvingOrder({ scheme, prefix, classification, itemPart }: CallNumber): string {
  const width = scheme === 'dewey' ? 3 : 4;
  const padded = withoutSegmentation(classification).replace(
    / ?(\d+)/,
    (_, digits) => ` ${digits.padStart(width, '0')}`,
  );
  return `${prefix} ${padded} ${itemPart.replace(/^\./, '')}`.replace(/ +/g, ' ').trim().toUpperCase();
}

/** The length comes first, so that 10 files after 9. */
function byValue(digits: string): string {
  const value = digits.startsWith('0') ? digits.replace(/^0+(?=\d)/, '') : digits;
  return String.fromCharCode(0x30 + Math.min(value.length, 40)) + value;
}

/** Folded as for filing, except that plain capitals stay: they tell a cutter from a volume. */
function plain(text: string): string {
  return /[^ -&(-~]/.test(text) ? text.replace(/['’]/g, '').replace(/[^ -~]+/g, fold) : text;
}

/** Words, and numbers by their value. */
function wholeParts(text: string): string[] {
  if (text === '') return [];
  const parts =
    plain(text)
      .toLowerCase()
      .match(/\d+|\p{L}+/gu) ?? [];
  return parts.map((part) => (part.charCodeAt(0) <= 0x39 ? NUMBER + byValue(part) : WORD + part));
}

/** Cutters as decimal fractions, and dates, volumes and ordinals by their value. */
function itemParts(itemPart: string): string[] {
  const text = plain(itemPart);
  const parts: string[] = [];
  // `matchAll` would copy the expression for each call number.
  for (let match = PART.exec(text); match; match = PART.exec(text)) parts.push(itemPartKey(match, text));
  return parts;
}

function itemPartKey(match: RegExpExecArray, text: string): string {
  const [whole, caption, letters, digits = '', workMark, number, ending] = match.map((part) => part?.toLowerCase());
  if (caption) return CAPTION.test(caption) ? VOLUME + (SAME_CAPTION[caption] ?? caption) : WORD + caption;
  if (number) return NUMBER + byValue(number) + (ending && !/^(st|nd|rd|th)$/.test(ending) ? ending : '');
  if (!letters) return WORD + whole;
  // `v2` after a space is a volume, where `.V2` and `V2` are cutters.
  const isVolume = CAPTION.test(letters) && match[2] === letters && text[match.index - 1] !== '.';
  if (isVolume) return `${VOLUME}${SAME_CAPTION[letters] ?? letters} ${NUMBER}${byValue(digits)}`;
  // The exclamation mark files below the digits: S642a stands before S6421.
  return WORD + letters + digits + (workMark ? `!${workMark}` : '');
}
