import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNWATCHED } from '#main/catalog/job.ts';
import { searchIndex } from '#main/search/derivation.ts';
import { findIds } from '#main/search/find.ts';
import { MOST_DOCUMENTS } from '#main/search/index/layout.ts';
import { historyApi } from '#shared/api/history.ts';
import { searchApi } from '#shared/api/search.ts';
import { criteriaInput } from '#shared/catalog/scope.ts';
import { copyEntry } from '#shared/copies/copy.ts';
import { recordValues } from '#shared/marc/record.ts';
import { openDesk } from '#test/support/desk.ts';
import { bib, record } from '#test/support/records.ts';
import { searchDesk, titled } from '#test/support/searching.ts';

const WORDS = ['ant', 'ants', 'bee', 'beetle', 'cod', 'dog'];
const word = fc.constantFrom(...WORDS);
const text = fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join(' '));
const book = fc
  .tuple(text, text, fc.array(text, { maxLength: 2 }))
  .map(([title, author, subjects]) =>
    bib('n', `245 00 $a${title}$c${author}`, ...subjects.map((each) => `650 _0 $a${each}`)),
  );

/** Each query comes with its answer, worked out from the record's fields with no index. */
const fieldsOf = ({ fields }, tag = '', codes = 'ac') =>
  fields
    .filter((field) => field.subfields && field.tag.startsWith(tag))
    .map(({ subfields }) => subfields.flatMap(({ code, value }) => (codes.includes(code) ? value.split(' ') : [])));
const alike = (a, b) => b !== undefined && a.replace(/s$/, '') === b.replace(/s$/, '');
const has = (fields, wanted) => fields.flat().some((each) => alike(wanted, each));
const apart = (fields, a, b, steps) =>
  fields.some((words) => words.some((each, at) => alike(a, each) && steps.some((step) => alike(b, words[at + step]))));
const leaf = fc.tuple(word, word, fc.nat(5)).map(
  ([a, b, kind]) =>
    [
      [a, (r) => has(fieldsOf(r), a)],
      [`title:${a}`, (r) => has(fieldsOf(r, '245', 'a'), a)],
      [`245$c:${a}`, (r) => has(fieldsOf(r, '245', 'c'), a)],
      [`"${a} ${b}"`, (r) => apart(fieldsOf(r), a, b, [1])],
      [`(${a} NEAR/2 ${b})`, (r) => apart(fieldsOf(r), a, b, [-2, -1, 1, 2])],
      [
        `subject:${a}*`,
        (r) =>
          fieldsOf(r, '650')
            .flat()
            .some((each) => each.startsWith(a)),
      ],
    ][kind],
);
const query = fc.tuple(leaf, leaf, fc.nat(3)).map(
  ([[a, isA], [b, isB], kind]) =>
    [
      [a, isA],
      [`${a} ${b}`, (r) => isA(r) && isB(r)],
      [`${a} OR ${b}`, (r) => isA(r) || isB(r)],
      [`${a} NOT ${b}`, (r) => isA(r) && !isB(r)],
    ][kind],
);
const step = fc.record({
  action: fc.constantFrom('add', 'add', 'add', 'save', 'save', 'twice', 'delete', 'undo', 'fail'),
  books: fc.array(book, { minLength: 1, maxLength: 3 }),
  pick: fc.nat(),
  query,
});

async function perform(desk, { action, books, pick }) {
  const ids = desk.catalog.ids('bib');
  const id = ids[pick % ids.length];
  if (action === 'add' || id === undefined) desk.add(...books);
  else if (action === 'save') desk.write((change) => change.update(id, books[0]));
  else if (action === 'twice')
    desk.write((change) => books.map((each) => change.update(change.add(books[0]).id, each)));
  else if (action === 'delete')
    desk.write((change) =>
      ids
        .slice(pick % ids.length)
        .slice(0, 4)
        .map((each) => change.remove(each)),
    );
  else if (action === 'undo')
    await desk
      .call(historyApi.undo, { change: 1 + (pick % desk.catalog.lastChange()) })
      .catch((error) => expect(error.code).toBe('refused'));
  else {
    // The index is written and read into memory before the rollback, so its ids come up again with other contents.
    const failing = () => {
      desk.write((change) => [change.remove(id), change.add(books[0])]);
      findIds(desk.catalog, criteriaInput.parse({ query: 'ant' }));
      throw new Error('Rolled back');
    };
    expect(() => desk.catalog.transaction(UNWATCHED, failing)).toThrow('Rolled back');
  }
}

