import table from '#resources/marc/articles.json' with { type: 'json' };

const ARTICLES: Record<string, string[]> = table.articles;
/** Openings that only look like an article: place names, surnames, pronouns. */
const NOT_ARTICLES: Record<string, string[]> = table.notArticles;
/** Words of a language that are articles in some other. */
const ORDINARY_WORDS: Record<string, string[]> = table.ordinaryWords;

/** Ayn and alif, though letters in Unicode, do not file. */
const NOT_FILED = String.raw`(?:[^\p{L}\p{N}\p{Sc}&#+]|[\u02bb\u02bc\u02be\u02bf])*`;

function pattern(words: string): string {
  const escaped = words.replace(/[.*+?^${}()|[\]\\]/g, '\\$&').replaceAll("'", "['’ʼ]");
  return `(?:${escaped.normalize('NFC')}|${escaped.normalize('NFD')})`;
}

function opening(articles: string[]): RegExp {
  const forms = articles
    .toSorted((a, b) => b.length - a.length)
    .map((article) => pattern(article) + (/['-]$/.test(article) ? '' : String.raw`\s`));
  return new RegExp(String.raw`^[^\p{L}\p{N}]*?(?:${forms.join('|')})${NOT_FILED}(?=[\p{L}\p{N}\p{Sc}&#+])`, 'iu');
}

const openings = new Map<string, RegExp>();
let exceptions: RegExp | undefined;

export function hasArticles(language: string): boolean {
  return Object.hasOwn(ARTICLES, language);
}

/** How many characters an opening takes that is spelled like an article of the language, be it one or not. */
export function articleLength(title: string, language: string): number {
  if (!hasArticles(language)) return 0;
  let found = openings.get(language);
  if (!found) {
    found = opening(ARTICLES[language] ?? []);
    openings.set(language, found);
  }
  return found.exec(title)?.[0].length ?? 0;
}

/** The languages in which the title's first word is spelled like an article. */
export function articleLanguages(title: string): string[] {
  return Object.keys(ARTICLES).filter((language) => articleLength(title, language) > 0);
}

/**
 * The non-filing indicator for a title in a language (a MARC code): the initial article, with the marks and
 * spaces before the first character that files. It is 0 where there is no article, and never above 9.
 */
export function nonFilingCount(title: string, language: string): number {
  const length = articleLength(title, language);
  if (length === 0 || length > 9) return 0;
  exceptions ??= new RegExp(
    String.raw`^[^\p{L}\p{N}]*(?:${Object.values(NOT_ARTICLES).flat().map(pattern).join('|')})(?![\p{L}\p{N}])`,
    'iu',
  );
  return exceptions.test(title) ? 0 : length;
}

/** Whether a word that is spelled like an article is as often a numeral, a pronoun or a preposition. */
export function isDoubtfulArticle(word: string): boolean {
  return table.doubtful.includes(word.toLowerCase().replace(/\P{L}/gu, ''));
}

export function isOrdinaryWord(word: string, language: string): boolean {
  return hasArticles(language) && ORDINARY_WORDS[language]?.includes(word.trim().toLowerCase()) === true;
}
