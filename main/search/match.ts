import { fitsPattern, fixedStart } from '#shared/search/wildcard.ts';
import type { Wording } from '#shared/search/wording.ts';
import type { Condition, Target } from './condition.ts';
import { type Context, valueTerm, writtenForm } from './index/layout.ts';
import { Occurrences } from './index/postings.ts';
import type { Index, Segment } from './index/segment.ts';
import { DOCUMENT, follow, readSpans, type Spans, unite } from './index/spans.ts';

/** One byte for each document of the index: 1 if it is in the set. */
export type DocumentSet = Uint8Array;

/** How soon more occurrences of a word stop adding to a score, as in BM25. */
const SATURATION = 6;
const OTHER_FORM = 0.6;
const PHRASE = 8;

export interface Scoring {
  /** Each document's relevance is added to it. */
  scores: Float32Array;
  /** Occurrences of a word that weigh more than this together count for no more. */
  ceiling: number;
}

/** Finds the documents that meet a condition. Dead documents are among them. */
export class Matcher {
  readonly #index: Index;
  readonly #languages: readonly string[];
  readonly #scoring: Scoring | undefined;

  constructor(index: Index, languages: readonly string[] = [], scoring?: Scoring) {
    this.#index = index;
    this.#languages = languages;
    this.#scoring = scoring;
  }

  match(condition: Condition, scored = true): DocumentSet {
    const found = new Uint8Array(this.#index.size);
    switch (condition.type) {
      case 'and':
        found.fill(1);
        for (const part of condition.parts) {
          intersect(found, this.match(part, scored));
          if (!found.includes(1)) break;
        }
        break;
      case 'or':
        for (const part of condition.parts) {
          const more = this.match(part, scored);
          for (let at = 0; at < found.length; at++) found[at] = (found[at] as number) | (more[at] as number);
        }
        break;
      case 'not': {
        const unwanted = this.match(condition.part, false);
        for (let at = 0; at < found.length; at++) found[at] = 1 - (unwanted[at] as number);
        break;
      }
      case 'words':
        this.#words(condition.target, condition.wording, found, scored);
        break;
      case 'values':
        this.#values(condition, found);
        break;
      case 'records':
        this.#records(condition.ids(), found);
    }
    return found;
  }

  #words(target: Target, wording: Wording, found: DocumentSet, scored: boolean): void {
    const strengths = new Float32Array(found.length);
    for (const { segment, base } of this.#index.shelves) {
      const weights = Float32Array.from(segment.head.contexts, (context) => this.#weight(context, target));
      if (weights.some(Boolean)) weigh(segment, wording, weights, strengths.subarray(base, base + segment.size));
    }
    let count = 0;
    for (let at = 0; at < found.length; at++) {
      if (strengths[at] === 0) continue;
      found[at] = 1;
      count++;
    }
    if (!this.#scoring || !scored) return;
    const { scores, ceiling } = this.#scoring;
    const rarity = Math.log(1 + (found.length - count + 0.5) / (count + 0.5));
    for (let at = 0; at < found.length; at++) {
      const strength = Math.min(strengths[at] as number, ceiling);
      scores[at] = (scores[at] as number) + (rarity * strength) / (strength + SATURATION);
    }
  }

  #weight({ tags, code, fields, weight, language }: Context, target: Target): number {
    if (this.#languages.length > 0 && !this.#languages.includes(language ?? '')) return 0;
    const within =
      'field' in target
        ? fields.includes(target.field)
        : tags.some((tag) => target.tag.test(tag)) &&
          (target.codes ? code !== '' && target.codes.includes(code) : code !== '6');
    return within ? Math.max(weight, 0.01) : 0;
  }

  #values({ field, first, last, pattern }: Condition & { type: 'values' }, found: DocumentSet): void {
    const lead = valueTerm(field, '');
    for (const { segment, base } of this.#index.shelves) {
      segment.scan(lead + first, lead + last, (term, postings) => {
        if (pattern !== undefined && !fitsPattern(pattern, term.slice(lead.length))) return;
        for (const each = new Occurrences(postings); each.advance(); ) found[base + each.document] = 1;
      });
    }
  }

  #records(ids: Iterable<number>, found: DocumentSet): void {
    const list = Uint32Array.from(ids);
    const wanted = new Uint8Array(list.reduce((most, id) => Math.max(most, id), 0) + 1);
    for (const id of list) wanted[id] = 1;
    for (const { segment, base } of this.#index.shelves) {
      for (const [document, id] of segment.ids.entries()) found[base + document] = wanted[id] ?? 0;
    }
  }
}

export function intersect(found: DocumentSet, other: DocumentSet): void {
  for (let at = 0; at < found.length; at++) found[at] = (found[at] as number) & (other[at] as number);
}

/** Adds to each document's strength the weights of the places where it has the wording. */
function weigh(segment: Segment, wording: Wording, weights: Float32Array, strengths: Float32Array): void {
  if (wording.type === 'either') {
    for (const part of wording.parts) weigh(segment, part, weights, strengths);
  } else if (wording.type === 'word' || wording.type === 'pattern') {
    eachTerm(segment, wording, (postings, written) => {
      const share = wording.type === 'word' && written !== wording.text ? OTHER_FORM : 1;
      for (const each = new Occurrences(postings); each.advance(); ) {
        strengths[each.document] = (strengths[each.document] as number) + (weights[each.context] as number) * share;
      }
    });
  } else {
    for (const span of spansOf(segment, wording, weights)) {
      const document = Math.floor(span / DOCUMENT);
      strengths[document] = (strengths[document] as number) + PHRASE;
    }
  }
}

function spansOf(segment: Segment, wording: Wording, weights: Float32Array): Spans {
  const spans = (part: Wording): Spans => spansOf(segment, part, weights);
  switch (wording.type) {
    case 'either':
      return unite(wording.parts.map(spans));
    case 'phrase':
      return wording.parts
        .slice(1)
        .reduce(
          (sofar, part) => (sofar.length > 0 ? follow(sofar, spans(part), 1) : sofar),
          spans(wording.parts[0] as Wording),
        );
    case 'near': {
      const left = spans(wording.left);
      const right = left.length > 0 ? spans(wording.right) : left;
      return unite([follow(left, right, wording.within), follow(right, left, wording.within)]);
    }
    default: {
      const lists: Spans[] = [];
      eachTerm(segment, wording, (postings) => lists.push(readSpans(postings, weights)));
      return unite(lists);
    }
  }
}

function eachTerm(
  segment: Segment,
  wording: Wording & { type: 'word' | 'pattern' },
  visit: (postings: Uint8Array, written: string) => void,
): void {
  const leads = wording.type === 'word' ? [`${wording.stem} `] : stemsBeginning(fixedStart(wording.pattern));
  for (const lead of leads) {
    segment.scan(lead || ' ', `${lead}\uffff`, (term, postings) => {
      const written = writtenForm(term);
      const fits =
        wording.type === 'word' ? !wording.exact || written === wording.text : fitsPattern(wording.pattern, written);
      if (fits) visit(postings, written);
    });
  }
}

/**
 * Where the words that begin with these letters are filed. A Porter stem is the start of its word, but for a last
 * letter that can be e, i or l: hoping is under hope, happy under happi, and possibility under possibl.
 */
export function stemsBeginning(start: string): string[] {
  const leads = new Set([start]);
  if (!/^[a-z]*$/.test(start)) return [start];
  for (let length = 1; length < start.length; length++) {
    for (const ending of ['', 'e', 'i', 'l']) {
      const stem = start.slice(0, length) + ending;
      if (stem !== start) leads.add(`${stem} `);
    }
  }
  return [...leads];
}
