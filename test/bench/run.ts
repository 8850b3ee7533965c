/** npm run bench -- FOLDER [NAME...]: runs each NAME.bench.ts here (by default all) on the MARC files under FOLDER. */
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { Bench } from './bench.ts';

const known = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
const [given, ...wanted] = process.argv.slice(2);
const folder = given && resolve(process.env.INIT_CWD ?? '.', given);
if (!folder || !existsSync(folder) || wanted.some((name) => !known.includes(name))) {
  console.error(`Usage: npm run bench -- FOLDER [${known.join('|')}...]\nFOLDER holds MARC files named *.mrc.`);
  process.exit(2);
}

console.log(
  `${cpus().length} cores (${cpus()[0]?.model}), ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
const scratch = mkdtempSync(join(tmpdir(), 'marcdesk-bench-'));
try {
  const bench = new Bench(folder, scratch);
  for (const name of wanted.length > 0 ? wanted : known) {
    console.log(`\n${name}`);
    await (await import(`./${name}.bench.ts`)).run(bench);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
