import alphabets from '#resources/charsets/alphabets.json' with { type: 'json' };
import type { Encoding } from '#shared/exchange/encodings.ts';
import { decoderOf } from './code-pages.ts';

/** What is tried when bytes are not UTF-8. Of equally good readings the earlier wins. */
export const CANDIDATES: readonly Encoding[] = [
  'windows-1252',
  'marc-8',
  'iso-5426',
  'windows-1250',
  'windows-1251',
  'iso-8859-2',
  'iso-8859-15',
  'cp850',
  'cp852',
  'cp866',
  'koi8-r',
  'iso-8859-5',
  'cp437',
  'cp855',
  'macintosh',
];

/** What a common letter of the text's language scores, and so the most that one byte can. */
const BEST = 2;
const LANGUAGES = Object.values(alphabets);
const USUAL = /^(marc|windows|iso-5426)/;
const SUBFIELD_CODE = /[\x1f$][\da-z]/g;
const WORDS_TRIED = 200;
const ORDINARY_SIGN = /[\u00a0©®℗°±·£€§«»„“”‘’–—…¿¡№♭♯ºª½×\u0098\u009c]/;
/** The soft and hard signs, ayn and alif of romanized text. The first two also stand for minutes and seconds. */
const PRIME = /[ʹʺʻʼ]/;
const LETTER = /\p{L}/u;
const CYRILLIC = /\p{sc=Cyrillic}/u;

/** The words that tell encodings apart: those with a byte above 7F. */
export function tellingWords(bytes: string): string[] {
  const words: string[] = [];
  for (const [word] of bytes.replace(SUBFIELD_CODE, ' ').matchAll(/[\dA-Za-z\x80-\xff]{1,60}/g)) {
    // The space lets a MARC-8 mark at the end of a word show that it has no letter.
    if (/[\x80-\xff]/.test(word) && words.push(`${word} `) === WORDS_TRIED) break;
  }
  return words;
}

/** How badly a letter fits between its neighbours, whatever the language. */
function misfit(before: string, letter: string, after: string): number {
  if (/\d/.test(before + after) && !LETTER.test(before + after)) return 2.5;
  const cyrillic = CYRILLIC.test(letter);
  if ([before, after].some((other) => LETTER.test(other) && CYRILLIC.test(other) !== cyrillic)) return 4;
  if (/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(before + letter + after)) return 2.5;
  if (cyrillic) return /\p{Lu}{2}/u.test(before + letter) ? 0.5 : LETTER.test(before + after) ? 0 : 1.5;
  if (before > '\x7f' && after > '\x7f' && LETTER.test(before) && LETTER.test(after)) return 2.5;
  // A MARC-8 mark read as Latin-1 is an accented vowel before a plain one.
  return /[âåè][aeiouy]/i.test(letter + after) ? 2 : /[áä][aeo]/.test(letter + after) ? 0.5 : 0;
}

/** How much the words, read in this encoding, look like those of one language: at most `BEST` for each byte above 7F. */
export function plausibility(words: readonly string[], encoding: Encoding): number {
  const decode = decoderOf(encoding);
  const text = decode(words.join(''), () => {}).normalize('NFC');
  const letters = new Map<string, number>();
  let score = 0;
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/g)) {
    const [before, after] = [text.charAt(index - 1), text.charAt(index + 1)];
    if (/\p{M}/u.test(character)) {
      score += !/[\p{L}\p{M}]/u.test(before) ? -3 : /[\u0360\u0361]/.test(character) ? 2 * BEST : -0.5;
    } else if (PRIME.test(character)) {
      score += /[\p{L}\d]/u.test(before) || LETTER.test(after) ? BEST : 0;
    } else if (LETTER.test(character) && !ORDINARY_SIGN.test(character)) {
      const small = character.toLowerCase();
      // A Vietnamese letter is made of two bytes.
      letters.set(small, (letters.get(small) ?? 0) + Math.max(1, character.normalize('NFD').length - 1));
      score -= misfit(before, character, after);
    } else if (ORDINARY_SIGN.test(character)) {
      score += LETTER.test(before) && LETTER.test(after) && !/[’·–—\u00a0\u009c]/.test(character) ? -1.5 : 1.5;
    } else {
      score -= character === '\ufffd' || /\p{C}/u.test(character) ? 4 : 2;
    }
  }
  const byLanguage = LANGUAGES.map(({ common, rare }) => {
    let sum = 0;
    for (const [letter, count] of letters)
      sum += count * (common.includes(letter) ? BEST : rare.includes(letter) ? 1.25 : elsewhere(letter));
    return sum;
  });
  return score + Math.max(...byLanguage) - (USUAL.test(encoding) ? 0 : highBytes(words) * 0.1);
}

/** A catalog mixes languages, so a letter of another one still counts for something. */
function elsewhere(letter: string): number {
  return LANGUAGES.some(({ common }) => common.includes(letter)) ? 0.75 : 0;
}

export function highBytes(words: readonly string[]): number {
  return words.join('').replace(/[\0-\x7f]/g, '').length;
}
