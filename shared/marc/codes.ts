import countries from '#resources/marc/codes/countries.json' with { type: 'json' };
import languages from '#resources/marc/codes/languages.json' with { type: 'json' };
import relators from '#resources/marc/codes/relators.json' with { type: 'json' };

export interface Code {
  code: string;
  name: string;
  obsolete: boolean;
  /** For an obsolete code, the one code that took its place. */
  replacedBy?: string;
}

export interface CodeList {
  /** Trailing blanks are ignored, since 008 pads a country of two letters. */
  get(code: string): Code | undefined;
  /** The codes in use today, in the order of their names. */
  current(): readonly Code[];
}

interface CodeTable {
  current: Record<string, string>;
  obsolete: Record<string, string>;
  replacedBy: Record<string, string>;
}

function codeList(table: CodeTable): CodeList {
  let byCode: Map<string, Code> | undefined;
  let byName: Code[] | undefined;
  const all = (): Map<string, Code> => {
    byCode ??= new Map<string, Code>([
      ...Object.entries(table.obsolete).map(([code, name]): [string, Code] => [
        code,
        { code, name, obsolete: true, replacedBy: table.replacedBy[code] },
      ]),
      ...Object.entries(table.current).map(([code, name]): [string, Code] => [code, { code, name, obsolete: false }]),
    ]);
    return byCode;
  };
  return {
    get: (code) => all().get(code.trimEnd()),
    current: () => {
      byName ??= [...all().values()]
        .filter(({ obsolete }) => !obsolete)
        .sort((a, b) => a.name.localeCompare(b.name, 'en'));
      return byName;
    },
  };
}

export const LANGUAGES = codeList(languages);
export const COUNTRIES = codeList(countries);
/** A relator's name is its term as written in `$e`. */
export const RELATORS = codeList(relators);

export function languageName(code: string): string | undefined {
  return LANGUAGES.get(code)?.name;
}

export function relatorName(code: string): string | undefined {
  return RELATORS.get(code)?.name;
}

function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').trim().toLowerCase();
}

let languagesByAlias: Map<string, string> | undefined;

function aliasTable(): Map<string, string> {
  const table = new Map<string, string>(Object.entries(languages.replacedBy));
  for (const [code, aliases] of Object.entries(languages.aliases)) {
    for (const alias of aliases.split(';')) table.set(plain(alias), code);
  }
  // "Ga" and "Ewe" are names, but a code that is spelled the same comes first.
  for (const [code, name] of Object.entries(languages.current)) {
    if (name.length > 3 || !table.has(plain(name))) table.set(plain(name), code);
  }
  for (const code of Object.keys(languages.current)) table.set(code, code);
  return table;
}

/** The current MARC code for a MARC or ISO 639 code, a locale (`en_US`, `fr-CA`) or an English name. */
export function marcLanguage(text: string): string | undefined {
  languagesByAlias ??= aliasTable();
  const wanted = plain(text);
  const primary = /^([a-z]{2,3})[-_][a-z0-9._@-]+$/.exec(wanted)?.[1] ?? wanted.replace(/\s*\(.*\)$/, '');
  return languagesByAlias.get(wanted) ?? languagesByAlias.get(primary);
}

/** The codes of an 041 subfield. Old records run them together (`engfre`). */
export function splitLanguageCodes(value: string): string[] {
  return (
    value
      .toLowerCase()
      .match(/[a-z]+/g)
      ?.flatMap((run) => (run.length % 3 === 0 ? (run.match(/.../g) ?? []) : [run])) ?? []
  );
}
