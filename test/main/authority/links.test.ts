import fc from 'fast-check';
import { expect, test } from 'vitest';
import { authorityApi } from '#shared/api/authority.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { importApi } from '#shared/api/import.ts';
import { recordsApi } from '#shared/api/records.ts';
import { withAuthority } from '#shared/authority/fill.ts';
import { headingAt } from '#shared/authority/heading.ts';
import { withChoice } from '#shared/authority/link.ts';
import { toMnemonic } from '#shared/exchange/mnemonic.ts';
import { authority, bib, record } from '#test/support/records.ts';
import { catalogOf, coded } from './catalog.ts';

const deleted = (entry) => ({ ...entry, record: { ...entry.record, leader: entry.record.leader.replace('nz', 'dz') } });

const FILE = [
  authority('harris', '100 1_ $aHarris, Ken'),
  authority('walesa', '100 1_ $aWałęsa, Lech'),
  authority('art', '150 __ $aArt', '450 __ $aFine arts'),
  authority('history', '150 __ $aArt$xHistory'),
  coded(authority('mesh', '150 __ $aNeoplasms', '450 __ $aTumors'), 11, 'c'),
  coded(authority('novels', '040 __ $flcgft', '155 __ $aNovels'), 11, 'z'),
  authority('uw', '110 2_ $aUniversity of Washington', '410 1_ $aWashington (State).$bUniversity'),
  authority('norway', '151 __ $aNorway'),
  authority('bible', '130 _0 $aBible', '430 _0 $aScripture'),
  deleted(authority('gone', '150 __ $aGone')),
  coded(authority('see', '150 __ $aSee elsewhere'), 9, 'b'),
  authority('two', '150 __ $aWhales', '150 __ $aSeals', '450 __ $aCetacea'),
];
const CASES = [
  ['100 1_ $aHarris, Ken$c(Writer on railroads)', 'unmatched'],
  ['700 1_ $aWALESA, LECH,$eeditor.', 'linked walesa'],
  ['700 1_ $aHarris, Ken.$tRails.', 'unmatched'],
  ['600 10 $aHarris, Ken$xTravel.', 'partial harris'],
  ['650 _0 $aArt$zPeru.', 'partial art'],
  ['650 _0 $aArt$xHistory$zPeru.', 'partial history'],
  ['650 _0 $aFine arts$zPeru.', 'variant art'],
  ['650 _0 $aArt.$9walesa', 'linked art'],
  ['650 _0 $aSculpture.$9art', 'unmatched'],
  ['650 _0 $aTumors.', 'unmatched'],
  ['650 _2 $aNeoplasms.', 'linked mesh'],
  ['650 _4 $aNeoplasms.', 'linked mesh'],
  // NORMARC leaves the indicators blank and the punctuation out.
  ['650 __ $aArt$zNorge', 'partial art'],
  ['655 _7 $aNovels.$2lcgft', 'linked novels'],
  ['655 _7 $aNovels.$2fast', 'unmatched'],
  ['650 _0 $aScripture.', 'unmatched'],
  ['710 2_ $aWashington State University.', 'unmatched'],
  ['710 1_ $aNorway.', 'linked norway'],
  ['710 1_ $aNorway.$bHæren.', 'unmatched'],
  ['650 _0 $aGone.', 'unmatched'],
  ['650 _0 $aSee elsewhere.', 'unmatched'],
  ['650 _0 $aCetacea.', 'unmatched'],
];

test('only true matches link, in whichever order the records arrive', () => {
  const book = bib('b', ...CASES.map(([heading]) => heading));
  const states = CASES.map(([, state]) => state);
  expect(catalogOf(...FILE, book).links('b')).toEqual(states);
  const desk = catalogOf(book);
  desk.add(...FILE);
  expect(desk.links('b')).toEqual(states);
  expect(desk.entry('b').record).toEqual(book.record);
});

