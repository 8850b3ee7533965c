import { languageName, marcLanguage } from '#shared/marc/codes.ts';

export interface Language {
  /** A tag as `xml:lang` has it, such as `fr-CA`. */
  code: string;
  label: string;
}

const parsed = new Map<string, { base: string | undefined; variant: string }>();

function partsOf(tag: string): { base: string | undefined; variant: string } {
  let parts = parsed.get(tag);
  if (!parts) {
    const variant = /^[a-z]{2,3}[-_](.+)$/i.exec(tag.trim())?.[1] ?? '';
    parts = { base: marcLanguage(tag), variant: variant.replaceAll('_', '-').toLowerCase() };
    if (parsed.size < 5000) parsed.set(tag, parts);
  }
  return parts;
}

/** The MARC code that `en_US`, `en` and `eng` share. DSpace's `*` and `other` have none. */
export function baseLanguage(tag: string | undefined): string | undefined {
  return tag ? partsOf(tag).base : undefined;
}

export function isRegional(tag: string): boolean {
  return partsOf(tag).variant !== '';
}

/** The same for two spellings of one language and region: `fr_ca` and `fre-CA`. */
export function languageKey(tag: string): string {
  const { base, variant } = partsOf(tag);
  return base ? `${base} ${variant}` : tag.trim().toLowerCase();
}

/** A MARC code as `xml:lang` wants it: in two letters where the language has them. */
export function languageTag(code: string): string {
  return /^[a-z]{3}$/.test(code) ? (Intl.getCanonicalLocales(code)[0] ?? code) : code;
}

/** The library's own name for a language, or else the standard one. */
export function languageLabel(tag: string, list: readonly Language[]): string {
  const listed = list.find(({ code }) => languageKey(code) === languageKey(tag));
  if (listed) return listed.label;
  const { base, variant } = partsOf(tag);
  const name = base && languageName(base);
  return name ? name + (variant && `, ${variant.toUpperCase()}`) : tag;
}

export function priorityOf(setting: string): string[] {
  return setting.split(/[\s,]+/).filter(Boolean);
}

/** A variant that the priority does not name stands just after its language. */
function rankOf(tag: string | undefined, priority: readonly string[]): number {
  if (!tag || !baseLanguage(tag)) return priority.length;
  const exact = priority.findIndex((wanted) => languageKey(wanted) === languageKey(tag));
  if (exact >= 0) return exact;
  const akin = priority.findIndex((wanted) => baseLanguage(wanted) === baseLanguage(tag));
  return akin < 0 ? priority.length : akin + 0.5;
}

/**
 * Values with the one to show first. A value with no language is taken to be in the record's `own`, which is also the
 * fallback when the priority names none of them.
 */
export function byPriority<Value extends { language?: string }>(
  values: readonly Value[],
  priority: readonly string[],
  own?: string,
): Value[] {
  const wanted = own ? [...priority, own] : priority;
  const rank = ({ language }: Value): number => {
    const tag = baseLanguage(language) ? language : own;
    const chosen = rankOf(tag, priority);
    return chosen < priority.length ? chosen : rankOf(tag, wanted);
  };
  return values.toSorted((a, b) => rank(a) - rank(b));
}
