import { type Field, isDataField, leaderContent, type MarcRecord, sameField } from '#shared/marc/record.ts';
import { fold } from '#shared/search/fold.ts';
import { words } from './normalizations.ts';

export type Side = 'existing' | 'incoming';

/** A line of the three-way view: a field of each record that stand for one another, or a field that one lacks. */
export interface Pair {
  existing?: Field;
  incoming?: Field;
  /** `same` to the letter; `twins` say the same, but for punctuation, case or links; `differ` share only a tag. */
  likeness?: 'same' | 'twins' | 'differ';
}

export const LEADER_TAG = 'LDR';

export function fieldText(field: Field): string {
  if (!isDataField(field)) return field.tag + (field.tag === LEADER_TAG ? leaderContent(field.value) : field.value);
  let text = field.tag + field.ind1 + field.ind2;
  for (const { code, value } of field.subfields) text += `\x1f${code}${value}`;
  return text;
}

/** What a field says, for telling whether a record already has it. Local fields are compared strictly. */
function gist(field: Field): string {
  if (!isDataField(field) || field.tag.startsWith('9')) return fieldText(field).normalize('NFC');
  const parts = field.subfields.flatMap(({ code, value }) => {
    if (code === '6') return field.tag === '880' ? value.slice(0, 3) : [];
    if (code === '0' || code === '1') return [];
    return code + (code === 'u' ? value.trim() : fold(value.replace(/[\s.,;:/=]+$/, '').trim()));
  });
  if (parts.length === 0) return fieldText(field);
  // In a subject, the second indicator names the thesaurus.
  return [field.tag, field.tag.startsWith('6') ? field.ind2 : '', ...parts].join('\x1f');
}

function wordsIn(field: Field): Set<string> {
  const values = isDataField(field) ? field.subfields.flatMap(({ code, value }) => (/\d/.test(code) ? [] : value)) : [];
  return new Set(words(values.join(' ')).split(' '));
}

/** The main entry is one place in a record, whichever 1XX fills it. */
export function placeOf(tag: string, hasMainEntry: boolean): string {
  return hasMainEntry && /^1\d\d$/.test(tag) ? '1XX' : tag;
}

/** Past this many comparisons for one tag, its fields are left on lines of their own. */
const MOST_COMPARISONS = 2500;

function pairByText(
  pairs: Pair[],
  rest: Field[],
  textOf: (field: Field) => string,
  likeness: Pair['likeness'],
): Field[] {
  const open = pairs.filter(({ incoming }) => !incoming);
  if (open.length === 0 || rest.length === 0) return rest;
  const waiting = Map.groupBy(open, ({ existing }) => textOf(existing as Field));
  return rest.filter((incoming) => {
    const pair = waiting.get(textOf(incoming))?.shift();
    if (pair) Object.assign(pair, { incoming, likeness });
    return !pair;
  });
}

function pairByWords(pairs: Pair[], rest: Field[]): Field[] {
  const open = pairs.filter(({ incoming }) => !incoming);
  if (open.length * rest.length > MOST_COMPARISONS) return rest;
  const only = pairs.length === 1 && rest.length === 1;
  const theirs = open.map(({ existing }) => wordsIn(existing as Field));
  const offers = rest.flatMap((incoming) => {
    const mine = wordsIn(incoming);
    return open.map((pair, at) => {
      const others = theirs[at] as Set<string>;
      return {
        pair,
        incoming,
        share: [...mine].filter((word) => others.has(word)).length / Math.max(mine.size, others.size),
      };
    });
  });
  const left = new Set(rest);
  for (const { pair, incoming, share } of offers.sort((a, b) => b.share - a.share)) {
    if ((share < 0.5 && !only) || pair.incoming || !left.delete(incoming)) continue;
    Object.assign(pair, { incoming, likeness: 'differ' });
  }
  return [...left];
}

/** The fields of two records side by side, by tag, each in its own record's order. */
export function align(existing: MarcRecord, incoming: MarcRecord, hasMainEntry: boolean): Pair[] {
  const byPlace = ({ leader, fields }: MarcRecord): Map<string, Field[]> =>
    Map.groupBy(leader ? [{ tag: LEADER_TAG, value: leader }, ...fields] : fields, ({ tag }) =>
      tag === LEADER_TAG ? '' : placeOf(tag, hasMainEntry),
    );
  const [ours, theirs] = [byPlace(existing), byPlace(incoming)];
  return [...new Set([...ours.keys(), ...theirs.keys()])].sort().flatMap((place) => {
    const [held, offered] = [ours.get(place) ?? [], theirs.get(place) ?? []];
    if (held.length === offered.length && held.every((field, at) => sameField(field, offered[at] as Field)))
      return held.map((field, at): Pair => ({ existing: field, incoming: offered[at], likeness: 'same' }));
    const pairs: Pair[] = held.map((field) => ({ existing: field }));
    let rest = pairByText(pairs, offered, fieldText, 'same');
    rest = pairByText(pairs, rest, gist, 'twins');
    if (rest.length > 0 && pairs.length > 0) rest = pairByWords(pairs, rest);
    return [...pairs, ...rest.map((field) => ({ incoming: field }))];
  });
}
