import { expect, test } from 'vitest';
import { catalogApi } from '#shared/api/catalog.ts';
import { overviewApi } from '#shared/api/overview.ts';
import { searchApi } from '#shared/api/search.ts';
import { mainClassOf } from '#shared/overview/classes.ts';
import { openDesk } from '#test/support/desk.ts';

test('a call number is in a main class, and a shelf mark in none', () => {
  const numbers = ['PS2384 .M6', 'KF 101', '813/.3', '004.6', 'j599', 'FIC SMI', 'MLCS 2004/1', 'X12', '2004'];
  expect(numbers.map((number) => mainClassOf(number) ?? '-').join(' ')).toBe('P K 800 000 500 - - - -');
});

test('each bar opens exactly the records that it counts', async () => {
  const desk = openDesk();
  await desk.call(catalogApi.fillSample);
  const { total, charts } = await desk.call(overviewApi.collection);
  expect(charts.map(({ title }) => title)).toEqual([
    'Format',
    'Language',
    'Decade',
    'Dewey class',
    'Library of Congress class',
  ]);
  expect(charts[2].bars.reduce((sum, { count }) => sum + count, 0)).toBe(total);
  for (const { label, count, search } of charts.flatMap(({ bars }) => bars)) {
    expect((await desk.call(searchApi.run, search)).total, label).toBe(count);
  }
});
