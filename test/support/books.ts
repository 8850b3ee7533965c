import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeBytes } from '#main/exchange/write.ts';
import { bib } from './records.ts';

/** Writes entries as an ISO 2709 file in a folder, and gives its path. */
export function marcFile(folder, name, entries) {
  const outgoing = entries.map((entry, at) => ({ entry, position: at + 1 }));
  writeFileSync(join(folder, name), writeBytes({ format: 'mrc', encoding: 'utf8' }, outgoing).bytes);
  return join(folder, name);
}

/** Enough different books for an import to take a while. */
export function manyBooks(count, prefix = 'many') {
  return Array.from({ length: count }, (_, at) =>
    bib(
      `${prefix}${at}`,
      `245 00 $aReport ${at} on harbour ${at % 97}.`,
      `520 __ $a${'Tides and soundings. '.repeat(20)}`,
    ),
  );
}
