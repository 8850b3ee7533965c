import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { importApi } from '#shared/api/import.ts';
import { upkeepApi } from '#shared/api/upkeep.ts';
import { readDamaged } from '#test/support/damage.ts';
import { openDesk } from '#test/support/desk.ts';
import { dspace, harvest, oaiDc } from '#test/support/dublin-core.ts';
import { write } from '#test/support/files.ts';
import { onixPl } from '#test/support/licences.ts';
import { bib } from '#test/support/records.ts';
import { BYTES, fuzzing, unlessRefused, woundedBytes, wounds } from '#test/support/wounds.ts';

/** Each stands once in a sample, so that its loss can be seen. */
const BIRDS = ['Avocet', 'Bittern', 'Curlew'];
const books = BIRDS.map((bird, at) =>
  bib(`b${at}`, '020 __ $a0306406152', `245 10 $a${bird} :$bMarées, мир 紅樓夢, "CO₂".`),
);
const zip = (files) => zipSync(files, { mtime: '2020-01-01' });
const aleph = (bird, at) => ['LDR   L 00000nam^a2200000^i^4500', `001   L b${at}`, `24510 L $$a${bird}$$bMarées`];
const described = (bird) => oaiDc(`<dc:title xml:lang="en">${bird}</dc:title><dc:date>2001-05</dc:date>`);

const TEXTS = {
  ...Object.fromEntries(['mrc', 'xml', 'mrk', 'json', 'ndjson', 'csv'].map((to) => [to, write(to, books).bytes])),
  marc8: write('mrc', books, { encoding: 'marc8' }).bytes,
  aleph: BIRDS.flatMap((bird, at) => aleph(bird, at).map((line) => `00000000${at} ${line}\n`)).join(''),
  harvest: harvest(Object.fromEntries(BIRDS.map((bird, at) => [`oai:${at}`, described(bird)]))),
  dspace: dspace('title.none@en Avocet', 'contributor.author Bittern', 'subject.none Curlew'),
};
const SAMPLES = {
  ...TEXTS,
  xlsx: write('xlsx', books).bytes,
  gzip: gzipSync(TEXTS.mrc),
  zip: zip({ 'a.xml': TEXTS.xml }),
  onix: onixPl(),
};

test.each(Object.keys(SAMPLES))('no damage to %s crashes its reader, and what is read can be written', (name) => {
  const copes = (list) => void readDamaged(woundedBytes(SAMPLES[name], list));
  fc.assert(fc.property(wounds(BYTES), copes), fuzzing(150));
});

test('nor does damage inside a workbook that is soundly packed', () => {
  const parts = unzipSync(SAMPLES.xlsx);
  const copes = (path, list) => void readDamaged(zip({ ...parts, [path]: woundedBytes(parts[path], list) }));
  fc.assert(fc.property(fc.constantFrom(...Object.keys(parts)), wounds(BYTES), copes), fuzzing(150));
});

test.each(Object.keys(TEXTS))('a title that damaged %s still has is read, set aside or warned of', (name) => {
  const losesNothing = (list) => {
    const bytes = woundedBytes(TEXTS[name], list);
    const found = readDamaged(bytes);
    if (!found || found.warnings || found.setAside.length > 0) return;
    // What runs into a spreadsheet's first line is a heading.
    const kept = JSON.stringify(found.records) + (name === 'csv' ? bytes.toString().split('\n')[0] : '');
    const lost = BIRDS.filter((bird) => bytes.includes(bird) && !kept.includes(bird));
    expect(lost, bytes.toString()).toEqual([]);
  };
  fc.assert(fc.property(wounds(BYTES, 1), losesNothing), fuzzing(150));
});

test('damaged files of every format can be imported into one catalog, which stays sound', async () => {
  const desk = openDesk();
  const imports = (name, list) =>
    unlessRefused(() =>
      desk.call(importApi.run, { sources: [{ file: desk.input(woundedBytes(SAMPLES[name], list)) }] }),
    );
  const sample = fc.constantFrom(...Object.keys(SAMPLES));
  await fc.assert(
    fc.asyncProperty(sample, wounds(BYTES), async (...drawn) => void (await imports(...drawn))),
    fuzzing(40),
  );
  expect(await desk.call(upkeepApi.check)).toEqual({ ok: true, faults: [] });
});
