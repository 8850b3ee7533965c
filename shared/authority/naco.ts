/** Stands between the subfields of a key. It is punctuation, so no subfield's key can hold it. */
export const BOUNDARY = '|';

const LETTERS: Record<string, string> = { Æ: 'AE', Œ: 'OE', Þ: 'TH', Đ: 'D', Ð: 'D', Ø: 'O', Ł: 'L', ẞ: 'SS' };
const BEYOND_ASCII = /[^ -~]/;
/** Most subfields are plain words, with at most a period or a comma after them. */
const ONLY_WORDS = /^[A-Za-z\d]+(?: [A-Za-z\d]+){0,20}[.,]?$/;
const ASCII_KEPT = /[A-Z0-9+&@#$]/;
const ASCII_CLASS = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)).map((character) => {
  if ("[]'".includes(character)) return 'deleted';
  return ASCII_KEPT.test(character) ? 'kept' : 'space';
});

/** One subfield as NACO compares it. Only `$a` keeps its first comma. */
export function nacoText(text: string, keepComma = false): string {
  if (ONLY_WORDS.test(text)) return (text.charCodeAt(text.length - 1) < 0x30 ? text.slice(0, -1) : text).toUpperCase();
  const fold = BEYOND_ASCII.test(text) ? foldAny : foldAscii;
  const plain = fold === foldAscii ? text : text.replace(/\u0098[^\u009c]*\u009c/g, '');
  const comma = keepComma ? plain.indexOf(',') : -1;
  if (comma < 0) return fold(plain);
  const [before, after] = [fold(plain.slice(0, comma)), fold(plain.slice(comma + 1))];
  return before && after ? `${before}, ${after}` : before || after;
}

/** The words of a key, for looking headings up by any of them. */
export function keyWords(key: string): string[] {
  return key.split(/[ ,|]+/).filter(Boolean);
}

// Every heading of every imported record passes here, and nearly all are plain ASCII.
function foldAscii(text: string): string {
  const upper = text.toUpperCase();
  let key = '';
  let gap = false;
  let from = 0;
  for (let at = 0; at <= upper.length; at++) {
    const kind = at < upper.length ? ASCII_CLASS[upper.charCodeAt(at)] : 'space';
    if (kind === 'kept') continue;
    if (at > from) {
      key += gap && key ? ` ${upper.slice(from, at)}` : upper.slice(from, at);
      gap = false;
    }
    gap ||= kind === 'space';
    from = at + 1;
  }
  return key;
}

function foldAny(text: string): string {
  return (
    text
      .normalize('NFKD')
      // Marks go first, since upper-casing turns the Greek iota subscript into a letter.
      .replace(/[[\]'’ʻʼ\p{M}\p{Cf}]/gu, '')
      .toUpperCase()
      .replace(/[ÆŒÞĐÐØŁẞ]/g, (letter) => LETTERS[letter] ?? letter)
      .replace(/[^\p{L}\p{N}\p{Sc}+&@#♭♯]+/gu, ' ')
      .trim()
  );
}
