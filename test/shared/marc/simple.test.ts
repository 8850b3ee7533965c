import { describe, expect, test } from 'vitest';
import { entryFrom, templateNamed } from '#shared/editor/templates.ts';
import { withoutUnfilled } from '#shared/editor/unfilled.ts';
import { recordFromValues } from '#shared/marc/simple/plain.ts';
import { layoutOf, otherFields, readForm, withHeadingFor, writeForm } from '#shared/marc/simple/simple.ts';
import { authority, bib, lines } from '#test/support/records.ts';

const now = new Date(2026, 2, 9);

/** Edits as the form does: by group, a change to each row (null removes it), and rows beyond those are new. */
function edited(entry, changes, choices = {}) {
  const layout = layoutOf(entry);
  const form = readForm(layout, entry.record);
  const rows = { ...form.rows };
  for (const [id, edits] of Object.entries(changes)) {
    rows[id] = Array.from({ length: Math.max(edits.length, rows[id].length) }, (_, at) =>
      edits[at] === null ? [] : { ...rows[id][at], values: { ...rows[id][at]?.values, ...edits[at] } },
    ).flat();
  }
  return writeForm(layout, entry.record, { rows, choices: { ...form.choices, ...choices } }).record;
}

/** The lines that an edit brings in. */
function brought(entry, changes, choices = {}) {
  return lines(edited(entry, changes, choices)).filter((line) => !lines(entry.record).includes(line));
}

test('plain values become a whole record', () => {
  const record = recordFromValues(
    {
      title: 'The salt road',
      subtitle: 'a winter journey',
      authors: ['Ines Varga', { name: 'Okafor, Ben, 1961-', role: 'illustrator' }, 'Harbor Historical Society'],
      isbns: ['978-0-306-40615-7'],
      publisher: 'Quay Press',
      place: 'Leith',
      date: '2019',
      edition: '2nd ed.',
      pages: '214',
      series: 'Coast walks',
      seriesNumber: '3',
      subjects: ['Salt trade -- Hungary -- History -- 19th century -- Fiction', { subject: 'Danube', type: 'place' }],
      summary: 'Two sisters follow\nthe barges',
      callNumber: 'FIC VAR',
    },
    { now, agency: 'XxLib' },
  );
  expect(record.leader).toBe('00000nam a2200000 i 4500');
  expect(lines(record)).toEqual([
    '008 260309s2019    xx            000 | eng d',
    '020 __ $a9780306406157',
    '040 __ $aXxLib$beng$erda$cXxLib',
    '092 __ $aFIC VAR',
    '100 1_ $aVarga, Ines,$eauthor.',
    '245 14 $aThe salt road :$ba winter journey.',
    '250 __ $a2nd ed.',
    '264 _1 $aLeith :$bQuay Press,$c2019.',
    '300 __ $a214 pages',
    '336 __ $atext$btxt$2rdacontent',
    '337 __ $aunmediated$bn$2rdamedia',
    '338 __ $avolume$bnc$2rdacarrier',
    '490 0_ $aCoast walks ;$v3',
    '520 __ $aTwo sisters follow the barges.',
    '650 _4 $aSalt trade$zHungary$xHistory$y19th century$vFiction.',
    '651 _4 $aDanube.',
    '700 1_ $aOkafor, Ben,$d1961-$eillustrator.',
    '710 2_ $aHarbor Historical Society,$eauthor.',
  ]);
});

test.each([
  ['Ursula K. Le Guin', '100 1_ $aLe Guin, Ursula K.,$eauthor.'],
  ['Ludwig van Beethoven', '100 1_ $aBeethoven, Ludwig van,$eauthor.'],
  ['Homer', '100 0_ $aHomer,$eauthor.'],
  ['Sam Reed Jr.', '100 1_ $aReed, Sam,$cJr.,$eauthor.'],
  ['Lee, A. B. (Ana Beth), 1901-1980', '100 1_ $aLee, A. B.$q(Ana Beth),$d1901-1980,$eauthor.'],
  ['Harris, Ken (Writer on railroads)', '100 1_ $aHarris, Ken$c(Writer on railroads),$eauthor.'],
  ['Charlotte Church', '100 1_ $aChurch, Charlotte,$eauthor.'],
])('the name %s', (name, expected) => {
  expect(lines(recordFromValues({ authors: [name] }), '1')).toEqual([expected]);
});

