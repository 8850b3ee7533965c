import { describe, expect, test } from 'vitest';
import { writeChange } from '#main/catalog/change-set.ts';
import { UNWATCHED } from '#main/catalog/job.ts';
import { finderFor } from '#main/staging/candidates.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { stagingApi } from '#shared/api/staging.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { manyBooks } from '#test/support/books.ts';
import { openDesk } from '#test/support/desk.ts';
import { authority, bib, field, lines, record } from '#test/support/records.ts';
import { stagingDesk, withLeader, without } from '#test/support/staging.ts';

const TITLE = '245 10 $aTides of the north /$cAda Quill.';
const OTHER = '245 10 $aDesert gardening.';
const AUTHOR = '100 1_ $aQuill, Ada,$eauthor.';
const ISBN = '020 __ $a0306406152 (pbk.)';

async function outcomeOf(existing, incoming, options = {}) {
  const [row] = (await stagingDesk(...existing).stage([incoming], options)).rows;
  return `${row.outcome}: ${row.why}`;
}

describe('the default rule', () => {
  test.each([
    [
      'an ISBN in its other form',
      [ISBN, TITLE],
      ['020 __ $a978-0-306-40615-7', TITLE],
      'matched: Same ISBN 9780306406157; the titles agree',
    ],
    [
      'an ISBN on another title',
      [ISBN, TITLE],
      ['020 __ $a9780306406157', OTHER],
      'review: Same ISBN 9780306406157; the titles differ',
    ],
    ['an ISBN with a wrong check digit', ['020 __ $a0306406153', TITLE], ['020 __ $a0306406153', OTHER], 'new'],
    ['a cancelled ISBN', [ISBN, TITLE], ['020 __ $z0306406152', OTHER], 'new'],
    ['an ISSN', ['022 __ $a0028-0836', TITLE], ['022 __ $a00280836', TITLE], 'matched: Same ISSN 0028-0836'],
    ['an LCCN', ['010 __ $a   90015509 ', TITLE], ['010 __ $a90-15509', TITLE], 'matched: Same LCCN 90015509'],
    [
      'an OCLC number on another title',
      ['035 __ $a(OCoLC)ocm00112267', TITLE],
      ['035 __ $a(OCoLC)112267', OTHER],
      'matched: Same OCLC number 112267; the titles differ',
    ],
    [
      'digits inside another OCLC value',
      ['035 __ $a(OCoLC)ocm00112267', TITLE],
      ['035 __ $a(OCoLC)TGPSM11-B2267', OTHER],
      'new',
    ],
    ['a bare number in 035', ['035 __ $a(OCoLC)1128405', TITLE], ['035 __ $a1128405', OTHER], 'new'],
    [
      'the microfiche of a printed book',
      [ISBN, '035 __ $a(OCoLC)11', TITLE],
      [ISBN, '035 __ $a(OCoLC)22', TITLE],
      'review: Same ISBN 9780306406157; the OCLC numbers differ',
    ],
    [
      'a record that OCLC merged into another',
      [ISBN, '035 __ $a(OCoLC)11', TITLE],
      ['019 __ $a11', ISBN, '035 __ $a(OCoLC)22', TITLE],
      'matched',
    ],
    [
      'an article, an accent and a subtitle',
      [ISBN, '245 14 $aThe café & the quay.'],
      [ISBN, '245 10 $aCafe and the quay :$ba novel.'],
      'matched',
    ],
    [
      'two volumes with the ISBN of their set',
      [ISBN, '245 10 $aTides.$nVolume 1.'],
      [ISBN, '245 10 $aTides.$nVolume 2.'],
      'review',
    ],
    [
      'two subtitles of one series',
      [ISBN, '245 10 $aStar atlas :$bthe northern sky.'],
      [ISBN, '245 10 $aStar atlas :$bcomets.'],
      'review',
    ],
    ['a title alone', [TITLE], [TITLE], 'new: Resembles another record'],
    [
      'a title, author and date',
      [AUTHOR, TITLE],
      ['100 0_ $aA. Quill', '245 10 $aTides of the North'],
      'review: Possible duplicate. Same title, author and date',
    ],
    [
      'a slip in the title',
      [AUTHOR, '245 10 $aMediterranean lighthouses.'],
      [AUTHOR, '245 10 $aMediteranean lighthouses'],
      'review: Possible duplicate. A close title',
    ],
    ['a full record for a brief one', [AUTHOR, TITLE], [ISBN, AUTHOR, TITLE], 'review: Possible duplicate'],
    ['a title by someone else', [AUTHOR, TITLE], ['100 1_ $aOkoro, Tom.', TITLE], 'new: No match'],
    ['another edition', [AUTHOR, TITLE, '250 __ $a1st ed.'], [AUTHOR, TITLE, '250 __ $a2nd ed.'], 'new: No match'],
    [
      'two books told apart by their ISBNs',
      [ISBN, AUTHOR, TITLE],
      ['020 __ $a9791000000428', AUTHOR, TITLE],
      'new: No match',
    ],
  ])('%s', async (_, existing, incoming, expected) => {
    expect((await outcomeOf([bib('old', ...existing)], bib('new', ...incoming))).slice(0, expected.length)).toBe(
      expected,
    );
  });

  test('an 001 is certain with its 003, needs the title without one, and is nothing under another', async () => {
    const existing = [bib('b1', TITLE)];
    const elsewhere = without(bib('b1', OTHER), '003');
    expect(await outcomeOf(existing, bib('b1', OTHER))).toMatch(/^matched: Same control number and agency b1/);
    expect(await outcomeOf(existing, without(bib('b1', TITLE), '003'))).toMatch(/^matched/);
    expect(await outcomeOf(existing, elsewhere)).toMatch(/^review/);
    elsewhere.record.fields.splice(1, 0, field('003 Other'));
    expect(await outcomeOf(existing, elsewhere)).toMatch(/^new/);
  });

  test("OCLC's own 001 matches an 035", async () => {
    const fromOclc = { ...bib(''), record: record('001 ocn000112267', '003 OCoLC', OTHER) };
    expect(await outcomeOf([bib('b1', '035 __ $a(OCoLC)112267', TITLE)], fromOclc)).toMatch(/^matched/);
  });

  test('equal candidates go to review, and a certain one wins over the rest', async () => {
    const existing = [bib('a', ISBN, TITLE), bib('b', ISBN, TITLE)];
    expect(await outcomeOf(existing, bib('c', ISBN, TITLE))).toMatch(/^review: 2 records match equally/);
    const desk = stagingDesk(...existing);
    await desk.load([bib('b', ISBN, TITLE, '500 __ $aSecond.')]);
    expect(desk.all().map((entry) => lines(entry.record, '500'))).toEqual([[], ['500 __ $aSecond.']]);
  });

  test('a record is found by what it says now, and not by what it said before', async () => {
    const desk = stagingDesk(bib('a', ISBN, TITLE));
    desk.write((change) => change.update(desk.ids[0], bib('a', '022 __ $a0028-0836', TITLE)));
    const { rows } = await desk.stage([bib('b', ISBN, OTHER), bib('c', '022 __ $a0028-0836', TITLE)]);
    expect(rows.map(({ outcome }) => outcome)).toEqual(['new', 'matched']);
  });

  test('a holdings record matches holdings only', async () => {
    const holdings = (...text) => ({
      kind: 'holdings',
      schema: 'marc21',
      record: record('LDR 00000nx  a2200000un 4500', '001 7', '003 TEST', '004 7', ...text),
    });
    const desk = stagingDesk(bib('7', TITLE));
    expect(await desk.load([holdings('852 __ $bMAIN')])).toMatchObject({ added: 1 });
    expect(await desk.load([holdings('852 __ $bANNEX')])).toMatchObject({ updated: 1 });
    expect(desk.all('holdings').map(({ parentId }) => parentId)).toEqual(desk.ids);
  });

  test('Dublin Core matches by a web address and the title, and not by a shelf mark', async () => {
    const element = (tag, value) => ({ tag, ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value }] });
    const dc = (title, identifier) => ({
      kind: 'bib',
      schema: 'dc',
      record: { leader: '', fields: [element('title', title), element('identifier', identifier)] },
    });
    const desk = stagingDesk(dc('Tide tables', 'http://example.org/1'), dc('Salt', 'Box 4'));
    const entries = [dc('Tide tables.', 'https://example.org/1/'), dc('Sand', 'Box 4')];
    const { batch } = await desk.call(stagingApi.stageRecords, { name: 'Repository', entries });
    expect((await desk.rows(batch)).map(({ outcome }) => outcome)).toEqual(['matched', 'new']);
  });
});

