import type { Sort } from '#shared/api/search.ts';
import { compareKeys, filingKey } from '#shared/marc/filing.ts';
import type { Index, Shelf } from './index/segment.ts';
import type { DocumentSet } from './match.ts';

/** A hit on its way to its place. Equal keys go by title, and equal titles by order of entry. */
interface Ranked {
  id: number;
  key: string;
  title: string;
}

/** The records on one page. Each segment is in order already, so this is a merge that stops at the page's end. */
export function sortedPage(index: Index, found: DocumentSet, sort: Sort, offset: number, limit: number): number[] {
  const name = sort.replace(/-desc$/, '');
  const descending = name !== sort;
  const compare = (a: Ranked, b: Ranked): number =>
    // Records with no value come first in either direction.
    (descending && a.key && b.key ? compareKeys(b.key, a.key) : compareKeys(a.key, b.key)) ||
    compareKeys(a.title, b.title) ||
    a.id - b.id;

  const heads: { hit: Ranked; rest: Iterator<Ranked> }[] = [];
  const advance = (rest: Iterator<Ranked>): void => {
    const { value: hit, done } = rest.next();
    if (done) return;
    let low = 0;
    for (let high = heads.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (compare(hit, heads[middle]?.hit as Ranked) < 0) low = middle + 1;
      else high = middle;
    }
    heads.splice(low, 0, { hit, rest });
  };
  for (const shelf of index.shelves) advance(inOrder(shelf, found, name, descending));

  const page: number[] = [];
  for (let place = 0; page.length < limit; place++) {
    const next = heads.pop();
    if (!next) break;
    if (place >= offset) page.push(next.hit.id);
    advance(next.rest);
  }
  return page;
}

function* inOrder({ segment, base }: Shelf, found: DocumentSet, name: string, descending: boolean): Generator<Ranked> {
  if (!found.subarray(base, base + segment.size).includes(1)) return;
  const { ids, titles } = segment;
  const own = segment.sort(name);
  const column = own ?? titles;
  const { groups, starts, order } = column;
  const empty = column.keyLength(0) === 0 ? 1 : 0;
  for (let step = 0; step < groups; step++) {
    const group = descending && own && step >= empty ? groups - 1 - step + empty : step;
    let key: string | undefined;
    for (let at = starts[group] as number; at < (starts[group + 1] as number); at++) {
      const document = order[at] as number;
      if (found[base + document] === 0) continue;
      key ??= own?.key(group) ?? '';
      yield { id: ids[document] as number, key, title: own === titles ? key : titles.key(titles.groupOf(document)) };
    }
  }
}

/** The best first. Of two that match alike, the shorter title wins, and a title that is the query wins over all. */
export function relevantPage(
  index: Index,
  found: DocumentSet,
  scores: Float32Array,
  words: string,
  offset: number,
  limit: number,
): number[] {
  const typed = [...new Set([filingKey(words), filingKey(words.replace(/^(the|an?) /i, ''))])];
  const lengths = typed.map((key) => Buffer.byteLength(key));
  const ids: number[] = [];
  const ranks: number[] = [];
  for (const { segment, base } of index.shelves) {
    for (let document = 0; document < segment.size; document++) {
      if (found[base + document] === 0) continue;
      const { titles } = segment;
      const group = titles.groupOf(document);
      const length = titles.keyLength(group);
      const exact = length > 0 && lengths.includes(length) && typed.includes(titles.key(group));
      ids.push(segment.ids[document] as number);
      ranks.push((scores[base + document] as number) * (exact ? 4 : 1 + 8 / (40 + (length || 200))));
    }
  }
  const least =
    Float64Array.from(ranks)
      .sort()
      .at(-Math.min(offset + limit, ranks.length)) ?? 0;
  return [...ids.keys()]
    .filter((at) => (ranks[at] as number) >= least)
    .sort((a, b) => (ranks[b] as number) - (ranks[a] as number) || (ids[a] as number) - (ids[b] as number))
    .slice(offset, offset + limit)
    .map((at) => ids[at] as number);
}
