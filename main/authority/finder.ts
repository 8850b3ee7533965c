import type { Catalog } from '#main/catalog/catalog.ts';
import type { FindRequest, FoundAuthority } from '#shared/api/authority.ts';
import { type Authority, readAuthority } from '#shared/authority/authority.ts';
import { headingText } from '#shared/authority/heading.ts';
import { keyWords, nacoText } from '#shared/authority/naco.ts';
import { notesOf } from '#shared/authority/notes.ts';
import { withoutOriginal } from '#shared/catalog/entry.ts';
import { filingKey } from '#shared/marc/filing.ts';
import { token, USED_TOKEN } from './forms.ts';
import { corrections, distance, weightOf } from './spelling.ts';
import { FORMS_PER_AUTHORITY, SUMMARY, type SummaryRow, toSummary } from './tables.ts';

type FormRow = SummaryRow & { place: number; key: string; text: string };

export interface RankedForm {
  form: FormRow;
  match: FoundAuthority['match'];
  /** Lower is better. */
  cost: number;
}

/** Each way of looking takes this many forms at most, so that the time does not grow with the file. */
const TAKEN = 60;
const WORDS_SOUGHT = 12;
const CORRECTIONS = 6;

const FORM = `SELECT ${SUMMARY}, f.place, f.key, f.text FROM authority_form f CROSS JOIN authority a ON a.id = f.authority_id`;

/** The authorities that a heading's text may mean, the likeliest first. Subdivisions are written after `--`. */
export function findAuthorities(catalog: Catalog, request: FindRequest): FoundAuthority[] {
  return rankForms(catalog, request).map(({ form, match }) => {
    const entry = withoutOriginal(catalog.get(form.id));
    const { variants, forbids } = readAuthority(entry) as Authority;
    return {
      ...toSummary(form),
      entry,
      variants: variants.map((variant) => headingText(variant)),
      via: form.place > 0 ? form.text : undefined,
      note: notesOf(entry).find(({ scope }) => scope)?.text,
      forbids,
      match,
    };
  });
}

