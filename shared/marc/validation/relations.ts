import { linkageOf, unpairedFields } from '../linkage.ts';
import { isDataField, subfieldValues } from '../record.ts';
import { changeField, setIndicator } from './fixes.ts';
import { type DefinedField, type Inspection, isEmpty, placeOf, quoted } from './inspection.ts';

/** Each `$6` of MARC 21 and its partner. */
export function checkPairing({ entry, defined, report }: Inspection): void {
  if (entry.schema !== 'marc21') return;
  let unpaired: Set<number> | undefined;
  for (const each of defined) {
    const { field, index } = each;
    const subfieldIndex = field.subfields.findIndex(({ code }) => code === '6');
    const six = field.subfields[subfieldIndex];
    if (!six) {
      if (field.tag === '880') report('pairing', placeOf(each), 'This 880 has no $6 to say which field it belongs to.');
      continue;
    }
    const place = placeOf(each, { subfieldIndex });
    const link = linkageOf(field);
    unpaired ??= new Set(unpairedFields(entry.record));
    if (!link || (link.tag === '880') === (field.tag === '880')) {
      report('pairing', place, `$6 ${quoted(six.value)} should be like ${field.tag === '880' ? '245-01' : '880-01'}.`);
    } else if (unpaired.has(index)) {
      const number = String(link.occurrence).padStart(2, '0');
      report('pairing', place, `No ${link.tag} has the $6 ${field.tag}-${number} that pairs with this field.`);
    } else if (subfieldIndex > 0) {
      const fix = changeField('Move it to the front', index, (old) => ({
        ...old,
        subfields: [six, ...old.subfields.toSpliced(subfieldIndex, 1)],
      }));
      report('pairing', place, '$6 should be the first subfield.', fix);
    }
  }
}

/** MARC 21 fields that make sense only with another. */
export function checkRelatedFields(inspection: Inspection): void {
  const { entry, defined, report } = inspection;
  if (entry.schema !== 'marc21' || entry.kind === 'authority') return;
  const tags = new Set(entry.record.fields.map(({ tag }) => tag));
  const has = (...wanted: string[]): boolean => wanted.some((tag) => tags.has(tag));
  for (const each of defined) {
    const { field, index } = each;
    if (field.tag === '240' && !has('100', '110', '111')) {
      report(
        'related-field',
        placeOf(each),
        '240 needs a name in 100, 110 or 111. Without one, the uniform title goes in 130.',
      );
    } else if (field.tag === '245' && field.ind1 === '1' && !has('100', '110', '111', '130')) {
      report(
        'related-field',
        placeOf(each, { indicator: 1 }),
        'With no 1XX the title is the main entry, so the first indicator is 0.',
        setIndicator(index, 1, '0'),
      );
    } else if (field.tag === '490' && field.ind1 === '1' && !isEmpty(field) && !has('800', '810', '811', '830')) {
      report(
        'related-field',
        placeOf(each, { indicator: 1 }),
        'The series is marked as traced, but there is no 800, 810, 811 or 830.',
      );
    } else if (field.tag >= '863' && field.tag <= '865') checkCaptions(inspection, each);
  }
}

function checkCaptions({ entry, report }: Inspection, defined: DefinedField): void {
  const tag = `85${defined.field.tag.charAt(2)}`;
  const link = Number.parseInt(subfieldValues(defined.field, '8')[0] ?? '', 10);
  const found = entry.record.fields.some(
    (field) =>
      field.tag === tag && isDataField(field) && Number.parseInt(subfieldValues(field, '8')[0] ?? '', 10) === link,
  );
  if (found) return;
  const message = Number.isNaN(link)
    ? `There is no $8 to link this field to its ${tag}.`
    : `No ${tag} has the link number ${link} in $8.`;
  report('related-field', placeOf(defined), message);
}
