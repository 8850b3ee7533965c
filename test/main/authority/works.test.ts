import { expect, test } from 'vitest';
import { authorityApi } from '#shared/api/authority.ts';
import { authority, bib } from '#test/support/records.ts';
import { catalogOf } from './catalog.ts';

const WORKS = [
  '600 10 $aSmith, Jo.$tTides$xCriticism, Textual.',
  '700 12 $iContains:$aSmith, Jo,$eauthor.$tTides.',
  '700 12 $aSmith, Jo,$d1801-1870.$tSermons.',
  '800 1_ $aSmith, Jo.$tSea stories ;$v2.',
];
const headings = (desk) => desk.lines('b').filter((line) => /^[678]/.test(line));
const smith = () => authority('smith', '100 1_ $aSmith, Jo');

test('a name and title follows a change of its name, and goes back with an undo', async () => {
  const desk = catalogOf(smith(), bib('b', ...WORKS));
  expect(desk.links('b')).toEqual(Array(4).fill('unmatched'));
  const renamed = desk.rewrite('smith', '100 1_ $aSmith, Joanna,$d1950-');
  expect(desk.links('b')).toEqual(['variant smith', 'variant smith', 'unmatched', 'variant smith']);
  await desk.flip();
  expect(headings(desk)).toEqual([
    '600 10 $aSmith, Joanna,$d1950-$tTides$xCriticism, Textual.',
    '700 12 $iContains:$aSmith, Joanna,$d1950-$eauthor.$tTides.',
    WORKS[2],
    '800 1_ $aSmith, Joanna,$d1950-$tSea stories ;$v2.',
  ]);
  expect(desk.links('b')).toEqual(Array(4).fill('unmatched'));
  expect(desk.entry('b').attributes.authorityChoices).toBeUndefined();
  await desk.undo(renamed);
  await desk.flip();
  expect(headings(desk)).toEqual(WORKS);
});

test('a change that is undone before the flip leaves nothing waiting, and a change of accents is flipped once', async () => {
  const desk = catalogOf(smith(), bib('b', WORKS[3]));
  await desk.undo(desk.rewrite('smith', '100 1_ $aSmith, Joanna'));
  expect(desk.links('b')).toEqual(['unmatched']);
  desk.rewrite('smith', '100 1_ $aSmith, Jó');
  expect((await desk.flip()).flips).toMatchObject([{ to: 'Smith, Jó. Sea stories' }]);
  expect(desk.links('b')).toEqual(['unmatched']);
});

test('works stay under a name that another person has taken', () => {
  const desk = catalogOf(smith(), bib('b', WORKS[3]));
  desk.rewrite('smith', '100 1_ $aSmith, Joanna');
  desk.add(authority('other', '100 1_ $aSmith, Jo'));
  expect(desk.links('b')).toEqual(['unmatched']);
});

test('the authority of a work follows the name, and its records follow that', async () => {
  const desk = catalogOf(
    smith(),
    authority('tides', '100 1_ $aSmith, Jo.$tTides'),
    authority('old', '100 1_ $aSmith, Jo.$tPoems'),
    authority('new', '100 1_ $aSmith, Joanna.$tPoems'),
    bib('b', WORKS[1]),
  );
  const change = desk.rewrite('smith', '100 1_ $aSmith, Joanna');
  expect(await desk.call(authorityApi.pending, {})).toEqual({
    count: 1,
    renamed: { change, authority: desk.id('smith') },
  });
  expect(await desk.call(authorityApi.flips, { authority: desk.id('smith'), offset: 0, limit: 10 })).toMatchObject({
    total: 1,
    rows: [{ from: 'Smith, Jo. Tides', to: 'Smith, Joanna. Tides' }],
  });
  await desk.flip();
  expect(desk.lines('tides', '100')).toEqual(['100 1_ $aSmith, Joanna.$tTides']);
  await desk.flip();
  expect(headings(desk)).toEqual(['700 12 $iContains:$aSmith, Joanna,$eauthor.$tTides.']);
  expect(desk.links('b')).toEqual(['linked tides']);
  expect((await desk.call(authorityApi.pending, {})).count).toBe(0);
});

test('after a merge of names, the works of the dropped one wait to be flipped, until it is undone', async () => {
  const desk = catalogOf(smith(), authority('keep', '100 1_ $aSmith, Joanna'), bib('b', WORKS[3]));
  const { change } = await desk.call(authorityApi.merge, { keep: desk.id('keep'), drop: desk.id('smith') });
  expect(desk.links('b')).toEqual(['variant keep']);
  await desk.undo(change);
  expect(desk.links('b')).toEqual(['unmatched']);
});
