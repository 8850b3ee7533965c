import type { Catalog } from '#main/catalog/catalog.ts';
import { type Analyzer, createAnalyzer, type WordLists } from '#shared/search/analysis.ts';
import { protectedWordsSetting, stopWordsSetting } from '#shared/search/settings.ts';

const analyzers = new WeakMap<Catalog, WordLists & { analyze: Analyzer }>();

/** The pipeline with this catalog's word lists. */
export function analyzerOf(catalog: Catalog): Analyzer {
  const stopWords = catalog.setting(stopWordsSetting);
  const protectedWords = catalog.setting(protectedWordsSetting);
  const known = analyzers.get(catalog);
  if (known?.stopWords === stopWords && known.protectedWords === protectedWords) return known.analyze;
  const analyze = createAnalyzer({ stopWords, protectedWords });
  analyzers.set(catalog, { stopWords, protectedWords, analyze });
  return analyze;
}
