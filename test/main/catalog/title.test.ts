import { expect, test } from 'vitest';
import { titleOf } from '#shared/catalog/title.ts';
import { record } from '#test/support/records.ts';

test.each([
  ['bib', '200 1_ $aLe phare$erécit$hTome 2$iLa nuit$fAnne Roux', 'Le phare : récit. Tome 2. La nuit'],
  ['bib', '200 1_ $aLe phare :$erécit', 'Le phare : récit'],
  ['bib', '200 1_ $a<<The >>salt road', 'The salt road'],
  ['authority', '200 _1 $aRoux$bAnne$f1950-', 'Roux, Anne, 1950-'],
  ['authority', '200 _1 $aRossi$b, Anna$f <1963- >', 'Rossi, Anna <1963- >'],
  ['authority', '250 __ $aPhares$yBretagne', 'Phares -- Bretagne'],
])('a UNIMARC %s with %s is named with punctuation', (kind, line, title) => {
  expect(titleOf({ kind, schema: 'unimarc', record: record(line) })).toBe(title);
});
