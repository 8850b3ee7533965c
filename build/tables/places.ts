/**
 * Writes resources/marc/codes/places.json from Debian's libmarc-lint-perl (the geographic area codes of the
 * Library of Congress) and iso-codes (ISO 3166, for UNIMARC): `node build/tables/places.ts`.
 */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Issued since that package's list was made. */
const NEWER_AREAS = ['e-gg', 'e-im', 'e-je', 'f-sd', 'nwsc', 'nwsn', 'nwst'];

function areas(name: string): string[] {
  const printed = execFileSync('perl', [`-MMARC::Lint::CodeData=%${name}`, '-e', `print join " ", keys %${name}`]);
  return String(printed)
    .split(' ')
    .map((code) => code.replace(/-+$/, ''));
}

function countries(part: string): string[] {
  const file = JSON.parse(readFileSync(`/usr/share/iso-codes/json/iso_${part}.json`, 'utf8'));
  return file[part].map(({ alpha_2 }: { alpha_2: string }) => alpha_2);
}

const listed = (codes: string[]): string => [...new Set(codes)].sort().join(' ');
const table = {
  credit: 'Codes of the Library of Congress and ISO 3166. Written by build/tables/places.ts.',
  areas: listed([...areas('GeogAreaCodes'), ...NEWER_AREAS]),
  obsoleteAreas: listed(areas('ObsoleteGeogAreaCodes')),
  // UNIMARC adds XX for unknown and ZZ for several.
  isoCountries: listed([...countries('3166-1'), ...countries('3166-3'), 'XX', 'ZZ']),
};
writeFileSync(
  join(import.meta.dirname, '../../resources/marc/codes/places.json'),
  `${JSON.stringify(table, null, 2)}\n`,
);
