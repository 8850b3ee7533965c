import type { Entry } from '#shared/catalog/entry.ts';
import { controlValue, recordValues } from '#shared/marc/record.ts';
import { baseLanguage } from './languages.ts';

/** Where MARC has a title's translations: the tag, its subfields, and the tag of the title proper. */
export const TRANSLATED_TITLES = {
  marc21: { tag: '242', codes: ['a', 'b', 'n', 'p'], language: 'y', proper: '245' },
  unimarc: { tag: '541', codes: ['a', 'e', 'h', 'i'], language: 'z', proper: '200' },
} as const;

/** Those of titles, their translations and their language. */
export const TITLE_TAGS = [
  '008',
  '101',
  ...Object.values(TRANSLATED_TITLES).flatMap(({ tag, proper }) => [tag, proper]),
];

/** MARC does not mark the title proper, which is taken to be in the language of the work. */
export function titleLanguage({ schema, record }: Pick<Entry, 'schema' | 'record'>): string | undefined {
  const code = schema === 'unimarc' ? recordValues(record, '101', 'a')[0] : controlValue(record, '008')?.slice(35, 38);
  return code === 'und' ? undefined : baseLanguage(code);
}
