import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blocksOf } from '#main/search/index/blocks.ts';
import { VarintReader } from '#main/search/index/bytes.ts';
import { wordTerm } from '#main/search/index/layout.ts';
import { PackedText } from '#main/search/index/packed-text.ts';
import { Occurrences } from '#main/search/index/postings.ts';
import { PostingsWriter } from '#main/search/index/postings-writer.ts';
import { linesOf, sortedEntries } from '#main/search/index/text-order.ts';
import { TextTable } from '#main/search/index/text-table.ts';
import { TextWriter } from '#main/search/index/text-writer.ts';
import { createAnalyzer, signOf } from '#shared/search/analysis.ts';

const SEEDED = { seed: 2709, numRuns: 200 };

test('packed texts are found again, and sort as strings do', () => {
  const text = fc.string({ unit: fc.constantFrom(...'\0ab~\x7f\x80é한\uffff𝄞'), maxLength: 9 });
  const agree = (texts) => {
    const [table, packed] = [new TextTable(), new PackedText(32)];
    const entries = [];
    for (const [at, each] of texts.entries()) {
      expect(table.find(packed.set(each))).toBe(-1);
      entries.push(table.add(packed));
      table.append(at);
    }
    expect(texts.map((each) => table.numbers[table.find(packed.set(each))])).toEqual([...texts.keys()]);
    expect(linesOf(table.numbers, sortedEntries(table.numbers, Int32Array.from(entries))).split('\n')).toEqual(
      texts.toSorted(),
    );
  };
  fc.assert(fc.property(fc.uniqueArray(text, { minLength: 1, maxLength: 500, size: 'max' }), agree), {
    ...SEEDED,
    numRuns: 30,
  });
});

function stored(gathered) {
  const found = [];
  const { terms, bytes, ends } = blocksOf(gathered);
  for (const [at, lines] of terms.entries()) {
    const reader = new VarintReader(bytes.subarray(ends[at - 1], ends[at]));
    for (const [term, length] of lines.split('\n').map((each) => [each, reader.next()])) {
      const each = new Occurrences(reader.bytes.subarray(reader.at, reader.at + length));
      while (each.advance()) found.push([each.document, term, each.place, each.span].join());
      reader.at += length;
    }
  }
  return found.sort();
}

test('the index holds exactly the words that a query’s analysis gives', () => {
  const analyze = createAnalyzer({ stopWords: ['the'], protectedWords: ['news'] });
  const plain = [..."The whales News Mc QA 76 s S . - / // ' 's & \x7f".split(' '), ' ', '\n', '\x1f', '7'.repeat(63)];
  const pieces = [...plain, ...plain, ...plain, 'long'.repeat(16), 'a1'.repeat(127), ...'’Éß鲸٣\xa0'];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((chosen) => chosen.join(''));
  const occurrencesIn = (each, document) => {
    let place = 0;
    return each.split(/[\s\x1f]/).flatMap((run) => {
      const [first, words, sign] = [place, analyze(run), signOf(run)];
      place += Math.max(0, ...words.map(({ position, span }) => position + span));
      if (words.length === 0 && sign) return [document, wordTerm(sign, sign), place, 1].join();
      return words.map(({ stem, text, position, span }) =>
        [document, wordTerm(stem, text), first + position + span - 1, span].join(),
      );
    });
  };
  const agree = (texts) => {
    const postings = new PostingsWriter();
    const writer = new TextWriter(postings, analyze);
    for (const each of [...texts, ...texts]) {
      writer.write(each, 0);
      writer.endDocument();
    }
    expect(stored(postings.gathered)).toEqual([...texts, ...texts].flatMap(occurrencesIn).sort());
  };
  fc.assert(fc.property(fc.array(text, { minLength: 1, maxLength: 12 }), agree), { ...SEEDED, numRuns: 400 });
});