test('through saves, deletions, undos, rollbacks and merges, two connections agree with a scan', async () => {
  const agree = async (steps) => {
    const writer = openDesk();
    writer.catalog.database.pragma('synchronous = OFF');
    const reader = openDesk(writer.path);
    for (const each of steps) {
      await perform(writer, each);
      const [query, fits] = each.query;
      const title = ({ record }) => recordValues(record, '245', 'a')[0];
      const hits = [...writer.catalog.entries()]
        .filter(({ record }) => fits(record))
        .sort((a, b) => (title(a) < title(b) ? -1 : title(a) > title(b) ? 1 : a.id - b.id));
      const subjects = Map.groupBy(
        hits.flatMap(({ record }) => [...new Set(recordValues(record, '650', 'a'))]),
        String,
      );
      for (const desk of [writer, reader]) {
        const found = await desk.call(searchApi.run, { query, limit: 500, facetLimit: 500, suggest: false });
        expect(
          found.hits.map(({ id }) => id),
          query,
        ).toEqual(hits.map(({ id }) => id));
        expect(new Map(found.facets.subject.map(({ value, count }) => [value, count]))).toEqual(
          new Map([...subjects].map(([value, all]) => [value, all.length])),
        );
      }
    }
    expect(searchIndex.check(reader.catalog, UNWATCHED)).toEqual([]);
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 90, maxLength: 90 }), agree), {
    seed: 7,
    numRuns: 4,
    endOnFailure: true,
  });
}, 120_000);

test('single saves are merged into few segments', async () => {
  const desk = searchDesk();
  desk.catalog.database.pragma('synchronous = OFF');
  for (let at = 0; at < 150; at++) desk.add(bib(`n${at}`, `245 00 $aTitle ${at}`));
  expect(desk.catalog.sql('SELECT count(*) FROM search_segment').pluck().get()).toBeLessThan(20);
  expect(await desk.order('title', { offset: 98, limit: 3 })).toBe('n98 n99 n100');
}, 60_000);

test('a change set that edits and deletes many stored records leaves each one indexed once', async () => {
  const desk = searchDesk(...Array.from({ length: 300 }, (_, at) => bib(`n${at}`, '245 00 $aRed river')));
  desk.write((change) => {
    for (let id = 1; id <= 90; id++) change.update(id, bib(`n${id}`, '245 00 $aBlue river'));
    for (let id = 51; id <= 100; id++) change.remove(id);
  });
  expect([(await desk.search('red')).total, (await desk.search('blue')).total]).toEqual([200, 50]);
  expect(searchIndex.check(desk.catalog, UNWATCHED)).toEqual([]);
});

test('a change set that fills a segment can change what it stored in it', async () => {
  const desk = searchDesk();
  const entry = (title) => ({ kind: 'bib', schema: 'marc21', record: record(`245 00 $a${title}`) });
  desk.write((change) => {
    for (let at = 0; at < MOST_DOCUMENTS + 2; at++) change.add(entry('Red river'));
    change.update(1, entry('Blue river'));
    change.remove(MOST_DOCUMENTS);
  });
  expect((await desk.search('"red river"')).total).toBe(MOST_DOCUMENTS);
  expect((await desk.search('river', { limit: 2 })).hits.map(({ id }) => id)).toEqual([1, 2]);
}, 120_000);

test('titles that arrive with their copies are indexed once, unless the copies are very many', async () => {
  const desk = searchDesk();
  const shelve = (titles, copies, prefix) =>
    desk.write((change) => {
      for (let title = 0; title < titles; title++) {
        const { id } = change.add(bib(`${prefix}${title}`, '245 00 $aTides.'));
        for (let copy = 0; copy < copies; copy++)
          change.add(copyEntry('item', { values: { barcode: `${prefix}${1000 * title + copy}` } }, id));
      }
    });
  shelve(40, 4, 'a');
  expect(desk.catalog.sql('SELECT size, length(dead) FROM search_segment').raw().all()).toEqual([[200, 0]]);
  shelve(1, 300, 'b');
  await desk.finds({ 'barcode:a6003': 'a6', 'barcode:a39003': 'a39', 'barcode:b299': 'b0' });
  expect(searchIndex.check(desk.catalog, UNWATCHED)).toEqual([]);
});

test('a damaged index is reported by the check and by a search', async () => {
  const desk = searchDesk(...titled({ a: 'One' }));
  desk.catalog.database.exec('DELETE FROM search_block');
  expect(searchIndex.check(desk.catalog, UNWATCHED)).toEqual(['Part of the search index cannot be read.']);
  await expect(desk.search('one')).rejects.toThrow('reindex');
  desk.catalog.database.exec('DELETE FROM search_segment');
  expect(searchIndex.check(desk.catalog, UNWATCHED)).toEqual(['The search index lacks 1 record.']);
});
