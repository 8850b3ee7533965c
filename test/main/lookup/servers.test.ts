import { describe, expect, test, vi } from 'vitest';
import { secretVariable } from '#main/service/secrets.ts';
import { lookupApi } from '#shared/api/lookup.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { secretName } from '#shared/lookup/target.ts';
import { controlValue } from '#shared/marc/record.ts';
import { openDesk } from '#test/support/desk.ts';
import { authority, bib, lines } from '#test/support/records.ts';
import { closedPort, HAS_YAZ, HAS_ZEBRA, startZebra, startZtest } from '#test/support/targets.ts';

const TIDES = bib(
  'z1',
  '010 __ $a   85012345 ',
  '020 __ $a0306406152 (pbk.)',
  '100 1_ $aWałe\u0328sa, Rene\u0301e.',
  '245 14 $aThe tides of the Baltic & beyond /$cРене.',
  '650 _0 $aTides.',
);
const KELP = bib('z2', '020 __ $a9781861972712', '100 1_ $aLee, Ana.', '245 10 $aKelp of the Baltic');
const REPRINT = bib('z3', '020 __ $z9780140449136', '245 00 $aSalt marshes');
const REPORTS = Array.from({ length: 45 }, (_, at) => bib(`n${at + 1}`, `245 00 $aHarbor report ${at + 1}`));
const NAME = authority('a1', '010 __ $an  79021164 ', '100 1_ $aMarlowe, Tess,$d1901-1977');

function searcher(url, more = {}) {
  const desk = openDesk();
  const page = (query, start = 1, count = 10) =>
    desk.call(lookupApi.search, { target: { name: 'Test', url, ...more }, query, start, count });
  const numbers = async (...args) => (await page(...args)).hits.map(({ entry }) => controlValue(entry.record, '001'));
  return { desk, page, numbers };
}

