import { isDataField, type MarcRecord } from '#shared/marc/record.ts';

/** Subfields that together mark each ILS's own copy field, since other systems use the same tags for other things. */
const SIGNS: [ils: string, tag: RegExp, codes: string][] = [
  ['koha', /^952$/, 'ay'],
  ['koha', /^952$/, 'abp'],
  ['sierra', /^94[59]$/, 'il'],
  ['symphony', /^999$/, 'wi'],
  ['evergreen', /^852$/, 'bjp'],
  ['destiny', /^852$/, 'ap9'],
  ['marc', /^852$/, 'p'],
  ['koha-unimarc', /^995$/, 'bf'],
];

/** The mapping for the copy fields that a bibliographic record plainly has. */
export function recognizeCopyFields(record: MarcRecord): string | undefined {
  const local = record.fields.filter((field) => field.tag >= '852').filter(isDataField);
  return SIGNS.find(([, tag, codes]) =>
    local.some(
      (field) => tag.test(field.tag) && [...codes].every((code) => field.subfields.some((s) => s.code === code)),
    ),
  )?.[0];
}
