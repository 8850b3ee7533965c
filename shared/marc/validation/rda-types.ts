import table from '#resources/marc/codes/rda-types.json' with { type: 'json' };
import { recordValues, subfieldValues } from '../record.ts';
import type { Fix } from './finding.ts';
import { replaceSubfield } from './fixes.ts';
import { type DefinedField, type Inspection, placeOf, quoted } from './inspection.ts';

interface TypeList {
  /** Its code in `$2`. */
  source: string;
  /** By code. */
  terms: Record<string, string>;
}

const LISTS = new Map<string, TypeList>(Object.entries(table.lists));
const SOURCES = [...LISTS.values()].map(({ source }) => source);

/** 336, 337 and 338, where `$2` names one of their lists. */
export function checkRdaTypes(inspection: Inspection): void {
  if (inspection.entry.schema !== 'marc21') return;
  for (const defined of inspection.defined) {
    const list = LISTS.get(defined.field.tag);
    if (list && SOURCES.includes(subfieldValues(defined.field, '2')[0] ?? '')) checkType(inspection, defined, list);
  }
}

function checkType({ entry, report }: Inspection, defined: DefinedField, { source, terms }: TypeList): void {
  const { field, index, definition } = defined;
  // Terms are in the language of cataloging, and the lists are in English.
  const english = recordValues(entry.record, '040', 'b')[0] === 'eng';
  const known = { a: Object.values(terms), b: Object.keys(terms) };
  const [term, ...moreTerms] = subfieldValues(field, 'a').filter((value) => known.a.includes(value));
  const [typeCode, ...moreCodes] = subfieldValues(field, 'b').filter((value) => known.b.includes(value));
  field.subfields.forEach(({ code, value }, subfieldIndex) => {
    const place = placeOf(defined, { subfieldIndex });
    const change = (right: string): Fix =>
      replaceSubfield(`Change it to ${right}`, index, subfieldIndex, { code, value: right });
    if (code === '2' && value !== source) {
      // With no term of this list in the field, it may be the tag that is wrong.
      report(
        'rda-type',
        place,
        `The source in ${field.tag} is ${source}, not ${quoted(value)}.`,
        term || typeCode ? change(source) : undefined,
      );
    } else if ((code === 'b' || (code === 'a' && english)) && value.trim() !== '' && !known[code].includes(value)) {
      const tidied = value.toLowerCase().replace(/^\s+|[\s.]+$/g, '');
      const message = `${quoted(value)} is not an RDA ${code === 'a' ? 'term' : 'code'} for ${definition.label.toLowerCase()}.`;
      report('rda-type', place, message, known[code].includes(tidied) ? change(tidied) : undefined);
    }
  });
  if (term && typeCode && moreTerms.length + moreCodes.length === 0 && terms[typeCode] !== term) {
    report('rda-type', placeOf(defined), `$a says ${term}, but the code ${typeCode} in $b means ${terms[typeCode]}.`);
  }
}
