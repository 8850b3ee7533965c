import { expect, test } from 'vitest';
import { bodyOf } from '#main/exchange/input/reply.ts';
import { read, write } from '#test/support/files.ts';
import { bib } from '#test/support/records.ts';

const LEADER = '=LDR  00000nam a2200000 i 4500\n';
const PILE = '\u0301\u0323'.repeat(6000);
const beforeBook = (text) => `${LEADER}=245  00$a${text}\n\n${LEADER}=245  00$aTides\n`;
const beforeRow = (cells) => `Title,Author\nWhales,${cells}\nTides,Ana Lee\n`;
const xml = (text) => write('xml', [bib('a', `245 00 $a${text}`), bib('b', '245 00 $aTides')]).bytes;

test.each([
  ['500,000 delimiters', () => beforeBook('$a'.repeat(500_001))],
  ['1,000 accents', () => beforeBook(`a${PILE}`)],
  ['1,000 accents', () => xml(`a${PILE}`)],
  ['1,000 accents', () => beforeRow(`a${PILE}`)],
  ['2,000 cells', () => beforeRow('a,'.repeat(2000))],
  ['5,000 values', () => beforeRow('a;'.repeat(5001))],
  ['100,000 characters', () => beforeRow('a'.repeat(100_001))],
])('a record with more than %s is set aside, and the next is read', (limit, contents) => {
  const { records, setAside } = read(contents());
  expect([records.length, setAside]).toMatchObject([1, [{ position: 1, reason: expect.stringContaining(limit) }]]);
});

test('a reply that never ends is given up at 16 MB', async () => {
  let sent = 0;
  const pull = (stream) => {
    sent++;
    stream.enqueue(new Uint8Array(2 ** 20));
  };
  expect(await bodyOf(new Response(new ReadableStream({ pull })))).toBeUndefined();
  expect(sent).toBeLessThan(20);
  expect(String(await bodyOf(new Response('short')))).toBe('short');
});

test.each(['leader', 'fields'])(
  'a field tagged “%s” is not written as JSON, where it would split its record',
  (tag) => {
    const odd = bib('a', '245 00 $aWhales');
    odd.record.fields.push({ tag, value: 'x' });
    const { bytes, problems } = write('json', [odd, bib('b', '245 00 $aTides')]);
    expect([read(bytes).numbers, read(bytes).setAside]).toEqual([['b'], []]);
    expect(problems).toMatchObject([{ record: 1, severity: 'error', message: expect.stringContaining(tag) }]);
  },
);
