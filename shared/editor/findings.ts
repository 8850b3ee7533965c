import type { Entry } from '#shared/catalog/entry.ts';
import { isDataField, type MarcRecord } from '#shared/marc/record.ts';
import type { Finding } from '#shared/marc/validation/finding.ts';
import { applyFixes, type ValidationOptions, validate } from '#shared/marc/validation/validate.ts';
import { type Filled, withoutUnfilled } from './unfilled.ts';

type Subject = Pick<Entry, 'kind' | 'schema' | 'record'>;

/** A finding about the record as it would be saved, placed in the draft, which has empty places besides. */
function placed(finding: Finding, draft: MarcRecord, { record, sources }: Filled): Finding {
  const { fieldIndex = -1, subfieldIndex = -1 } = finding;
  const [checked, shown] = [record.fields[fieldIndex], draft.fields[sources[fieldIndex] ?? -1]];
  if (!checked || !shown) return finding;
  const subfield = isDataField(checked) ? checked.subfields[subfieldIndex] : undefined;
  const within = subfield && isDataField(shown) ? { subfieldIndex: shown.subfields.indexOf(subfield) } : {};
  return { ...finding, fieldIndex: sources[fieldIndex], ...within };
}

/** What is wrong with a draft. The places that a template left for typing raise nothing. */
export function findingsOf(entry: Subject, stored: MarcRecord | undefined, options: ValidationOptions): Finding[] {
  const filled = withoutUnfilled(entry.record, stored);
  return validate({ ...entry, record: filled.record }, options).map((finding) => placed(finding, entry.record, filled));
}

/** The draft with one finding's fix, or with all. The finding is looked up anew, since typing may have gone on. */
export function withFixes(
  entry: Subject,
  stored: MarcRecord | undefined,
  options: ValidationOptions,
  only?: Finding,
): MarcRecord {
  const filled = withoutUnfilled(entry.record, stored);
  const subject = { ...entry, record: filled.record };
  const keys = ['rule', 'tag', 'fieldIndex', 'subfieldIndex', 'indicator', 'position'] as const;
  const isWanted = (finding: Finding): boolean =>
    keys.every((key) => placed(finding, entry.record, filled)[key] === only?.[key]);
  const fixed = only
    ? validate(subject, options).find(isWanted)?.fix?.apply(filled.record)
    : applyFixes(subject, options);
  if (!fixed || fixed === filled.record) return entry.record;
  if (fixed.fields.length !== filled.record.fields.length) return fixed;
  const fields = [...entry.record.fields];
  fixed.fields.forEach((field, at) => {
    if (field !== filled.record.fields[at]) fields[filled.sources[at] ?? at] = field;
  });
  return { leader: fixed.leader, fields };
}

/** The errors that an edit brings in. Those that the record came with do not hold up a save. */
export function newErrors(entry: Subject, stored: Subject | undefined, options: ValidationOptions): Finding[] {
  const errorsOf = (subject: Subject): Finding[] =>
    validate(subject, options).filter(({ severity }) => severity === 'error');
  const known = new Set(stored && errorsOf(stored).map(({ message }) => message));
  return errorsOf(entry).filter(({ message }) => !known.has(message));
}