describe('authorities', () => {
  const mesh = (entry) => ({
    ...entry,
    record: {
      ...entry.record,
      fields: entry.record.fields.with(2, field('008 200101n| azcnnaaan          |a aaa      ')),
    },
  });
  const whales = authority('a1', '010 __ $ash 85146352', '150 __ $aWhales');

  test.each([
    [
      'the control number',
      authority('a1', '150 __ $aCetacea'),
      /^matched: Same control number and agency a1; the headings differ/,
    ],
    ['the LCCN', authority('a2', '010 __ $ash85146352', '150 __ $aCetacea'), /^matched: Same LCCN sh85146352/],
    ['the heading', authority('a2', '150 __ $aWHALES.'), /^matched: Same heading, type and thesaurus/],
    [
      'the heading under another LCCN',
      authority('a2', '010 __ $ash99000001', '150 __ $aWhales'),
      /^review: .*the LCCNs differ/,
    ],
    ['the heading in another thesaurus', mesh(authority('a2', '150 __ $aWhales')), /^new/],
    ['the same words as a genre', authority('a2', '155 __ $aWhales'), /^new/],
    ['a heading that was split', withLeader(whales, 5, 's'), /^review: The vendor marks it as deleted/],
  ])('%s', async (_, incoming, expected) => {
    expect(await outcomeOf([whales], incoming)).toMatch(expected);
  });

  test("a staged title lists the headings that none of the catalog's authorities has", async () => {
    const desk = stagingDesk(whales);
    const { rows } = await desk.stage([bib('b', TITLE, '650 _0 $aWhales$zPeru.', '650 _0 $aSeals.')]);
    expect(rows[0].marks).toContain('headings');
    expect((await desk.call(stagingApi.record, { row: rows[0].id })).unmatchedHeadings).toEqual(['650: Seals']);
  });
});

