/** Run by search.bench.ts in a process of its own: a plain Lunr index of a file, timed on the queries it is given. */
import lunr from 'lunr';
import { UNWATCHED } from '#main/catalog/job.ts';
import { readRecords } from '#main/exchange/read.ts';
import { readOptionsInput } from '#shared/exchange/options.ts';
import { parseSpec, specValues } from '#shared/marc/spec.ts';

const FIELDS = {
  title: '24Xa-z',
  author: '1XXa-z:70Xa-z:71Xa-z',
  subject: '6XXa-z',
  other: '020a:26Xa-z:4XXa-z:5XXa-z',
};
const [path, queries, rounds] = process.argv.slice(2);
const specs = Object.entries(FIELDS).map(([name, spec]) => [name, parseSpec(spec)]);

const index = lunr((builder) => {
  for (const [name] of specs) builder.field(name);
  for (const { entry, position } of readRecords({ path, name: path }, readOptionsInput.parse({}), UNWATCHED)) {
    if (!entry) continue;
    const texts = specs.map(([name, spec]) => [name, specValues(spec, entry.record).join(' ')]);
    builder.add({ id: position, ...Object.fromEntries(texts) });
  }
});

const times = [];
for (let round = 0; round < Number(rounds); round++) {
  for (const query of JSON.parse(queries)) {
    const start = performance.now();
    index.search(query);
    times.push(performance.now() - start);
  }
}
console.log(JSON.stringify({ times, heap: process.memoryUsage().heapUsed }));
