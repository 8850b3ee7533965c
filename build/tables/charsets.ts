/**
 * Writes resources/charsets/marc8.json and iso5426.json from Debian's libmarc-charset-perl and yaz:
 * `node build/tables/charsets.ts`, then `npm run format`.
 */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

type Codes = Map<number, string>;

const DUMP = `
  $table = MARC::Charset::Table->new;
  for (grep /:/, keys %{$table->db}) {
    $code = $table->get_code($_);
    print join(" ", $code->charset, $code->marc, $code->ucs || $code->alt, $code->is_combining ? 1 : 0), "\\n";
  }`;

/** The halves of the ligature and of the double tilde, which the decoder joins where both are there. */
const HALVES: Codes = new Map([
  [0x6b, '\ufe20'],
  [0x6c, '\ufe21'],
  [0x7a, '\ufe22'],
  [0x7b, '\ufe23'],
]);

/** Consecutive codes as one string, under the first code in hex. */
function runs(codes: Codes): string[] {
  const lines: string[] = [];
  let next = -1;
  for (const [code, character] of [...codes].sort(([a], [b]) => a - b)) {
    lines.push(code === next ? `${lines.pop()}${character}` : `${code.toString(16)} ${character}`);
    next = code + 1;
  }
  return lines;
}

function marc8(): object {
  const sets = new Map<string, { spacing: Codes; combining: Codes }>();
  const dump = execFileSync('perl', ['-MMARC::Charset::Table', '-e', DUMP], { encoding: 'utf8' });
  for (const line of dump.trim().split('\n').sort()) {
    const [charset = '', marc = '', ucs = '', combining] = line.split(' ');
    const name = String.fromCharCode(Number.parseInt(charset, 16));
    // A set can be designated as G0 or G1, so codes are kept without their high bits.
    const code = Number.parseInt(marc, 16) & 0x7f7f7f;
    if (name === 'B' || code <= 0x20) continue;
    const set = sets.get(name) ?? { spacing: new Map(), combining: new Map() };
    const half = name === 'E' ? HALVES.get(code) : undefined;
    (combining === '1' ? set.combining : set.spacing).set(code, half ?? String.fromCodePoint(Number.parseInt(ucs, 16)));
    sets.set(name, set);
  }
  return {
    credit: 'The MARC-8 code tables of the Library of Congress, by way of MARC::Charset.',
    sets: Object.fromEntries(
      [...sets].map(([name, set]) => [
        name,
        { spacing: runs(set.spacing).join('\n'), combining: runs(set.combining).join('\n') },
      ]),
    ),
  };
}

function iso5426(): object {
  const spacing: Codes = new Map();
  const combining: Codes = new Map();
  for (let byte = 0xa1; byte < 0xff; byte++) {
    const input = Buffer.from([byte, 0x78, 0x78]);
    const text = execFileSync('yaz-iconv', ['-f', 'iso5426', '-t', 'utf8'], { input, encoding: 'utf8' });
    const character = text.replaceAll('x', '');
    if (character) (text.startsWith('x') ? combining : spacing).set(byte & 0x7f, character);
  }
  return {
    credit: 'The characters of ISO 5426, by way of YAZ (Index Data).',
    spacing: runs(spacing).join('\n'),
    combining: runs(combining).join('\n'),
  };
}

for (const [name, table] of Object.entries({ marc8: marc8(), iso5426: iso5426() })) {
  writeFileSync(
    join(import.meta.dirname, `../../resources/charsets/${name}.json`),
    `${JSON.stringify(table, null, 2)}\n`,
  );
}
