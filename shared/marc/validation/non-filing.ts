import {
  articleLanguages,
  articleLength,
  hasArticles,
  isDoubtfulArticle,
  isOrdinaryWord,
  nonFilingCount,
} from '../articles.ts';
import { controlValue, subfieldValues } from '../record.ts';
import { setIndicator } from './fixes.ts';
import { type DefinedField, type Inspection, placeOf, quoted } from './inspection.ts';

/** Marks in the text that do the indicator's work, and scripts whose articles are joined to their word. */
const NOT_COUNTED = /^[\u0088\u0098]|^<<|^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}]/u;

interface Filing {
  title: string;
  language: string;
  expected: number;
  /** Whether the word that `expected` skips can only be an article. */
  sure: boolean;
}

export function checkNonFiling(inspection: Inspection): void {
  for (const defined of inspection.defined) {
    const indicator = inspection.profile.nonFiling?.[defined.field.tag];
    if (indicator === 1 || indicator === 2) checkCount(inspection, defined, indicator);
  }
}

/** For an indicator that should hold a count and does not: the count, where the title leaves no doubt of it. */
export function certainCount(inspection: Inspection, defined: DefinedField, indicator: 1 | 2): string | undefined {
  const filing = inspection.profile.nonFiling?.[defined.field.tag] === indicator && filingOf(inspection, defined);
  if (!filing) return undefined;
  const { title, language, expected, sure } = filing;
  const plain = hasArticles(language) && articleLanguages(title).length === 0;
  return (expected > 0 ? sure : plain) ? String(expected) : undefined;
}

function filingOf({ entry }: Inspection, { field }: DefinedField): Filing | undefined {
  const [title = ''] = subfieldValues(field, 'a');
  if (title.trim() === '' || NOT_COUNTED.test(title)) return undefined;
  const ofRecord = entry.kind === 'bib' ? controlValue(entry.record, '008')?.slice(35, 38) : undefined;
  const language = (field.tag === '242' ? subfieldValues(field, 'y')[0] : undefined) ?? ofRecord ?? '';
  // A title need not be in the language of the text. "The" and "L'" are articles wherever they stand.
  const evident = /^\W*the /i.test(title) ? 'eng' : /^\W*l['’]/i.test(title) ? 'fre' : undefined;
  const expected = nonFilingCount(title, evident ?? language);
  const sure = evident !== undefined || (field.tag === '245' && !isDoubtfulArticle(title.slice(0, expected)));
  return { title, language, expected, sure };
}

function checkCount(inspection: Inspection, defined: DefinedField, indicator: 1 | 2): void {
  const { report } = inspection;
  const { field, index } = defined;
  const code = indicator === 1 ? field.ind1 : field.ind2;
  const filing = filingOf(inspection, defined);
  const count = Number(code);
  if (!/^\d$/.test(code) || !filing || count === filing.expected) return;
  const { title, language, expected } = filing;
  const place = placeOf(defined, { indicator });
  // Libraries differ on whether an ayn or alif after the article is skipped.
  if (count > 0 && count === expected - 1 && /[ʻʼʾʿ]/.test(title.charAt(count))) return;
  // MARC-8 counted a diacritic as a character, whichever way it is stored now.
  const skipsArticle = (text: string): boolean =>
    articleLanguages(text).some((other) => articleLength(text, other) === count);
  const foreign = count > 0 && !isOrdinaryWord(title.slice(0, count), language);
  if (foreign && (skipsArticle(title) || skipsArticle(title.normalize('NFD')))) return;
  if (expected > 0) {
    const article = title.slice(0, expected).trim();
    const sure = count > 0 || filing.sure;
    const message = `The title begins with ${quoted(article)}, so the non-filing count ${sure ? 'is' : 'may be'} ${expected}, not ${count}.`;
    report('non-filing', place, message, sure ? setIndicator(index, indicator, String(expected)) : undefined);
    return;
  }
  const atWord = /^[^\p{L}\p{M}\p{N}][\p{L}\p{N}]/u.test(title.slice(count - 1));
  if (atWord && !hasArticles(language)) return;
  const rest = title.slice(count).trim();
  const effect = rest === '' ? 'skips the whole title' : `files the title under ${quoted(rest)}`;
  // A whole word that is skipped may be an article that the tables lack.
  const sure = articleLanguages(title).length === 0 && (!atWord || !/\p{L}/u.test(title.slice(0, count)));
  report(
    'non-filing',
    place,
    `The non-filing count of ${count} ${effect}.`,
    sure ? setIndicator(index, indicator, '0') : undefined,
  );
}
