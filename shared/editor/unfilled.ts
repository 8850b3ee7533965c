import { type DataField, type Field, isDataField, type MarcRecord, sameField } from '#shared/marc/record.ts';

/** Relators, subdivisions and sources that a template supplies say nothing until the main text is typed. */
function onlyScaffolding({ tag, subfields }: DataField): boolean {
  const awaitsText = subfields.some(({ code, value }) => code === 'a' && value === '');
  const supplied = /^[1678][0-5]\d$/.test(tag) && tag !== '852' ? /^[ev\d]$/ : /^5[0-5]\d$/.test(tag) ? /^w$/ : /^\d$/;
  return subfields.every(({ code, value }) => value === '' || (awaitsText && supplied.test(code)));
}

/** Whether nothing has been typed in a field. */
export function isUnfilled(field: Field): boolean {
  return isDataField(field) ? onlyScaffolding(field) : field.value === '';
}

export interface Filled {
  record: MarcRecord;
  /** For each field of `record`, its index in the record that was given. */
  sources: number[];
}

/**
 * A record without the places that were offered for typing and left empty. What was already empty in `stored`
 * came from a file, and stays.
 */
export function withoutUnfilled(record: MarcRecord, stored?: MarcRecord): Filled {
  const fields: Field[] = [];
  const sources: number[] = [];
  record.fields.forEach((field, at) => {
    const kept = hasGap(field) ? filled(field, stored?.fields.filter(({ tag }) => tag === field.tag) ?? []) : field;
    if (!kept) return;
    fields.push(kept);
    sources.push(at);
  });
  const same = fields.length === record.fields.length && fields.every((field, at) => field === record.fields[at]);
  return { record: same ? record : { ...record, fields }, sources };
}

function hasGap(field: Field): boolean {
  return isUnfilled(field) || (isDataField(field) && field.subfields.some(({ value }) => value === ''));
}

function filled(field: Field, stored: Field[]): Field | undefined {
  if (stored.some((other) => sameField(other, field))) return field;
  if (!isDataField(field) || isUnfilled(field)) return undefined;
  const cameEmpty = stored
    .flatMap((other) => (isDataField(other) ? other.subfields : []))
    .filter(({ value }) => !value);
  const subfields = field.subfields.filter(
    ({ code, value }) => value || cameEmpty.some((empty) => empty.code === code),
  );
  return { ...field, subfields };
}