test('UNIMARC headings link and flip by their own tags and subfields', async () => {
  const unimarc = (kind, ...text) => ({ kind, schema: 'unimarc', record: record(...text) });
  const desk = catalogOf(
    unimarc('authority', '001 hugo', '200 _1 $aHugo$bVictor$f1802-1885', '400 _1 $aHugo$bV.'),
    unimarc('authority', '001 mer', '152 __ $brameau', '250 __ $aMer', '450 __ $aOcéan'),
    unimarc('bib', '001 b', '606 __ $aOcéan$yFrance$2rameau', '606 __ $aMer$2other', '700 _1 $3hugo$aHugo$bV.$4070'),
    bib('marc21', '650 _4 $aMer.'),
  );
  expect([...desk.links('b'), ...desk.links('marc21')]).toEqual([
    'variant mer',
    'unmatched',
    'variant hugo',
    'unmatched',
  ]);
  await desk.flip();
  expect([desk.lines('b', '606')[0], ...desk.lines('b', '700')]).toEqual([
    '606 __ $aMer$yFrance$2rameau',
    '700 _1 $3hugo$aHugo$bVictor$f1802-1885$4070',
  ]);
});

const CRANES = [authority('one', '150 __ $aCranes'), authority('two', '010 __ $ash 85000002 ', '150 __ $aCranes')];

test('a number in the heading picks among equals', () => {
  const hints = ['$0(TEST)one', '$0http://id.loc.gov/authorities/subjects/sh85000002', '$9two', '$9123'];
  const desk = catalogOf(...CRANES, bib('b', ...hints.map((hint) => `650 _0 $aCranes.${hint}`)));
  expect(desk.links('b')).toEqual(['linked one', 'linked two', 'linked two', 'ambiguous']);
});

test('the linker settles what is ambiguous, and leaves what a person chose', async () => {
  const desk = catalogOf(...CRANES, bib('b', '650 _0 $aCranes.'));
  desk.add(withAuthority(bib('chosen', '650 _0 $aCranes.'), 3, desk.entry('one')));
  const refused = bib('refused', '650 _0 $aCranes.');
  desk.add(withChoice(refused, headingAt(refused, 3), null));
  const link = (linker) => desk.call(authorityApi.link, { linker });
  expect(await link('default')).toMatchObject({ linked: 1, ambiguous: 1, unmatched: 1 });
  expect(await link('last')).toMatchObject({ linked: 2, ambiguous: 0 });
  desk.add(authority('three', '150 __ $aCranes'), bib('later', '650 _0 $aCranes.'));
  expect(['b', 'chosen', 'refused', 'later'].flatMap(desk.links)).toEqual([
    'linked two',
    'linked one',
    'unmatched',
    'ambiguous',
  ]);
  await link('first');
  expect(desk.links('b')).toEqual(['linked one']);
  await link('default');
  expect(desk.links('b')).toEqual(['ambiguous']);
});

test('a link survives a new heading as a pending flip, which a later record does not inherit', async () => {
  const desk = catalogOf(
    authority('art', '150 __ $aArt$xHistory'),
    bib('b', '650 _0 $aArt$xHistory$xStudy and teaching.'),
  );
  const renamed = desk.rewrite('art', '150 __ $aArt history');
  expect(await desk.call(authorityApi.pending)).toEqual({
    count: 1,
    renamed: { change: renamed, authority: desk.id('art') },
  });
  desk.add(bib('later', '650 _0 $aArt$xHistory.'));
  expect([...desk.links('b'), ...desk.links('later')]).toEqual(['variant art', 'unmatched']);
  desk.add(authority('heir', '150 __ $aArt$xHistory'));
  expect([...desk.links('b'), ...desk.links('later')]).toEqual(['variant art', 'linked heir']);

  const { change } = await desk.flip();
  expect(desk.lines('b', '650')).toEqual(['650 _0 $aArt history$xStudy and teaching.']);
  await desk.undo(change);
  expect(desk.lines('b', '650')).toEqual(['650 _0 $aArt$xHistory$xStudy and teaching.']);
  expect(desk.links('b')).toEqual(['variant art']);
});

