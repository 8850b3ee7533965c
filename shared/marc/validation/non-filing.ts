import { articleLanguages, articleLength, hasArticles, isDoubtfulArticle, nonFilingCount } from '../articles.ts';
import { controlValue } from '../record.ts';
import { setIndicator } from './fixes.ts';
import { type DefinedField, type Inspection, placeOf, quoted } from './inspection.ts';

/** Marks in the text that do the indicator's work, and scripts whose articles are joined to their word. */
const NOT_COUNTED = /^[\u0088\u0098]|^<<|^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}]/u;

export function checkNonFiling(inspection: Inspection): void {
  const { entry, profile, defined } = inspection;
  const language = entry.kind === 'bib' ? (controlValue(entry.record, '008')?.slice(35, 38) ?? '') : '';
  for (const each of defined) {
    const indicator = profile.nonFiling?.[each.field.tag];
    if (indicator !== 1 && indicator !== 2) continue;
    const own = each.field.tag === '242' ? each.field.subfields.find(({ code }) => code === 'y')?.value : undefined;
    checkCount(inspection, each, indicator, own ?? language);
  }
}

function checkCount({ report }: Inspection, defined: DefinedField, indicator: 1 | 2, language: string): void {
  const { field, index } = defined;
  const code = indicator === 1 ? field.ind1 : field.ind2;
  const title = field.subfields.find((subfield) => subfield.code === 'a')?.value ?? '';
  if (!/^\d$/.test(code) || title.trim() === '' || NOT_COUNTED.test(title)) return;
  const count = Number(code);
  const place = placeOf(defined, { indicator });
  // A title need not be in the language of the text. "The" is an article wherever it stands.
  const expected = nonFilingCount(title, language) || (/^\W*the /i.test(title) ? nonFilingCount(title, 'eng') : 0);
  if (count === expected) return;
  // MARC-8 counted a diacritic as a character, whichever way it is stored now.
  const skipsArticle = (text: string): boolean =>
    articleLanguages(text).some((other) => articleLength(text, other) === count);
  if (count > 0 && (skipsArticle(title) || skipsArticle(title.normalize('NFD')))) return;
  if (expected > 0) {
    const article = title.slice(0, expected).trim();
    const sure = count > 0 || (field.tag === '245' && !isDoubtfulArticle(article)) || /the/i.test(article);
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