test.each([
  ['c1998', 's1998    '],
  ['[199-?]', 's199u    '],
  ['1990-1995', 'm19901995'],
  ['2019-04-02', 's2019    '],
  ['no date', 'nuuuuuuuu'],
])('the date %s is coded in the 008', (date, coded) => {
  expect(lines(recordFromValues({ date }), '008')[0].slice(10, 19)).toBe(coded);
});

describe('an edit changes only what the user changed', () => {
  const book = bib(
    'b1',
    '041 1_ $aeng$hfre',
    '050 00 $aPQ2500$b.S25 2001',
    '100 1_ $aMorel, Anne,$d1950-$eauthor.$0http://example.org/1',
    '245 14 $aThe mill$h[text] =$bLe moulin /$cAnne Morel.',
    '260 __ $aParis ;$aLondon :$bRive,$cc2001.',
    '300 __ $a88 p. :$bill. ;$c20 cm.',
    '490 1_ $aRiver tales ;$v2',
    '650 _0 $aMills$zLoire Valley$vFiction.',
    '700 1_ $aDunn, Tom,$eauthor.',
    '830 _0 $aRiver tales ;$v2.',
    '949 __ $i3001',
  );

  test('the form reads without punctuation, and counts the other fields', () => {
    const { rows, choices } = readForm(layoutOf(book), book.record);
    expect(rows.title[0].values).toEqual({ title: 'The mill', subtitle: 'Le moulin', responsibility: 'Anne Morel' });
    expect(rows.authors[0].values).toEqual({ name: 'Morel, Anne, 1950-', role: 'author', type: 'person' });
    expect(rows.series.map(({ values }) => values)).toEqual([{ series: 'River tales', number: '2' }]);
    expect(choices).toEqual({ format: 'book', language: 'eng' });
    expect(otherFields(layoutOf(book), book.record).map(({ tag }) => tag)).toEqual(['041', '949']);
    expect(edited(book, {})).toBe(book.record);
  });

  test.each([
    [{ title: [{ title: 'A mill' }] }, ['245 12 $aA mill$h[text] =$bLe moulin /$cAnne Morel.']],
    [{ title: [{ subtitle: '' }] }, ['245 14 $aThe mill$h[text] /$cAnne Morel.']],
    [{ title: [{ responsibility: '' }] }, ['245 14 $aThe mill$h[text] =$bLe moulin.']],
    [{ publication: [{ publisher: 'Quai' }] }, ['260 __ $aParis ;$aLondon :$bQuai,$cc2001.']],
    [{ pages: [{ pages: '90' }] }, ['300 __ $a90 pages :$bill. ;$c20 cm.']],
    [{ series: [{ number: '3' }] }, ['490 1_ $aRiver tales ;$v3', '830 _0 $aRiver tales ;$v3.']],
    [{ subjects: [{ subject: 'Weirs -- Loire Valley' }] }, ['650 _0 $aWeirs$zLoire Valley.']],
    [{ authors: [{ name: 'Morell, Anna, 1950-' }] }, ['100 1_ $aMorell, Anna,$d1950-$eauthor.']],
    [{ authors: [null] }, ['100 1_ $aDunn, Tom,$eauthor.']],
    [{ authors: [{}, { role: 'translator' }] }, ['700 1_ $aDunn, Tom,$etranslator.']],
    [{ authors: [null, null] }, ['245 04 $aThe mill$h[text] =$bLe moulin /$cAnne Morel.']],
    [{ callNumber: [{ callNumber: '843.92 MOR' }] }, ['092 __ $a843.92$bMOR']],
    [{ translatedTitles: [{ text: 'Die Mühle', language: 'ger' }] }, ['242 14 $aDie Mühle.$yger']],
  ])('%j', (changes, expected) => {
    expect(brought(book, changes)).toEqual(expected);
  });

  test('the date, language and format reach the 008', () => {
    expect(brought(book, { publication: [{ date: '2004' }] }, { language: 'spa', format: 'e-book' })).toEqual([
      '006 m     o  d        ',
      '007 cr |||||||||||',
      '008 200101s2004    xxu     o     000 0 spa d',
      '041 1_ $aspa$hfre',
      '245 10 $aThe mill$h[text] =$bLe moulin /$cAnne Morel.',
      '260 __ $aParis ;$aLondon :$bRive,$c2004.',
      '336 __ $atext$btxt$2rdacontent',
      '337 __ $acomputer$bc$2rdamedia',
      '338 __ $aonline resource$bcr$2rdacarrier',
    ]);
  });

  test.each([
    ['245 00 $aTides (draft).', 'title', { title: 'Tide (draft)' }, '245 00 $aTide (draft).'],
    ['250 __ $a2nd ed.', 'edition', { edition: 'Second edition' }, '250 __ $aSecond edition.'],
    ['650 _7 $aCoal$xBurnig$2fast', 'subjects', { subject: 'Coal -- Burning' }, '650 _7 $aCoal$xBurning$2fast'],
    ['650 _0 $aCoal$vFiction.', 'subjects', { subject: 'Coal -- History' }, '650 _0 $aCoal$xHistory.'],
    ['700 1_ $aLee, Ana.', 'authors', { name: 'Lee, Ana, 1950-2020' }, '700 1_ $aLee, Ana,$d1950-2020.'],
    [
      '700 1_ $aLee, Ana,$d1950-$eauthor.',
      'authors',
      { name: 'Lee, Ana, 1950-2020' },
      '700 1_ $aLee, Ana,$d1950-2020,$eauthor.',
    ],
    [
      '711 2_ $aSea Days$d(1980 :$cLeith)',
      'authors',
      { name: 'Tide Days (1980 : Leith)' },
      '711 2_ $aTide Days$d(1980 :$cLeith)',
    ],
    ['710 2_ $aPort (Leith).$bOffice.', 'authors', { name: 'Dock (Leith). Office' }, '710 2_ $aDock (Leith).$bOffice.'],
  ])('a correction of %s keeps its codes and its marks', (old, group, values, expected) => {
    expect(brought(bib('b4', old), { [group]: [values] })).toEqual([expected]);
  });

  test('a short 008 is not padded, and a record without punctuation gets none', () => {
    const entry = bib('b2', '245 00 $aTides');
    entry.record.leader = '00000nam a2200000 c 4500';
    entry.record.fields[2].value = '200101s2001';
    const changes = { title: [{ subtitle: 'a guide' }] };
    expect(brought(entry, changes, { language: 'fre' })).toEqual(['245 00 $aTides$ba guide']);
  });
});