test('undoing a new heading frees the records that it only met, and keeps those that followed it', async () => {
  const desk = catalogOf(
    authority('a', '150 __ $aCookery'),
    bib('follower', '650 _0 $aCookery.'),
    bib('met', '650 _0 $aCooking.'),
  );
  const renamed = desk.rewrite('a', '150 __ $aCooking');
  await desk.flip();
  expect(desk.links('met')).toEqual(['linked a']);
  await desk.undo(renamed);
  expect([...desk.links('follower'), ...desk.links('met')]).toEqual(['variant a', 'unmatched']);
});

test('see-also references and a change of accents follow too', async () => {
  const desk = catalogOf(
    authority('feet', '150 __ $aFoot'),
    authority('toes', '150 __ $aToes', '550 __ $wg$aFoot'),
    authority('walesa', '100 1_ $aWalesa, Lech'),
    bib('b', '100 1_ $aWalesa, Lech,$eauthor.'),
  );
  expect((await desk.flip()).change).toBeNull();
  desk.rewrite('feet', '150 __ $aFeet', '450 __ $aFoot');
  desk.rewrite('walesa', '100 1_ $aWałęsa, Lech');
  await desk.flip();
  expect([...desk.lines('toes', '550'), ...desk.lines('b', '100')]).toEqual([
    '550 __ $wg$aFeet',
    '100 1_ $aWałęsa, Lech,$eauthor.',
  ]);
});

test('a record is put into its authority’s spelling, but not into capitals or an older subfield code', async () => {
  const desk = catalogOf(
    authority('wood', '150 __ $aWOOD'),
    authority('ships', '150 __ $aShips$xPeriodicals'),
    authority('walesa', '100 1_ $aWałęsa, Lech'),
    bib('b', '650 _0 $aWood.', '650 _0 $aShips$vPeriodicals.', '700 1_ $aWALESA, LECH.'),
  );
  const flips = async () => (await desk.flip({ dryRun: true })).flips.map(({ to }) => to);
  expect(await flips()).toEqual(['Wałęsa, Lech']);
  desk.rewrite('ships', '150 __ $aSHIPS$xPERIODICALS');
  expect(await flips()).toEqual(['SHIPS -- PERIODICALS', 'Wałęsa, Lech']);
});

test('an unticked flip waits, a doubtful one needs a tick, and a preview that is out of date flips nothing', async () => {
  const desk = catalogOf(
    authority('conch', '005 20010301000000.0', '150 __ $aPink conch', '450 __ $aQueen conch'),
    bib('new', '005 20260301000000.0', '650 _0 $aQueen conch.$0(TEST)conch'),
    bib('a', '650 _0 $aQueen conch.'),
    bib('b', '650 _0 $aQueen conch.'),
  );
  const { rows, asOf, doubtful } = await desk.call(authorityApi.flips);
  expect([doubtful, ...rows.map((flip) => [flip.controlNumber, flip.doubtful])]).toEqual([
    1,
    ['new', true],
    ['a', false],
    ['b', false],
  ]);
  const report = await desk.flip({ except: [rows[1].key], asOf });
  expect([report.flips, report.held].map((flips) => flips.map((flip) => flip.controlNumber))).toEqual([['b'], ['new']]);
  await expect(desk.flip({ asOf })).rejects.toThrow('has changed since this preview');
  expect((await desk.flip({ doubtful: [rows[0].key] })).flipped).toBe(2);
});

