import { expect, test } from 'vitest';
import { readAuthority } from '#shared/authority/authority.ts';
import { establish, proposalFor } from '#shared/authority/establish.ts';
import { withAuthority } from '#shared/authority/fill.ts';
import { withFlips } from '#shared/authority/flip-record.ts';
import { controlledHeadings, headingAt } from '#shared/authority/heading.ts';
import { validate } from '#shared/marc/validation/validate.ts';
import { authority, bib, field, line, lines, record } from '#test/support/records.ts';

function picked(heading, ...authorityLines) {
  const target = { ...authority('a1', ...authorityLines), id: 7 };
  return line(withAuthority(bib('b', heading), 3, target).record.fields[3]);
}

test.each([
  [
    '100 1_ $aSmith, Jo,$eauthor.',
    '100 1_ $aSmith, Joanna,$d1950-2020',
    '100 1_ $aSmith, Joanna,$d1950-2020,$eauthor.',
  ],
  ['100 1_ $aSmith, Jo,$eauthor.', '100 1_ $aSmith, Jo,$d1950-', '100 1_ $aSmith, Jo,$d1950-$eauthor.'],
  [
    '100 1_ $aSmith, Jo,$d1950-$eauthor.',
    '100 1_ $aSmith, Jo,$d1950-2020.',
    '100 1_ $aSmith, Jo,$d1950-2020,$eauthor.',
  ],
  ['700 1_ $aSmith, Jo,$d1950-$4aut', '100 1_ $aSmith, Jo,$d1950-2020', '700 1_ $aSmith, Jo,$d1950-2020.$4aut'],
  ['700 1_ $aSmith, Jo.', '100 1_ $aSmith, Jo,$d1950-', '700 1_ $aSmith, Jo,$d1950-'],
  ['700 1_ $aSmith, Jo$eauthor', '100 1_ $aSmith, Joanna', '700 1_ $aSmith, Joanna$eauthor'],
  ['700 1_ $aSmith, Jo,$eeditor.', '100 1_ $aSmith, J. R.', '700 1_ $aSmith, J. R.,$eeditor.'],
  ['700 1_ $aSmith, Jo.', '100 0_ $aJo$c(Singer)', '700 0_ $aJo$c(Singer)'],
  [
    '700 12 $6880-01$iContains:$aSmith, Jo.$tTides.',
    '100 1_ $aSmith, Jo,$d1950-',
    '700 12 $6880-01$iContains:$aSmith, Jo,$d1950-$tTides.',
  ],
  ['700 1_ $aSmyth, Jo,$eauthor.$tTides.', '100 1_ $aSmith, Jo.$tTides', '700 1_ $aSmith, Jo,$eauthor.$tTides.'],
  ['700 1_ $aSea Choir,$eperformer.', '110 2_ $aSea Choir', '710 2_ $aSea Choir,$eperformer.'],
  ['710 2_ $aSea Congress,$eauthor.', '111 2_ $aSea Congress', '711 2_ $aSea Congress,$jauthor.'],
  ['711 2_ $aSea Congress,$jauthor.', '110 2_ $aSea Congress', '710 2_ $aSea Congress,$eauthor.'],
  ['710 1_ $aCeylon,$eissuing body.', '151 __ $aSri Lanka', '710 1_ $aSri Lanka,$eissuing body.'],
  ['710 2_ $aAcme,$epublisher.', '110 2_ $aAcme Mfg.', '710 2_ $aAcme Mfg.,$epublisher.'],
  ['830 _0 $aSea papers ;$v12.', '130 _4 $aThe sea papers (Oslo)', '830 _4 $aThe sea papers (Oslo) ;$v12.'],
  ['730 02 $aTides.', '130 _4 $aThe tides', '730 42 $aThe tides.'],
  ['650 _0 $aCookery$zItaly$vEarly works.', '150 __ $aCooking', '650 _0 $aCooking$zItaly$vEarly works.'],
  ['650 _0 $aArt$xHistroy$xStudy and teaching.', '150 __ $aArt$xHistory', '650 _0 $aArt$xHistory$xStudy and teaching.'],
  ['650 _0 $aCranes (Birds)', '150 __ $aGruidae', '650 _0 $aGruidae.'],
  ['650 _0 $aSea Park$xHistory.', '151 __ $aSea Park (Oslo)', '651 _0 $aSea Park (Oslo)$xHistory.'],
  ['650 _2 $aWhales$0(X)9$zNorway.$0(X)3', '150 __ $aWhaling', '650 _0 $aWhaling$zNorway.$0(X)3'],
  ['650 _0 $a', '150 __ $aWhaling', '650 _0 $aWhaling.'],
])('%s under %s', (heading, preferred, result) => {
  expect(picked(heading, preferred)).toBe(result);
});

