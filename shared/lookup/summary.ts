import type { Entry } from '#shared/catalog/entry.ts';
import { languageName } from '#shared/marc/codes.ts';
import { bare } from '#shared/marc/simple/punctuation.ts';
import { parseSpec, type Spec, specValues } from '#shared/marc/spec.ts';

const specs = (...texts: string[]): Spec[] => texts.map((text) => parseSpec(text));

/** What tells one edition or one namesake from another. */
const DETAILS: Record<string, Spec[]> = {
  'marc21 bib': specs('100aq:110ab:111a', '250a', '260bc:264/?1/bc', '300a', '020a'),
  'unimarc bib': specs('700ab:710ab', '205a', '210cd:214cd', '215a', '010a'),
  'marc21 authority': specs('010a', '374a:372a', '670ab'),
  'unimarc authority': specs('300a', '810ab'),
};
const LEVELS: Record<string, string> = {
  ' ': 'Full level',
  I: 'Full level',
  1: 'Full level, not examined',
  4: 'Core level',
  3: 'Abbreviated',
  5: 'Preliminary',
  7: 'Minimal level',
  K: 'Minimal level',
  8: 'Prepublication (CIP)',
  M: 'Batch loaded',
};
const [AGENCY, LANGUAGE, RULES, SUBJECTS, LC_CLASS, DEWEY] = specs(
  '040a',
  '040b',
  '040e',
  '6XXa:!653:!69X',
  '050a',
  '082a',
);

export function hitDetails({ kind, schema, record }: Entry): string[] {
  return (DETAILS[`${schema} ${kind}`] ?? []).flatMap((spec) => bare(specValues(spec, record)[0] ?? '') || []);
}

/** What a cataloger weighs in choosing between several MARC 21 records for the same book. */
export function hitMerits({ kind, schema, record }: Entry): string[] {
  if (kind !== 'bib' || schema !== 'marc21') return [];
  const values = (spec: Spec | undefined): string[] => (spec ? specValues(spec, record) : []);
  const [[agency], [language = 'eng'], subjects] = [values(AGENCY), values(LANGUAGE), values(SUBJECTS).length];
  return [
    record.leader.charAt(5) === 'd' && 'Marked deleted',
    LEVELS[record.leader.charAt(17)] ?? 'Less than full level',
    agency && `by ${agency}`,
    language !== 'eng' && `cataloged in ${languageName(language) ?? language}`,
    values(RULES).some((rules) => rules.includes('rda')) && 'RDA',
    subjects === 0 ? 'no subjects' : subjects === 1 ? '1 subject' : `${subjects} subjects`,
    values(LC_CLASS).length > 0 && 'LC class',
    values(DEWEY).length > 0 && 'Dewey',
  ].filter((merit) => typeof merit === 'string');
}
