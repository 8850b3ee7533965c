import places from '#resources/marc/codes/places.json' with { type: 'json' };
import unimarcRelators from '#resources/marc/codes/unimarc-relators.json' with { type: 'json' };
import { COUNTRIES, type CodeList, LANGUAGES, marcLanguage, RELATORS, splitLanguageCodes } from '../codes.ts';
import { replaceSubfield } from './fixes.ts';
import { quoted } from './inspection.ts';
import type { RuleId } from './rules.ts';
import type { SubfieldCheck } from './subfield-values.ts';

function listed(codes: string, code: string): boolean {
  return !code.includes(' ') && ` ${codes} `.includes(` ${code} `);
}

/** `meant` gives the one code that a wrong value can stand for. */
function fromList(
  rule: RuleId,
  name: string,
  list: CodeList,
  meant: (value: string) => string | undefined,
): SubfieldCheck {
  return ({ report }, { index }, place, { code, value }) => {
    const known = list.get(value);
    if (known && !known.obsolete) return;
    const right = list.get((known ? known.replacedBy : meant(value)) ?? '');
    const fix =
      right && !right.obsolete
        ? replaceSubfield(`Change it to ${right.code} (${right.name})`, index, place.subfieldIndex, {
            code,
            value: right.code,
          })
        : undefined;
    if (known) report('obsolete', place, `The ${name} code ${value} (${known.name}) is obsolete.`, fix);
    else report(rule, place, `${quoted(value)} in $${code} is not a MARC ${name} code.`, fix);
  };
}

const tidied = (value: string): string => value.toLowerCase().replace(/^\s+|[\s.,;]+$/g, '');
// A code of two letters is not corrected, since "sp" and "ge" are abbreviations as often as "sw" and "ch" are ISO codes.
const oneLanguage = fromList('language-code', 'language', LANGUAGES, (value) =>
  tidied(value).length > 2 ? marcLanguage(tidied(value)) : undefined,
);
const oneRelator = fromList(
  'relator-code',
  'relator',
  RELATORS,
  (value) => RELATORS.get(tidied(value))?.code ?? RELATORS.current().find(({ name }) => name === tidied(value))?.code,
);

export const checkCountry = fromList('country-code', 'country', COUNTRIES, tidied);

export const checkLanguage: SubfieldCheck = (inspection, defined, place, subfield) => {
  const { field, index } = defined;
  const { code, value } = subfield;
  // Second indicator 7 means another list, and qaa to qtz are for local use.
  if ((field.ind2 === '7' && /^(041|377|101)$/.test(field.tag)) || /^q[a-t][a-z]$/.test(value)) return;
  const codes = value.length > 3 ? splitLanguageCodes(value) : [];
  if (codes.length < 2 || !codes.every((each) => LANGUAGES.get(each)))
    return oneLanguage(inspection, defined, place, subfield);
  const splits = field.tag === '041' || field.tag === '101' || field.tag === '377';
  const fix = splits
    ? replaceSubfield(
        'Give each its own subfield',
        index,
        place.subfieldIndex,
        ...codes.map((each) => ({ code, value: each })),
      )
    : undefined;
  inspection.report('language-code', place, `${quoted(value)} is several language codes in one subfield.`, fix);
};

export const checkRelator: SubfieldCheck = (inspection, defined, place, subfield) => {
  if (!/^https?:\/\//.test(subfield.value)) oneRelator(inspection, defined, place, subfield);
};

export const checkArea: SubfieldCheck = ({ report }, { index }, place, { code, value }) => {
  const stem = tidied(value).replace(/-+$/, '');
  const right = stem.padEnd(7, '-');
  if (listed(places.areas, stem)) {
    if (value === right) return;
    const fix = replaceSubfield(`Change it to ${right}`, index, place.subfieldIndex, { code, value: right });
    report('country-code', place, `An area code is seven small letters and hyphens, unlike ${quoted(value)}.`, fix);
  } else if (listed(places.obsoleteAreas, stem)) report('obsolete', place, `The area code ${value} is obsolete.`);
  else report('country-code', place, `${quoted(value)} is not a MARC geographic area code.`);
};

export const checkIsoCountry: SubfieldCheck = ({ report }, { index }, place, { code, value }) => {
  if (listed(places.isoCountries, value)) return;
  const right = value.trim().toUpperCase();
  const fix = listed(places.isoCountries, right)
    ? replaceSubfield(`Change it to ${right}`, index, place.subfieldIndex, { code, value: right })
    : undefined;
  report('country-code', place, `${quoted(value)} is not an ISO 3166 country code.`, fix);
};

export const checkNumericRelator: SubfieldCheck = ({ report }, { field }, place, { value }) => {
  // Letters are the codes of instruments and voices, $2 names another list, and 9XX is local.
  if (/^([a-z]{3}|9\d\d)$/.test(value) || field.subfields.some(({ code }) => code === '2')) return;
  if (!listed(unimarcRelators.codes, value))
    report('relator-code', place, `${quoted(value)} is not a UNIMARC relator code.`);
};
