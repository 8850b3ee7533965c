import type { Subfield } from '../record.ts';
import { checkArea, checkCountry, checkIsoCountry, checkLanguage, checkNumericRelator, checkRelator } from './coded.ts';
import type { Place } from './finding.ts';
import { type DefinedField, type Inspection, type Profile, tagMatches } from './inspection.ts';
import { checkIsbn, checkIssn, checkLccn, checkProductNumber } from './numbers.ts';

export type SubfieldCheck = (
  inspection: Inspection,
  defined: DefinedField,
  place: Place & { subfieldIndex: number },
  subfield: Subfield,
) => void;

/** By the names that resources/marc/validation.json uses. */
const CHECKS: Record<string, SubfieldCheck> = {
  isbn: checkIsbn,
  issn: checkIssn,
  lccn: checkLccn,
  'product-number': checkProductNumber,
  language: checkLanguage,
  country: checkCountry,
  area: checkArea,
  relator: checkRelator,
  'iso-country': checkIsoCountry,
  'numeric-relator': checkNumericRelator,
};

type ChecksByCode = Map<string, SubfieldCheck | undefined>;
const known = new WeakMap<Profile, Map<string, ChecksByCode>>();

function checksOf(profile: Profile, tag: string): ChecksByCode {
  const byTag = known.get(profile) ?? new Map<string, ChecksByCode>();
  let checks = byTag.get(tag);
  if (checks) return checks;
  checks = new Map();
  for (const [name, places] of Object.entries(profile.subfields ?? {})) {
    for (const place of places.split(' ').filter((each) => tagMatches(each, tag))) {
      for (const code of place.slice(3)) checks.set(code, CHECKS[name]);
    }
  }
  known.set(profile, byTag.set(tag, checks));
  return checks;
}

/** Subfields that hold a standard number or a code from a list. */
export function checkSubfieldValues(inspection: Inspection): void {
  for (const defined of inspection.defined) {
    const { tag, subfields } = defined.field;
    const checks = checksOf(inspection.profile, tag);
    if (checks.size === 0) continue;
    subfields.forEach((subfield, subfieldIndex) => {
      if (subfield.value.trim() === '') return;
      checks.get(subfield.code)?.(inspection, defined, { tag, fieldIndex: defined.index, subfieldIndex }, subfield);
    });
  }
}