test('a topic cannot stand in an added entry', () => {
  expect(
    withAuthority(bib('b', '700 1_ $aWhales.'), 3, { ...authority('a', '150 __ $aWhales'), id: 1 }),
  ).toBeUndefined();
});

test('a see-also gets the heading, the relation and the number', () => {
  const toes = authority('toes', '150 __ $aToes', '550 __ $wnnna$aFoot');
  const filled = withAuthority(toes, 4, { ...authority('feet', '150 __ $aFeet'), id: 2 }, 'broader');
  expect(lines(filled.record, '550')).toEqual(['550 __ $wgnna$aFeet$9feet']);
});

test('UNIMARC keeps its relator and takes no punctuation', () => {
  const book = { kind: 'bib', schema: 'unimarc', record: record('702 _0 $3old$aHugo$bV.$4070') };
  const hugo = {
    id: 1,
    kind: 'authority',
    schema: 'unimarc',
    record: record('001 h', '200 _1 $7ba$aHugo$bVictor$f1802-1885'),
  };
  expect(lines(withAuthority(book, 0, hugo).record)).toEqual(['702 _1 $aHugo$bVictor$f1802-1885$4070']);
});

test('twins become one field with both relators, and an 880 follows a new tag', () => {
  const book = bib(
    'b',
    '100 1_ $aSmith, Jo,$eauthor.',
    '700 1_ $aSmyth, Jo,$eillustrator.$4ill',
    '700 1_ $6880-01$aChoir.',
    '830 _0 $aPapers ;$v1.',
    '830 _0 $aOld papers ;$v2.',
    '880 1_ $6700-01/(N$aХор.',
  );
  const flips = new Map([
    [4, field('700 1_ $aSmith, Jo,$eillustrator.$4ill')],
    [5, field('710 2_ $6880-01$aChoir.')],
    [7, field('830 _0 $aPapers ;$v2.')],
  ]);
  expect(lines(withFlips(book, flips)).slice(3)).toEqual([
    '100 1_ $aSmith, Jo,$eauthor,$eillustrator.$4ill',
    '710 2_ $6880-01$aChoir.',
    '830 _0 $aPapers ;$v1.',
    '830 _0 $aPapers ;$v2.',
    '880 1_ $6710-01/(N$aХор.',
  ]);
});

const BOOK = bib(
  'b',
  '100 1_ $aLind, Ada,$d1970-$eauthor.',
  '245 10 $aTides /$cby Ada Lind ; maps by Bo Ek.',
  '264 _1 $c[2019]',
  '630 40 $aThe Edda.',
  '650 _7 $aTides$zNorway.$2fast',
  '651 _0 $aOslo Fjord (Norway)',
  '710 1_ $aNorway.',
  '830 _0 $aSea papers ;$v12.',
);
const NOW = new Date(2026, 0, 5);

test('a new name cites the record in hand', () => {
  expect(lines(establish(proposalFor(BOOK, headingAt(BOOK, 3)), 'Lib', NOW).record)).toEqual([
    '008 260105n| azannaabn          |n aaa     d',
    '040 __ $aLib$beng$erda$cLib',
    '100 1_ $aLind, Ada,$d1970-',
    '670 __ $aTides, 2019:$bstatement of responsibility (by Ada Lind)',
  ]);
});

test('a new subject has its thesaurus and no subdivisions', () => {
  expect(lines(establish({ ...proposalFor(BOOK, headingAt(BOOK, 7)), provisional: true }, 'Lib', NOW).record)).toEqual([
    '008 260105|| anznnbabn          |n anc     d',
    '040 __ $aLib$beng$cLib$ffast',
    '150 __ $aTides',
    '670 __ $aWork cat.: Tides, 2019',
  ]);
});

test('the authority for any heading is valid, and allows the use that it was made for', () => {
  for (const heading of controlledHeadings(BOOK)) {
    const entry = establish(proposalFor(BOOK, heading), 'Lib', NOW);
    expect(validate(entry).map(({ message }) => message)).toEqual([]);
    expect(readAuthority(entry).forbids).not.toContain(heading.use);
  }
});
