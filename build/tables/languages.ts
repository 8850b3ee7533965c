/**
 * Writes resources/marc/codes/languages.json from Debian's iso-codes: `node build/tables/languages.ts`.
 * The MARC list of the Library of Congress has the bibliographic codes of ISO 639-2.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

interface IsoLanguage {
  alpha_2?: string;
  alpha_3: string;
  bibliographic?: string;
  name: string;
}

/** Where the first ISO name is not what a reader would look for. */
const NAMES: Record<string, string> = {
  abk: 'Abkhaz',
  alt: 'Altai',
  ang: 'Old English',
  arc: 'Aramaic',
  dum: 'Middle Dutch',
  egy: 'Egyptian',
  enm: 'Middle English',
  frm: 'Middle French',
  fro: 'Old French',
  fry: 'Frisian',
  gez: 'Ethiopic',
  gla: 'Scottish Gaelic',
  gmh: 'Middle High German',
  goh: 'Old High German',
  grc: 'Ancient Greek',
  gre: 'Greek',
  hat: 'Haitian Creole',
  ina: 'Interlingua',
  khm: 'Khmer',
  kir: 'Kyrgyz',
  mga: 'Middle Irish',
  mis: 'Miscellaneous languages',
  nbl: 'South Ndebele',
  nde: 'North Ndebele',
  new: 'Newari',
  nno: 'Norwegian (Nynorsk)',
  nob: 'Norwegian (Bokmål)',
  non: 'Old Norse',
  nso: 'Northern Sotho',
  oci: 'Occitan',
  ota: 'Ottoman Turkish',
  peo: 'Old Persian',
  pro: 'Old Provençal',
  rom: 'Romani',
  sga: 'Old Irish',
  sgn: 'Sign languages',
  sin: 'Sinhalese',
  sot: 'Sotho',
  ssw: 'Swazi',
  ton: 'Tongan',
};

/** Withdrawn MARC codes, each with the code that took its place. */
const REPLACED: Record<string, string> = {
  cam: 'khm',
  esp: 'epo',
  eth: 'gez',
  far: 'fao',
  fri: 'fry',
  gae: 'gla',
  gag: 'glg',
  gal: 'orm',
  gua: 'grn',
  int: 'ina',
  iri: 'gle',
  kus: 'kos',
  lan: 'oci',
  lap: 'smi',
  max: 'glv',
  mla: 'mlg',
  mol: 'rum',
  sao: 'smo',
  scc: 'srp',
  scr: 'hrv',
  sho: 'sna',
  snh: 'sin',
  sso: 'sot',
  swz: 'ssw',
  tag: 'tgl',
  taj: 'tgk',
  tar: 'tat',
  tru: 'chk',
  tsw: 'tsn',
};

const iso: IsoLanguage[] = JSON.parse(readFileSync('/usr/share/iso-codes/json/iso_639-2.json', 'utf8'))['639-2'];
const current: Record<string, string> = {};
const aliases: Record<string, string> = {};
for (const language of iso.filter(({ alpha_3 }) => alpha_3.length === 3)) {
  const code = language.bibliographic ?? language.alpha_3;
  const names = language.name.split('; ');
  current[code] = NAMES[code] ?? names[0] ?? code;
  const others = [language.alpha_2, language.alpha_3, ...names].filter(
    (alias) => alias !== undefined && alias !== code && alias !== current[code],
  );
  if (others.length > 0) aliases[code] = others.join(';');
}

const obsolete: Record<string, string> = { ajm: 'Aljamía', esk: 'Eskimo languages' };
for (const [code, successor] of Object.entries(REPLACED)) obsolete[code] = current[successor] ?? code;
obsolete.mol = 'Moldavian';

const credit =
  'Codes of the Library of Congress and ISO 639-2, by way of iso-codes. Written by build/tables/languages.ts.';
writeFileSync(
  join(import.meta.dirname, '../../resources/marc/codes/languages.json'),
  `${JSON.stringify({ credit, current, obsolete, replacedBy: REPLACED, aliases }, null, 2)}\n`,
);