describe.skipIf(!HAS_ZEBRA)('Zebra', () => {
  test.each(['z3950', 'sru'])('is searched by each index and paged over %s', async (protocol) => {
    const server = await startZebra([TIDES, KELP, NAME, ...REPORTS]);
    const { page, numbers } = searcher(server[protocol]);
    const { hits } = await page('isbn:978-0-306-40615-7');
    expect(hits.map(({ entry }) => lines(entry.record))).toEqual([lines(TIDES.record)]);
    expect(hits[0].warnings).toEqual([]);
    expect(await numbers('1-86197-271-7')).toEqual(['z2']);
    expect(await numbers('lccn:85-12345')).toEqual(['z1']);
    expect(await numbers('title:(baltic, the) author:(ana lee)')).toEqual(['z2']);
    expect(await numbers('title:balt* NOT subject:tides')).toEqual(['z2']);
    expect(await numbers('title:"baltic kelp" OR title:"tides of the baltic"')).toEqual(['z1']);
    expect(await numbers('author:Renée')).toEqual(['z1']);
    expect(await page('title:whales')).toEqual({ total: 0, hits: [], next: null, problems: [] });

    expect(await page('harbor', 1, 25)).toMatchObject({ total: 45, next: 26 });
    expect(await numbers('harbor', 1, 100)).toEqual(REPORTS.map((_, at) => `n${at + 1}`));
    expect(await page('harbor', 44, 25)).toMatchObject({ next: null, hits: [{ position: 44 }, { position: 45 }] });
    expect(await page('harbor', 60)).toMatchObject({ total: 45, hits: [], problems: [] });
    await expect(page('issn:0028-0836')).rejects.toThrow(/cannot search by that field/);

    const tidied = await searcher(server[protocol], { recipe: 'Add RDA 336, 337 and 338' }).page('kelp');
    expect(lines(tidied.hits[0].entry.record, '338')).toHaveLength(1);

    const names = searcher(server[protocol], { kind: 'authority' });
    expect((await names.page('name:marlowe lccn:n79021164')).hits).toMatchObject([{ entry: { kind: 'authority' } }]);
    await expect(searcher(`${server[protocol]}X`).page('harbor')).rejects.toThrow(/no such database/);
  });

  test.each(['', 'marc-8'])('sends MARC-8, which is read with the encoding set to "%s"', async (encoding) => {
    const server = await startZebra([TIDES], { encoding: 'marc-8' });
    const [{ entry }] = (await searcher(server.z3950, { encoding }).page('tides')).hits;
    const composed = ({ record }) => lines(record).map((line) => line.normalize());
    expect(composed(entry)).toEqual(composed(TIDES));
    expect(entry.record.leader[9]).toBe('a');
  });

  test.each(['z3950', 'sru'])('asks for a login over %s', async (protocol) => {
    const url = (await startZebra([TIDES], { login: 'reader:tide-pool' }))[protocol];
    const { numbers } = searcher(url, { user: 'reader' });
    const variable = secretVariable(secretName({ url, user: 'reader' }));
    vi.stubEnv(variable, 'wrong');
    await expect(numbers('tides')).rejects.toThrow(/Check the user name and password/);
    vi.stubEnv(variable, 'tide-pool');
    expect(await numbers('tides')).toEqual(['z1']);
    vi.unstubAllEnvs();
  });

  test('scanned ISBNs wait while a target is down, and are looked up when it is back', async () => {
    const desk = openDesk();
    const { ids } = desk.add(KELP);
    const scans = '9780306406157\n0-306-40615-2\n978186197271251299\n9780140449136\n9780262033848\n31234000123456';
    expect(await desk.call(lookupApi.enqueue, { text: scans })).toMatchObject({ refused: ['31234000123456'] });
    const port = await closedPort();
    const first = { name: 'First', url: `z3950://127.0.0.1:${port}/Default` };
    const second = { name: 'Second', url: (await startZebra([KELP, REPRINT])).sru };
    const run = () => desk.call(lookupApi.runQueue, { targets: [first, second] });
    expect(await run()).toEqual({
      found: 2,
      missing: 0,
      waiting: 2,
      failures: [expect.stringMatching(/^First: Nothing answers/)],
    });

    await startZebra([TIDES], { port });
    expect(await run()).toEqual({ found: 1, missing: 1, waiting: 0, failures: [] });
    expect(await openDesk(desk.path).call(lookupApi.queue)).toMatchObject([
      { isbn: '9780306406157', state: 'found', note: 'First', title: titleOf(TIDES), doubtful: false },
      { isbn: '9781861972712', state: 'found', note: 'Second', heldId: ids[0] },
      { isbn: '9780140449136', state: 'found', doubtful: true },
      { isbn: '9780262033848', state: 'missing' },
    ]);
    expect(await desk.call(lookupApi.found)).toHaveLength(2);
    await desk.call(lookupApi.choose, { isbn: '9780140449136', chosen: 0 });
    expect(await desk.call(lookupApi.found)).toHaveLength(3);
  });
});

describe.skipIf(!HAS_YAZ)('yaz-ztest', () => {
  test.each(['z3950', 'sru'])('records are fetched into a file over %s', async (protocol) => {
    const desk = openDesk();
    const output = desk.output('copy.mrk');
    const target = { name: 'Test', url: (await startZtest())[protocol] };
    const report = await desk.call(lookupApi.write, {
      target,
      query: 'title:computer',
      limit: 2,
      output,
      options: { format: 'mrk' },
    });
    expect(report).toMatchObject({ written: 2, rejected: 0 });
    expect(output.bytes().toString()).toContain('=245  10$aHow to program a computer');
    expect(await desk.call(lookupApi.test, { target })).toMatch(/It answers/);
  });

  test('a record is taken for what it is, whatever syntax was asked for', async () => {
    const page = await searcher((await startZtest()).z3950, { syntax: 'unimarc' }).page('2');
    expect(page.hits.map(({ entry }) => entry.schema)).toEqual(['marc21', 'marc21']);
  });
});