/** The best form of each authority that is found. Unless `tolerant`, it has all the words as they were written. */
export function rankForms(catalog: Catalog, request: FindRequest, tolerant = true): RankedForm[] {
  const parts = request.text.split(/--|—/).filter((part) => nacoText(part) !== '');
  if (parts.length === 0) return [];
  const search = new FormSearch(catalog, request);
  const wordsOf = (count: number): string[] =>
    keyWords(nacoText(parts.slice(0, count).join(' '))).slice(0, WORDS_SOUGHT);
  const [whole, main] = [wordsOf(parts.length), wordsOf(1)];
  const leading = parts.slice(0, 6).map((_, count) => wordsOf(count + 1));

  for (const count of leading.keys()) search.beginningWith(parts.slice(0, count + 1).join(' '));
  search.withWords(whole);
  if (parts.length > 1) search.withWords(main);
  const exact = (): boolean => search.forms().some(({ key }) => String(keyWords(key)) === String(main));
  if (tolerant && !exact()) {
    search.withWords(main, true);
    // Dates and qualifiers are what most often differs from the authority.
    const name = keyWords(nacoText((parts[0] ?? '').replace(/\(.*|\d.*/, ''))).slice(0, WORDS_SOUGHT);
    if (name.length > 0 && name.length < main.length) search.withWords(name, true);
    if (search.forms().length === 0 && name.length > 1) search.withWords(name.slice(0, 1), true);
  }

  const best = new Map<number, RankedForm>();
  for (const form of search.forms()) {
    const ranked = rank(form, leading, search.spellings);
    if (ranked.cost < (best.get(form.id)?.cost ?? Number.POSITIVE_INFINITY)) best.set(form.id, ranked);
  }
  return [...best.values()]
    .sort((a, b) => a.cost - b.cost || a.form.heading.localeCompare(b.form.heading) || a.form.id - b.form.id)
    .slice(0, request.limit);
}

function rank(form: FormRow, leading: string[][], spellings: ReadonlyMap<string, string[]>): RankedForm {
  const words = keyWords(form.key);
  const sought = leading.at(-1) ?? [];
  const standing = (form.place > 0 ? 0.3 : 0) - Math.min(Math.log10(form.uses + 1), 2) / 2;
  const level = leading.findLastIndex((part) => String(part) === String(words));
  if (level >= 0) {
    const cost = -100 - 2 * level + (form.place > 0 ? 1.2 : 0) + standing / 10;
    return { form, match: level === leading.length - 1 ? 'exact' : 'leading', cost };
  }
  const unused = new Set(words);
  let [cost, corrected] = [0, false];
  for (const [at, word] of sought.entries()) {
    const begun = words.find((each) => each === word) ?? words.find((each) => each.startsWith(word));
    const near = begun ?? spellings.get(word)?.find((each) => words.includes(each));
    if (near === undefined) cost += at < (leading[0]?.length ?? 0) ? 4 : 1;
    else cost += (begun ? (near === word ? 0 : 0.7) : distance(word, near)) + (words[at] === near ? 0 : 0.5);
    corrected ||= near !== begun;
    unused.delete(near ?? '');
  }
  return { form, match: corrected ? 'similar' : 'words', cost: cost + Math.min(unused.size, 6) * 0.6 + standing };
}

class FormSearch {
  /** The corrections that were tried for each word. */
  readonly spellings = new Map<string, string[]>();
  readonly #catalog: Catalog;
  readonly #request: FindRequest;
  readonly #found = new Map<number, FormRow>();

  constructor(catalog: Catalog, request: FindRequest) {
    this.#catalog = catalog;
    this.#request = request;
  }

  forms(): FormRow[] {
    return [...this.#found.values()];
  }

  /** In filing order, which puts the heading itself first however many others have its words. */
  beginningWith(text: string): void {
    const { schema, types, thesaurus } = this.#request;
    const from = filingKey(text);
    const rows = this.#catalog
      .sql<FormRow>(
        `${FORM} WHERE (f.authority_id, f.place) IN (
           SELECT authority_id, place FROM authority_form WHERE filing >= @from AND filing < @to ORDER BY filing LIMIT ${TAKEN * 4})
         AND a.standing = 'established' AND @schema IN (a.schema, 'any') AND (@thesaurus = '' OR a.thesaurus IN ('', @thesaurus))
         AND (@types = '  ' OR instr(@types, ' ' || a.type || ' ') OR instr(@types, ' ' || f.type || ' '))
         ORDER BY f.filing LIMIT ${TAKEN}`,
      )
      .all({ from, to: `${from}\uffff`, schema, thesaurus, types: ` ${types.join(' ')} ` });
    for (const row of rows) this.#found.set(row.id * FORMS_PER_AUTHORITY + row.place, row);
  }

  /** Forms that have all the words, the last perhaps unfinished. Those in use are taken first. */
  withWords(words: readonly string[], correcting = false): void {
    const { schema, types, thesaurus } = this.#request;
    const either = (terms: string[]): string => `(${terms.join(' OR ')})`;
    const terms = words.map((word, at) => {
      const unfinished = at === words.length - 1 && word.length >= 3 && weightOf(this.#catalog, word) === 0;
      const others = correcting ? this.#corrections(word) : [];
      return either([`"${word}"${unfinished ? '*' : ''}`, ...others.map((other) => `"${other}"`)]);
    });
    // One or two letters at the end are a word being typed, or an initial: ranking sees to them.
    if (words.length > 1 && /^\p{L}{1,2}$/u.test(words.at(-1) ?? '')) terms.pop();
    if (schema !== 'any') terms.push(token('schema', schema));
    if (types.length > 0) terms.push(either(types.map((type) => token('type', type))));
    if (thesaurus) terms.push(either([token('in', thesaurus), token('in', '')]));
    const matching = this.#catalog.sql<number>(
      `SELECT rowid FROM authority_words WHERE authority_words MATCH ? LIMIT ${TAKEN}`,
    );
    const form = this.#catalog.sql<FormRow>(`${FORM} WHERE f.authority_id = ? AND f.place = ?`);
    for (const query of [[...terms, USED_TOKEN], terms]) {
      for (const rowid of matching.pluck().all(query.join(' AND '))) {
        const row =
          this.#found.get(rowid) ?? form.get(Math.floor(rowid / FORMS_PER_AUTHORITY), rowid % FORMS_PER_AUTHORITY);
        if (row) this.#found.set(rowid, row);
      }
    }
  }

  #corrections(word: string): string[] {
    const known = this.spellings.get(word) ?? corrections(this.#catalog, word, CORRECTIONS).map((each) => each.word);
    this.spellings.set(word, known);
    return known;
  }
}
