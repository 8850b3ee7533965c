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
import { createAnalyzer } from '#shared/search/analysis.ts';

const SEEDED = { seed: 2709, numRuns: 200 };

test('packed texts are found again, and sort as strings do', () => {
  const text = fc.string({ unit: fc.constantFrom(...'\0ab~\x7f\x80é한\uffff𝄞'), maxLength: 9 });
  const agree = (texts) => {
    const [table, packed] = [new TextTable(), new PackedText()];
    for (const [at, each] of texts.entries()) {
      expect(table.find(packed.set(each))).toBe(-1);
      table.add(packed);
      table.append(at);
    }
    expect(texts.map((each) => table.numbers[table.find(packed.set(each))])).toEqual([...texts.keys()]);
    expect(linesOf(table.numbers, sortedEntries(table.texts)).split('\n')).toEqual(texts.toSorted());
  };
  fc.assert(fc.property(fc.uniqueArray(text, { minLength: 1, maxLength: 500, size: 'max' }), agree), {
    ...SEEDED,
    numRuns: 30,
  });
});

function stored(gathered) {
  const found = [];
  for (const { terms: lines, postings } of blocksOf(gathered)) {
    const reader = new VarintReader(postings);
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
  const piece = fc.constantFrom(..."The whales News Mc QA 76 s . - / ' ’ É ß 鲸 ٣".split(' '), '7'.repeat(63));
  const run = fc.array(piece, { minLength: 1, maxLength: 10 }).map((pieces) => `${pieces.join('')}a`);
  const agree = (runs) => {
    const postings = new PostingsWriter();
    const writer = new TextWriter(postings, analyze);
    const wanted = [...runs, ...runs, ...runs].flatMap((each, document) => {
      writer.write(each, 0, 0);
      postings.endDocument();
      return analyze(each).map(({ stem, text, position, span }) =>
        [document, wordTerm(stem, text), position + span - 1, span].join(),
      );
    });
    expect(stored(postings.gathered)).toEqual(wanted.sort());
  };
  fc.assert(fc.property(fc.array(run, { minLength: 1, maxLength: 12 }), agree), SEEDED);
});
