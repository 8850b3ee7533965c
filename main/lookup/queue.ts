import type { Catalog } from '#main/catalog/catalog.ts';
import type { Notes } from '#main/catalog/notes.ts';
import type { Context } from '#main/service/handler.ts';
import { finderFor } from '#main/staging/candidates.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Hit, lookupApi, QueuedIsbn, QueueLine } from '#shared/api/lookup.ts';
import type { OutputOf } from '#shared/api/method.ts';
import { withoutOriginal } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { isbnsOf, scannedIsbns } from '#shared/lookup/isbns.ts';
import { searchOf } from '#shared/lookup/search.ts';
import type { Target } from '#shared/lookup/target.ts';
import { Unreachable } from './client.ts';
import { openTarget, type TargetSession } from './session.ts';

/** The lines are listed often, so the records that were found are kept apart from them, a space for each ISBN. */
const LINES = 'isbn-queue';
const MAX_QUEUED = 2000;
const HITS_KEPT = 5;

type Line = Omit<QueueLine, 'heldId'>;

function lines(notes: Notes): Line[] {
  return notes
    .list(LINES)
    .map(({ value }) => value as Line)
    .sort((a, b) => a.added - b.added);
}

function lineOf(notes: Notes, isbn: string): Line | undefined {
  return lines(notes).find((line) => line.isbn === isbn);
}

function hitsOf(notes: Notes, isbn: string): Hit[] {
  return (notes.list(`${LINES} ${isbn}`)[0]?.value as Hit[] | undefined) ?? [];
}

/** The catalog's first record for each of these ISBNs that it has, by the index that imports match with. */
export function heldIds(catalog: Catalog, isbns: string[]): Map<string, number> {
  const finder = finderFor(catalog);
  const held = new Map<string, number>();
  for (const isbn of isbns) {
    const fields = [{ tag: '020', ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value: isbn }] }];
    const id = finder
      ?.keysOf({ kind: 'bib', schema: 'marc21', record: { leader: '', fields } })
      .flatMap((key) => finder.holdersOf(key))
      .find((holder) => isbnsOf(catalog.get(holder)).includes(isbn));
    if (id !== undefined) held.set(isbn, id);
  }
  return held;
}

export function listQueue({ notes, catalog }: Context): QueueLine[] {
  const all = lines(notes);
  const held = heldIds(
    catalog,
    all.map(({ isbn }) => isbn),
  );
  return all.map((line) => ({ ...line, heldId: held.get(line.isbn) }));
}

export function queued(notes: Notes, isbn: string): QueuedIsbn | null {
  const line = lineOf(notes, isbn);
  return line ? { ...line, hits: hitsOf(notes, isbn) } : null;
}

export function foundRecords(notes: Notes): OutputOf<typeof lookupApi.found> {
  return lines(notes).flatMap(({ isbn, state, chosen, doubtful }) => {
    const hit = state === 'found' && !doubtful ? hitsOf(notes, isbn)[chosen] : undefined;
    return hit ? [{ isbn, entry: hit.entry }] : [];
  });
}

export function enqueue(notes: Notes, text: string): OutputOf<typeof lookupApi.enqueue> {
  const { isbns, refused } = scannedIsbns(text);
  const before = lines(notes);
  const known = new Set(before.map(({ isbn }) => isbn));
  const added = [...new Set(isbns)].filter((isbn) => !known.has(isbn));
  if (known.size + added.length > MAX_QUEUED) {
    throw new Failure('refused', `The list holds up to ${MAX_QUEUED} ISBNs. Look up and clear those it has first.`);
  }
  let last = before.at(-1)?.added ?? 0;
  for (const isbn of added) notes.put(LINES, isbn, { isbn, added: ++last, state: 'waiting', hits: 0, chosen: 0 });
  return { added, repeated: isbns.filter((isbn) => known.has(isbn)), refused };
}

export function dequeue(notes: Notes, isbns: string[]): void {
  for (const isbn of isbns) {
    notes.remove(LINES, isbn);
    notes.remove(`${LINES} ${isbn}`, 'hits');
  }
}

