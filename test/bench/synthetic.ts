import { UNWATCHED } from '#main/catalog/job.ts';
import { readRecords } from '#main/exchange/read.ts';
import { writeRecords } from '#main/exchange/write.ts';
import { readOptionsInput, writeOptionsInput } from '#shared/exchange/options.ts';
import { isbnCheckDigit } from '#shared/marc/identifiers.ts';

const SYLLABLES = [...'bdfghklmnprstvz'].flatMap((consonant) => [...'aeiou'].map((vowel) => consonant + vowel));
/** The numbers by which a copy would match its model on import. */
const IDENTIFIERS = new Set(['001', '010', '019', '020', '022', '024', '035']);

/** Numbers from 0 up to 1, the same for the same seed. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const more = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((more ^ (more >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** A pronounceable word that is different for each number. */
export function coinedWord(number) {
  let word = '';
  for (let rest = number + SYLLABLES.length; rest > 0; rest = Math.floor(rest / SYLLABLES.length)) {
    word += SYLLABLES[rest % SYLLABLES.length];
  }
  return word;
}

/**
 * `count` bibliographic entries modelled on those of the files, which are read round and round, so memory stays flat.
 * Each has its own identifiers. After the first round, titles, personal names, subjects and dates vary too, drawn
 * from a vocabulary that grows with the catalog as a real one does. The first N are the same whatever the count.
 */
export function* syntheticEntries(files, count) {
  const random = seeded(1);
  for (let made = 0, round = 0; made < count; round++) {
    for (const path of files) {
      for (const { entry } of readRecords({ path, name: path }, readOptionsInput.parse({}), UNWATCHED)) {
        if (entry?.kind !== 'bib' || entry.schema !== 'marc21' || entry.record.leader[5] === 'd') continue;
        const fields = entry.record.fields.filter(({ tag }) => !IDENTIFIERS.has(tag));
        const varied = round === 0 ? fields : fields.map((field) => vary(field, made, random));
        const all = [...identifiers(made), ...varied].sort(
          (a, b) => a.tag[0] - b.tag[0] || Boolean(a.subfields) - Boolean(b.subfields),
        );
        yield { kind: 'bib', schema: 'marc21', record: { leader: entry.record.leader, fields: all } };
        if (++made === count) return;
      }
    }
    if (made === 0) throw new Error('The files have no MARC 21 bibliographic record.');
  }
}

/** Writes them as ISO 2709. Returns the path. */
export function writeSynthetic(path, files, count) {
  const outgoing = syntheticEntries(files, count).map((entry, at) => ({ entry, position: at + 1 }));
  writeRecords({ path, name: path }, writeOptionsInput.parse({ format: 'mrc' }), outgoing);
  return path;
}

function identifiers(number) {
  const isbn = `9791${String(number).padStart(8, '0')}`;
  const field = (tag, value) => ({ tag, ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value }] });
  return [
    { tag: '001', value: `syn${number}` },
    field('020', isbn + isbnCheckDigit(isbn)),
    field('035', `(OCoLC)${2_000_000_000 + number}`),
  ];
}

function vary(field, made, random) {
  // Low numbers are drawn far more often than high ones, as common words are.
  const word = (range) => coinedWord(Math.floor(range * random() ** 3));
  const name = (range) => word(range).replace(/^./, (letter) => letter.toUpperCase());
  const changed = (change) => ({
    ...field,
    subfields: field.subfields.map(({ code, value }) => ({ code, value: code === 'a' ? change(value) : value })),
  });
  if (field.tag === '008') {
    return {
      ...field,
      value: field.value.slice(0, 7) + Math.floor(2026 - 130 * random() ** 2) + field.value.slice(11),
    };
  }
  if (!field.subfields) return field;
  if (field.tag === '245') return changed((title) => title.replace(/(\S{4,})/, `$1 ${word(made)} ${word(5000)}`));
  if (field.tag === '100' || field.tag === '700') return changed(() => `${name(made / 2)}, ${name(300)},`);
  if (field.tag === '650' && random() < 0.15) return changed((subject) => `${name(made / 20)} ${subject}`);
  return field;
}
