import {
  controlValue,
  type DataField,
  dataFields,
  isDataField,
  type MarcRecord,
  recordValues,
  sameField,
  withField,
} from '#shared/marc/record.ts';
import { type Authority, authorityNumbers, hintedNumber, readAuthority } from './authority.ts';
import { plainField, preferredField } from './establish.ts';
import { withTracingsCoded } from './fill.ts';
import { controlledHeadings, type Described, type Heading, RULES } from './heading.ts';

/** Notes and sources, which are evidence for the heading whichever record they were written in. */
const NOTES = { marc21: /^6(67|70|7[2358]|80|88)$/, unimarc: /^(3\d\d|81[05]|830)$/ };

const identity = ({ type, key }: Heading): string => `${type} ${key}`;

/** The kept authority with the other's heading as a variant, and with its variants, references, notes and numbers. */
export function mergedAuthority(keep: Described, drop: Described): MarcRecord {
  const [kept, dropped] = [readAuthority(keep), readAuthority(drop)] as [Authority, Authority];
  const { schema } = kept.preferred;
  const own = new Set([identity(kept.preferred), identity(dropped.preferred)]);
  // A see-also between the two would lead from the record to itself.
  const circular = controlledHeadings(keep).filter((heading) => own.has(identity(heading)));
  const fields = keep.record.fields.filter((_, at) => !circular.some(({ fieldIndex }) => fieldIndex === at));
  let record = { ...keep.record, fields };
  const add = (field: DataField): void => {
    // An 880 is not carried over, so neither is the link to it.
    record = withField(record, { ...field, subfields: field.subfields.filter(({ code }) => code !== '6') });
  };
  const addNew = (known: Set<string>, heading: Heading, field: DataField): void => {
    if (!known.has(identity(heading))) add(field);
    known.add(identity(heading));
  };

  const forms = new Set([kept.preferred, ...kept.variants].map(identity));
  const { preferred } = dropped;
  const { subfields } = preferredField(preferred, preferred.positions.length);
  for (const form of [preferred, ...dropped.variants]) {
    const field = { ...form.field, tag: `4${form.field.tag.slice(1)}` };
    addNew(forms, form, form === preferred ? { ...field, subfields } : field);
  }
  const references = new Set([...own, ...controlledHeadings(keep).map(identity)]);
  for (const reference of controlledHeadings(drop)) addNew(references, reference, reference.field);
  for (const field of drop.record.fields) {
    const isNote = isDataField(field) && NOTES[schema].test(field.tag);
    if (isNote && !record.fields.some((other) => sameField(other, field))) add(field);
  }
  return withTracingsCoded({ ...keep, record: withCancelledNumbers(record, drop) });
}

/** The dropped record's numbers stay as cancelled ones: its 001 in 035 `$z`, and its LCCN in 010 `$z`. */
function withCancelledNumbers(record: MarcRecord, drop: Described): MarcRecord {
  const number = controlValue(drop.record, '001');
  const agency = drop.schema === 'marc21' ? controlValue(drop.record, '003') : undefined;
  const distinct = number && number !== controlValue(record, '001');
  const result = distinct
    ? withField(record, plainField('035', { z: agency ? `(${agency})${number}` : number }))
    : record;
  const known = recordValues(record, '010', 'az');
  const lccns = drop.schema === 'marc21' ? recordValues(drop.record, '010', 'az') : [];
  const cancelled = lccns.filter((lccn) => !known.includes(lccn)).map((value) => ({ code: 'z', value }));
  if (cancelled.length === 0) return result;
  const [old] = dataFields(result, '010');
  if (!old) return withField(result, { ...plainField('010', {}), subfields: cancelled });
  const field = { ...old, subfields: [...old.subfields, ...cancelled] };
  return { ...result, fields: result.fields.with(result.fields.indexOf(old), field) };
}

/** A heading whose `$0`, `$3` or `$9` named the dropped authority names the kept one instead. */
export function renumbered(heading: Heading, drop: MarcRecord, keep: MarcRecord): Heading {
  const [dropped, kept] = [authorityNumbers(drop), authorityNumbers(keep)];
  const [number, agency] = [controlValue(keep, '001'), controlValue(keep, '003')];
  const subfields = heading.field.subfields.map(({ code, value }) => {
    const named = code !== '' && RULES[heading.schema].hints.includes(code) ? hintedNumber(value) : '';
    if (!number || !dropped.includes(named) || kept.includes(named)) return { code, value };
    return { code, value: code === '0' && agency ? `(${agency})${number}` : number };
  });
  return { ...heading, field: { ...heading.field, subfields } };
}