test('a merge moves links and references, keeps the dropped forms, leaves no twins, and can be undone', async () => {
  const entries = [
    authority('keep', '150 __ $aCats', '550 __ $aFelines'),
    authority('drop', '010 __ $ash1', '150 __ $aFelines', '450 __ $aFelids', '550 __ $wg$aMammals', '670 __ $aA book.'),
    authority('kittens', '150 __ $aKittens', '550 __ $wg$aFelines$9drop'),
    bib('both', '650 _0 $aCats.', '650 _0 $aFelines.'),
    bib('one', '650 _0 $aFelids$zPeru.$0(TEST)drop'),
  ];
  const desk = catalogOf(...entries);
  const pair = { keep: desk.id('keep'), drop: desk.id('drop') };
  const { rows } = await desk.call(authorityApi.previewMerge, pair);
  expect(rows.map(({ controlNumber, twin }) => [controlNumber, twin])).toEqual([
    ['kittens', false],
    ['both', true],
    ['one', false],
  ]);
  const { change } = await desk.call(authorityApi.merge, pair);
  expect(desk.lines('keep').slice(4)).toEqual([
    '010 __ $zsh1',
    '035 __ $z(TEST)drop',
    '150 __ $aCats',
    '450 __ $aFelines',
    '450 __ $aFelids',
    '550 __ $wg$aMammals',
    '670 __ $aA book.',
  ]);
  expect([...desk.lines('both', '650'), ...desk.lines('one', '650'), ...desk.lines('kittens', '550')]).toEqual([
    '650 _0 $aCats.',
    '650 _0 $aCats$zPeru.$0(TEST)keep',
    '550 __ $wg$aCats$9keep',
  ]);
  await desk.undo(change);
  expect([...desk.catalog.entries()].map(({ record }) => record)).toEqual(entries.map(({ record }) => record));
  expect(desk.links('both')).toEqual(['linked keep', 'linked drop']);
});

test('a merge that cannot be made says why', async () => {
  const desk = catalogOf(
    authority('topic', '150 __ $aCats'),
    authority('name', '100 0_ $aCat'),
    bib('b', '245 00 $aTides.', '700 0_ $aCat.'),
  );
  const merge = (keep, drop) => desk.call(authorityApi.merge, { keep: desk.id(keep), drop: desk.id(drop) });
  await expect(merge('topic', 'topic')).rejects.toThrow('with itself');
  await expect(merge('topic', 'b')).rejects.toThrow('is not an authority');
  await expect(merge('topic', 'name')).rejects.toThrow('“Cats” cannot stand in the 700 of “Tides”');
});

test('an authority that an import overlays leaves its flips with that change set', async () => {
  const desk = catalogOf(
    authority('a', '010 __ $ash 85000001 ', '150 __ $aCookery'),
    authority('other', '150 __ $aCats', '450 __ $aFelines'),
    bib('b', '650 _0 $aCookery$zItaly.', '650 _0 $aFelines.'),
  );
  const file = [authority('renumbered', '010 __ $ash85000001', '150 __ $aCooking'), authority('same', '151 __ $aCats')];
  const sources = [{ file: desk.input(file.map(({ record }) => toMnemonic(record)).join('\n'), 'update.mrk') }];
  const { change, added, updated } = await desk.call(importApi.run, { sources });
  expect([added, updated]).toEqual([1, 1]);
  const { rows } = await desk.call(authorityApi.flips, { change });
  expect(rows.map(({ from, to }) => [from, to])).toEqual([['Cookery -- Italy', 'Cooking -- Italy']]);
});

test('deleting an authority leaves the headings, and one with two headings cannot be saved', async () => {
  const desk = catalogOf(authority('a', '150 __ $aCats'), bib('b', '650 _0 $aCats.'));
  const { change } = await desk.call(recordsApi.delete, { scope: { ids: [desk.id('a')] } });
  expect([...desk.lines('b', '650'), ...desk.links('b')]).toEqual(['650 _0 $aCats.', 'unmatched']);
  await desk.undo(change);
  expect(desk.links('b')).toEqual(['linked a']);
  const entry = authority('two', '150 __ $aWhales', '151 __ $aWales');
  await expect(desk.call(recordsApi.create, { entry })).rejects.toThrow('only one preferred heading');
});

