import type { Entry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { nonFilingIndicator, skipNonFiling } from '#shared/marc/filing.ts';
import { controlValue, dataFields, recordValues } from '#shared/marc/record.ts';
import { recordCallNumbers, type Scheme } from './call-number.ts';
import { joinWords } from './copy.ts';
import { mainAuthor } from './describe.ts';

type Title = Pick<Entry, 'kind' | 'schema' | 'record'>;

export interface SuggestedCallNumber {
  callNumber: string;
  scheme: Scheme;
  /** Where it comes from, in a word or two. */
  from: string;
}

export function filedTitle(title: Title): string {
  const [field] = title.schema === 'marc21' ? dataFields(title.record, '245') : [];
  return skipNonFiling(titleOf(title), field ? nonFilingIndicator(field, false) : 0);
}

/** The first three letters of a name or title, as small libraries mark their books. */
function mark(name: string): string {
  const letters =
    name
      .normalize('NFC')
      .split(',')[0]
      ?.match(/[\p{L}\p{N}]\p{M}*/gu) ?? [];
  return letters.slice(0, 3).join('').toUpperCase();
}

/** Call numbers for a new copy. Those in the scheme that the library uses most come first. */
export function suggestCallNumbers(title: Title, usualScheme?: string): SuggestedCallNumber[] {
  const authorMark = mark(mainAuthor(title) || filedTitle(title));
  const found = recordCallNumbers(title).map(({ tag, callNumber, scheme, complete }): SuggestedCallNumber => {
    const marked = (scheme === 'dewey' && !complete) || (scheme === 'local' && tag === '082');
    return { callNumber: marked ? joinWords(callNumber.toUpperCase(), authorMark) : callNumber, scheme, from: tag };
  });
  const isBook = title.schema === 'marc21' && /^[at][acdm]$/.test(title.record.leader.slice(6, 8));
  const fixed = isBook ? (controlValue(title.record, '008') ?? '') : '';
  if (/[1fj]/.test(fixed[33] ?? '')) found.push({ callNumber: `FIC ${authorMark}`, scheme: 'local', from: 'fiction' });
  const [subject] = recordValues(title.record, '600', 'a');
  if (/[ab]/.test(fixed[34] ?? '')) {
    found.push({ callNumber: `B ${subject ? mark(subject) : authorMark}`, scheme: 'local', from: 'biography' });
  }
  // A library that classes by Dewey or its own scheme mixes the two, and seldom uses LC.
  const rank = ({ scheme }: SuggestedCallNumber): number =>
    scheme === usualScheme ? 0 : scheme === 'lc' && (usualScheme === 'dewey' || usualScheme === 'local') ? 2 : 1;
  return found
    .filter(({ callNumber }, at) => found.findIndex((other) => other.callNumber === callNumber) === at)
    .sort((a, b) => rank(a) - rank(b));
}
