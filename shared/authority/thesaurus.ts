import thesauri from '#resources/authority/thesauri.json' with { type: 'json' };
import { controlValue, type DataField, type MarcRecord, recordValues, subfieldValues } from '#shared/marc/record.ts';

/** A source code such as `lcsh`. The empty one is "not specified", and agrees with any. */
export type Thesaurus = string;

export const THESAURI: readonly { code: string; label: string; fixed?: string; indicator?: string; alias?: string }[] =
  thesauri;

const BY_INDICATOR = new Map(THESAURI.map(({ indicator, code }) => [indicator, code]));

function sourceCode(text: string | undefined): Thesaurus {
  const code = (text ?? '').trim().toLowerCase().replace(/\.$/, '');
  return THESAURI.find(({ alias }) => alias === code)?.code ?? code;
}

export function thesaurusLabel(thesaurus: Thesaurus): string {
  return THESAURI.find(({ code }) => code === thesaurus)?.label ?? thesaurus;
}

export function thesauriAgree(a: Thesaurus, b: Thesaurus): boolean {
  return a === b || a === '' || b === '';
}

/** Of a subject field: its second indicator, or its `$2`. */
export function subjectThesaurus(schema: string, field: DataField): Thesaurus {
  if (schema !== 'marc21') return sourceCode(subfieldValues(field, '2')[0]);
  if (field.ind2 === '4') return '';
  const known = BY_INDICATOR.get(field.ind2);
  return known ?? (sourceCode(subfieldValues(field, '2')[0]) || (field.ind2 === '7' ? 'other' : ''));
}

/** Of an authority: 008/11 and 040 `$f`, or in UNIMARC 152 `$b`. */
export function authorityThesaurus(schema: string, record: MarcRecord): Thesaurus {
  if (schema !== 'marc21') return sourceCode(recordValues(record, '152', 'b')[0]);
  const letter = controlValue(record, '008')?.[11] ?? '|';
  const known = THESAURI.find(({ fixed }) => fixed === letter)?.code;
  return known ?? (sourceCode(recordValues(record, '040', 'f')[0]) || (letter === 'z' ? 'other' : ''));
}

/** A subject field coded for this thesaurus. */
export function withThesaurus(schema: string, field: DataField, thesaurus: Thesaurus): DataField {
  if (thesaurus === '' || subjectThesaurus(schema, field) === thesaurus) return field;
  const indicator = schema === 'marc21' ? THESAURI.find(({ code }) => code === thesaurus)?.indicator : undefined;
  const subfields = field.subfields.filter(({ code }) => code !== '2');
  if (!indicator && thesaurus !== 'other') subfields.push({ code: '2', value: thesaurus });
  return { ...field, ind2: schema === 'marc21' ? (indicator ?? '7') : field.ind2, subfields };
}