describe("a library's own rule", () => {
  const rule = {
    name: 'Harbour Books',
    points: [
      { label: 'stock number', spec: '037a', normalization: 'digits', score: 60 },
      { label: 'year', spec: '008[7-10]', normalization: 'year', score: 20 },
      { spec: '245a', score: 40 },
    ],
    threshold: 80,
    checks: [{ label: 'type', spec: 'LDR[6]', normalization: 'exact' }],
  };
  const save = (desk, value) => desk.call(catalogApi.set, { key: 'matchRules', value });

  test('adds up scores, and sends a failed check to review', async () => {
    const stock = '037 __ $aHB-0042';
    // The year is too common for the index to list all that have it.
    const desk = stagingDesk(
      ...Array.from({ length: 80 }, (_, at) => bib(`x${at}`, `245 00 $aFiller ${at}.`)),
      bib('a', stock, TITLE),
    );
    await save(desk, [rule]);
    const incoming = [
      bib('b', '037 __ $a42', OTHER),
      withLeader(bib('c', stock, TITLE), 6, 'g'),
      bib('a', '245 00 $aFiller 3.'),
    ];
    const outcomes = [];
    for (const entry of incoming) outcomes.push(...(await desk.stage([entry], { match: 'harbour books' })).rows);
    expect(outcomes.map(({ outcome }) => outcome)).toEqual(['matched', 'review', 'new']);
    expect(outcomes[0].why).toBe('Same stock number “42” (60), year “2001” (20): 80 points of the 80 needed');
    expect(outcomes[1].why).toMatch(/the check on type fails$/);
  });

  test('is refused with the cause if it could never match, and an unknown one is named', async () => {
    const desk = stagingDesk();
    await expect(save(desk, [{ ...rule, threshold: 500 }])).rejects.toThrow(/do not reach this threshold/);
    await expect(save(desk, [{ ...rule, points: [{ spec: '24', score: 99 }] }])).rejects.toThrow(/tag of three digits/);
    await expect(desk.load([bib('a', TITLE)], { match: 'vendor' })).rejects.toThrow(/no match rule named “vendor”/);
  });
});

test('a long import finds what was there, what it has itself added, and what another program added since the last', async () => {
  const desk = stagingDesk(bib('old', TITLE));
  const many = manyBooks(400);
  const first = await desk.load([...many, bib('old', TITLE), many[0], many[399]]);
  expect([first.added, first.skipped]).toEqual([400, 3]);
  openDesk(desk.path).add(bib('theirs', OTHER));
  const second = await desk.load([bib('theirs', OTHER)]);
  expect([second.added, second.skipped]).toEqual([0, 1]);
});

test('within a write, a record is found by the keys that it has now, also after a part of the write was taken back', async () => {
  const desk = openDesk();
  const { catalog } = desk;
  const found = (number) =>
    finderFor(catalog)
      .find(bib(number, OTHER))
      .map(({ entry }) => entry.id);
  writeChange(catalog, UNWATCHED, { action: 'import', summary: '' }, (change) => {
    const { id } = change.add(bib('first', TITLE));
    change.update(id, bib('second', TITLE));
    const other = change.add(bib('third', TITLE)).id;
    const failing = () => {
      throw new Error('taken back');
    };
    expect(() => catalog.transaction(UNWATCHED, failing)).toThrow('taken back');
    expect(['first', 'second', 'third'].map(found)).toEqual([[], [id], [other]]);
  });
  expect(await desk.call(upkeepApi.check)).toEqual({ ok: true, faults: [] });
});
