/** The encodings that can be read, by the name that `--input-encoding` takes. */
export const ENCODINGS = {
  'utf-8': 'UTF-8',
  'marc-8': 'MARC-8',
  'iso-5426': 'ISO 5426',
  'windows-1252': 'Windows-1252 (Western)',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  'iso-8859-1': 'ISO 8859-1 (Western)',
  'iso-8859-15': 'ISO 8859-15 (Western)',
  'iso-8859-2': 'ISO 8859-2 (Central European)',
  'iso-8859-5': 'ISO 8859-5 (Cyrillic)',
  cp850: 'DOS 850 (Western)',
  cp437: 'DOS 437 (United States)',
  cp852: 'DOS 852 (Central European)',
  cp866: 'DOS 866 (Cyrillic)',
  cp855: 'DOS 855 (Cyrillic)',
  'koi8-r': 'KOI8-R (Cyrillic)',
  macintosh: 'Mac OS Roman (Western)',
  'windows-1253': 'Windows-1253 (Greek)',
  'windows-1254': 'Windows-1254 (Turkish)',
  'windows-1255': 'Windows-1255 (Hebrew)',
  'windows-1256': 'Windows-1256 (Arabic)',
  'windows-1257': 'Windows-1257 (Baltic)',
  gb18030: 'GB 18030 (Simplified Chinese)',
  big5: 'Big5 (Traditional Chinese)',
  'shift-jis': 'Shift JIS (Japanese)',
  'euc-kr': 'EUC-KR (Korean)',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16 (big-endian)',
} as const;
export type Encoding = keyof typeof ENCODINGS;

const ALIASES: Record<string, Encoding> = {
  ansel: 'marc-8',
  ansi: 'windows-1252',
  gbk: 'gb18030',
  gb2312: 'gb18030',
  latin1: 'iso-8859-1',
  latin2: 'iso-8859-2',
  latin9: 'iso-8859-15',
  macroman: 'macintosh',
  utf16: 'utf-16le',
};

function plain(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .replace(/^(windows|win|cp|ibm|dos)(?=\d)/, '');
}

/** An encoding by any of its usual spellings, such as `CP1251`, `marc8` or `Latin-1`. */
export function encodingNamed(name: string): Encoding | undefined {
  const wanted = plain(name);
  const names = [...Object.keys(ENCODINGS).map((known) => [known, known]), ...Object.entries(ALIASES)];
  return names.find(([spelling = '']) => plain(spelling) === wanted)?.[1] as Encoding | undefined;
}
