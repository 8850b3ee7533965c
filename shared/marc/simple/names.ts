import words from '#resources/templates/simple.json' with { type: 'json' };

const PARTICLES = new Set(words.nameParticles.split(' '));
const SUFFIXES = new Set(words.nameSuffixes.split(' '));
const ORGANIZATION_WORDS = new Set(words.organizationWords.split(' '));
const DATES = /(?:,\s*|\s+)\(?((?:(?:b\.|d\.|fl\.|ca\.|born|died|active|approximately)\s*|-)?\d{3,4}[^()]*)\)?$/;

export interface PersonalName {
  /** "Melville, Herman", or a name of one part. */
  name: string;
  /** "(Herman Thomas)", with its parentheses. */
  fuller: string;
  /** "Jr.", or "(Writer on railroads)". */
  title: string;
  dates: string;
}

/** Takes a name apart. One typed in the order of speech is inverted, unless `direct`; one with a comma never is. */
export function personalName(text: string, direct = false): PersonalName {
  const dated = DATES.exec(text);
  let rest = text.slice(0, dated?.index).trim();
  const bracketed = /\s*(\([^()]+\))$/.exec(rest);
  rest = rest.slice(0, bracketed?.index);
  const last = /,?\s+(\S+)$/.exec(rest);
  const suffix = last && SUFFIXES.has(last[1]?.toLowerCase() ?? '') && !direct ? last : undefined;
  rest = rest.slice(0, suffix?.index);
  // Parentheses spell out initials; without any, they tell one person from another.
  const fuller = /\p{Lu}\./u.test(rest) ? (bracketed?.[1] ?? '') : '';
  return {
    name: direct || rest.includes(',') ? rest : inverted(rest),
    fuller,
    title: [suffix?.[1], fuller ? '' : bracketed?.[1]].filter(Boolean).join(' '),
    dates: dated?.[1]?.trim() ?? '',
  };
}

/** "Ursula K. Le Guin" files under Le Guin, and "Ludwig van Beethoven" under Beethoven. */
function inverted(name: string): string {
  const parts = name.split(/\s+/);
  if (parts.length < 2 || !/[\p{Lu}\p{Ll}]/u.test(name)) return name;
  let at = parts.length - 1;
  while (at > 1 && /^\p{Lu}/u.test(parts[at - 1] ?? '') && PARTICLES.has(parts[at - 1]?.toLowerCase() ?? '')) at--;
  return `${parts.slice(at).join(' ')}, ${parts.slice(0, at).join(' ')}`;
}

/** For a list of names that does not say which are persons. "Church, Richard" is one. */
export function looksLikeOrganization(name: string): boolean {
  const [first = '', ...rest] = name.toLowerCase().split(/,\s*/);
  const parts = first.split(/[\s.]+/).filter(Boolean);
  if (rest.some((part) => /^(inc|ltd)\.?$/.test(part))) return true;
  // "Charlotte Church" is a person too, so two words need one that is no surname.
  const telling = (word: string): boolean => ORGANIZATION_WORDS.has(word) && (parts.length > 2 || word.length > 6);
  return parts.length > 1 && parts.some(telling);
}
