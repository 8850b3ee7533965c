const ASCII = /^[ -~]*$/;
/** Accents, Hebrew and Arabic points, and the signs of romanization. The vowel signs of Indic scripts are letters here. */
const SILENT = /(?=\p{M})[\u02ff-\u06ff\u1aad-\u2100\ufdff-\ufe30]|[\u02b9-\u02bf\u0640\p{Cf}]/gu;
const LETTERS: Record<string, string> = {
  æ: 'ae',
  œ: 'oe',
  ß: 'ss',
  þ: 'th',
  đ: 'd',
  ð: 'd',
  ø: 'o',
  ł: 'l',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
  ى: 'ي',
  ی: 'ي',
  ک: 'ك',
  ة: 'ه',
  ٱ: 'ا',
};
const SPECIAL = new RegExp(`[${Object.keys(LETTERS).join('')}]`, 'g');

/** Lower case with no accents, as headings are compared: `Wałęsa` gives `walesa`. Punctuation stays. */
export function fold(text: string): string {
  if (ASCII.test(text)) return text.toLowerCase();
  return (
    text
      .normalize('NFKD')
      .toLowerCase()
      .replace(SILENT, '')
      .replace(SPECIAL, (letter) => LETTERS[letter] ?? letter)
      // Hangul syllables and voiced kana are put together again.
      .normalize('NFC')
  );
}

/** The form in which codes and other whole values are compared: `E-book` gives `ebook`. */
export function foldCode(text: string): string {
  return fold(text).replace(/[^\p{L}\p{N}\p{M}*?]/gu, '');
}