test('the finder gets a field for an empty row, and a tracing for a series statement', () => {
  const { record } = bib('b3', '245 00 $aTides.', '490 0_ $aCoast walks ;$v3');
  const layout = layoutOf(bib('b3'));
  const form = readForm(layout, record);
  const heading = (id, row) => {
    const group = layout.groups.find((each) => each.id === id);
    const result = withHeadingFor(layout, group, writeForm(layout, record, form), row ?? { values: group.fresh });
    return lines(result.record)[result.index];
  };
  expect(heading('authors')).toBe('100 1_ $a$eauthor.');
  expect(heading('subjects')).toBe('650 _4 $a');
  expect(heading('series', form.rows.series[0])).toBe('830 _0 $aCoast walks ;$v3.');
});

test('an authority takes variants of its own type, with no closing period', () => {
  const entry = authority('n1', '100 1_ $aVarga, Ines,$d1970-');
  expect(brought(entry, { variants: [{ heading: 'Varga, I. M., 1970-2020' }] })).toEqual([
    '400 1_ $aVarga, I. M.,$d1970-2020',
  ]);
});

test('a UNIMARC book is written in its own tags, without punctuation', () => {
  const changes = {
    title: [{ title: 'Le sel', subtitle: 'roman' }],
    authors: [{ name: 'Anne Morel, 1950-' }],
    publication: [{ publisher: 'Rive', date: '2019' }],
    subjects: [{ subject: 'Sel -- France' }],
  };
  const record = edited(entryFrom(templateNamed('unimarc-book'), { now, agency: 'XxLib' }), changes, {
    language: 'fre',
  });
  expect(lines(withoutUnfilled(record).record).slice(0, 6)).toEqual([
    '100 __ $a20260309d2019    u  u0engy50      ba',
    '101 0_ $afre',
    '200 1_ $aLe sel$eroman',
    '210 __ $cRive$d2019',
    '606 __ $aSel$yFrance',
    '700 _1 $aMorel$bAnne$f1950-$4070',
  ]);
});