test('missing authorities are created as provisional only when the setting asks for it', async () => {
  const desk = catalogOf(bib('before', '650 _0 $aTides.'));
  expect(desk.catalog.counts().authority).toBeUndefined();
  await desk.call(catalogApi.set, { key: 'createMissingAuthorities', value: true });
  const { change } = desk.add(
    bib('b', '600 10 $aLind, Ada$xTravel.', '650 _0 $aTides$zNorway.', '650 _0 $aSeals.', '700 1_ $aLind, Ada.'),
    authority('seals', '150 __ $aSeals'),
  );
  const { rows } = await desk.call(authorityApi.browse);
  expect(rows.map(({ authority }) => [authority.heading, authority.provisional, authority.uses])).toEqual([
    ['Lind, Ada', true, 1],
    ['Seals', false, 1],
    ['Tides', true, 2],
  ]);
  await desk.undo(change);
  expect(desk.catalog.counts().authority).toBeUndefined();
});

test('after any run of edits, flips, merges and undos, the links and the index are those of a rebuild', async () => {
  const term = fc.constantFrom('Ants', 'Bees', 'Ants$xFood', 'Crabs');
  const step = fc.tuple(fc.constantFrom('rename', 'edit', 'flip', 'merge', 'undo', 'link'), fc.nat(2), term, term);
  const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 14 }), async (steps) => {
    const desk = catalogOf(
      ...['Ants', 'Bees', 'Crabs'].flatMap((name, at) => [
        authority(`a${at}`, `150 __ $a${name}`),
        bib(`b${at}`, `650 _0 $a${name}$xFood.`),
      ]),
    );
    for (const [action, at, first, second] of steps) {
      const [id, next] = [desk.id(`a${at}`), desk.id(`a${(at + 1) % 3}`)];
      const live = desk.catalog.find(id) && desk.catalog.find(next);
      if (action === 'rename' && live) desk.rewrite(`a${at}`, `150 __ $a${first}`, `${at ? 4 : 5}50 __ $a${second}`);
      if (action === 'edit') desk.rewrite(`b${at}`, `650 _0 $a${first}.`, `650 _0 $a${second}.`);
      if (action === 'flip') await desk.flip();
      if (action === 'merge' && live) await desk.call(authorityApi.merge, { keep: id, drop: next });
      if (action === 'link') await desk.call(authorityApi.link, { linker: ['default', 'first', 'last'][at] });
      if (action === 'undo' && desk.catalog.lastChange() > 1) await desk.undo(desk.catalog.lastChange());
    }
    const hits = async () => [await desk.found('ants'), await desk.found('bees'), await desk.found('crabs')];
    const before = await hits();
    desk.links('b0');
    expect(await hits()).toEqual(before);
  });
  await fc.assert(property, { seed: 6, numRuns: 30 });
}, 60_000);

test('a load that outgrows the table of headings leaves it indexed, whether it ends, fails or meets an authority', () => {
  const desk = catalogOf();
  const load = (change, subject, books) => {
    const subjects = Array.from({ length: 100 }, (_, at) => `650 _0 $a${subject} ${at}`);
    for (let at = 0; at < books; at++) change.add(bib(`${subject}${at}`, ...subjects));
  };
  const indexed = () => desk.catalog.sql("SELECT count(*) FROM sqlite_schema WHERE name = 'heading_key'").pluck().get();
  const failing = (change) => {
    load(change, 'Reefs', 51);
    expect(indexed()).toBe(0);
    throw new Error('Rolled back');
  };
  expect(() => desk.write(failing)).toThrow('Rolled back');
  expect(indexed()).toBe(1);
  desk.write((change) => load(change, 'Reefs', 51));
  expect(indexed()).toBe(1);
  desk.write((change) => {
    load(change, 'Tides', 51);
    change.add(authority('tides', '150 __ $aTides 0'));
    load(change, 'Winds', 51);
  });
  expect(indexed()).toBe(1);
  expect(desk.links('Tides50').slice(0, 2)).toEqual(['linked tides', 'unmatched']);
});