export function choose(notes: Notes, isbn: string, chosen: number): void {
  const [line, hits] = [lineOf(notes, isbn), hitsOf(notes, isbn)];
  if (!line || !hits[chosen]) throw new Failure('missing', `${isbn} is no longer on the list.`);
  notes.put(LINES, isbn, { ...withChoice(line, hits, chosen), doubtful: false });
}

function withChoice(line: Line, hits: Hit[], chosen: number): Line {
  const entry = hits[chosen]?.entry;
  return entry
    ? { ...line, hits: hits.length, chosen, title: titleOf(entry), doubtful: !isbnsOf(entry).includes(line.isbn) }
    : line;
}

export async function runQueue(context: Context, targets: Target[]): Promise<OutputOf<typeof lookupApi.runQueue>> {
  const { notes, job } = context;
  const due = lines(notes).filter(({ state }) => state !== 'found');
  const sources = await Promise.all(
    targets.map(async (target): Promise<Source> => ({ target, session: await openTarget(context, target) })),
  );
  const counts = { found: 0, missing: 0, waiting: 0 };
  const failures = new Set<string>();
  try {
    for (const [done, { isbn }] of due.entries()) {
      job.progress('Looking up ISBNs', done, due.length);
      const { hits, from, faults } = await lookUp(context, sources, isbn);
      for (const fault of faults) failures.add(fault);
      // It may have been taken off the list meanwhile.
      const line = lineOf(notes, isbn);
      if (!line) continue;
      const state = from ? 'found' : faults.length > 0 ? 'waiting' : 'missing';
      if (from) notes.put(`${LINES} ${isbn}`, 'hits', hits);
      notes.put(LINES, isbn, withChoice({ ...line, state, note: from ?? faults[0] }, hits, 0));
      counts[state]++;
    }
  } finally {
    for (const { session } of sources) session.close();
  }
  return { ...counts, failures: [...failures].slice(0, 10) };
}

interface Source {
  target: Target;
  session: TargetSession;
  /** Whether the session has answered yet. */
  proven?: boolean;
  /** Set once it proves unreachable, so that its time-out is not waited for again for every ISBN. */
  down?: string;
}

/** The first target that has the ISBN as a record's own number wins. Failing that, the first with any hit. */
async function lookUp(
  context: Context,
  sources: Source[],
  isbn: string,
): Promise<{ hits: Hit[]; from?: string; faults: string[] }> {
  const isOwn = ({ entry }: Hit): boolean => isbnsOf(entry).includes(isbn);
  const faults: string[] = [];
  let best: { hits: Hit[]; from?: string } = { hits: [] };
  for (const source of sources) {
    const answer = source.down ?? (await ask(context, source, isbn));
    if (typeof answer === 'string') {
      faults.push(`${source.target.name}: ${answer}`);
      continue;
    }
    const found = { hits: answer.toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a))), from: source.target.name };
    if (answer.some(isOwn)) return { ...found, faults };
    if (answer.length > 0 && !best.from) best = found;
  }
  return { ...best, faults };
}

/** The hits, or why there is no telling. */
async function ask(context: Context, source: Source, isbn: string): Promise<Hit[] | string> {
  try {
    const { hits, problems } = await source.session.find(searchOf(isbn), 1, HITS_KEPT);
    source.proven = true;
    const lost = hits.length === 0 ? problems[0]?.message : undefined;
    return lost ?? hits.map((hit) => ({ ...hit, entry: withoutOriginal(hit.entry) }));
  } catch (error) {
    if (!(error instanceof Failure) || error.code === 'cancelled') throw error;
    if (!(error instanceof Unreachable)) return error.message;
    if (!source.proven) {
      source.down = error.message;
      return error.message;
    }
    // A server may drop a connection that was idle, or has searched a lot.
    source.session.close();
    Object.assign(source, { session: await openTarget(context, source.target), proven: false });
    return ask(context, source, isbn);
  }
}
