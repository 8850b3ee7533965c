import { linkageOf, partnersOf } from '#shared/marc/linkage.ts';
import { type DataField, isDataField, type MarcRecord, type Subfield } from '#shared/marc/record.ts';
import { bare, marked } from '#shared/marc/simple/punctuation.ts';
import { controlledHeadings, type Described, type Heading } from './heading.ts';
import { nacoText } from './naco.ts';

/** Replaces a field. If its tag changes, the `$6` of its 880 follows. */
export function withFlippedField(record: MarcRecord, index: number, field: DataField): MarcRecord {
  const fields = record.fields.with(index, field);
  if (record.fields[index]?.tag === field.tag) return { ...record, fields };
  for (const at of partnersOf(record).get(index) ?? []) {
    const partner = fields[at];
    if (!partner || !isDataField(partner)) continue;
    const relinked = (each: Subfield): Subfield =>
      each.code === '6' ? { code: '6', value: each.value.replace(/\d{3}/, field.tag) } : each;
    fields[at] = { ...partner, subfields: partner.subfields.map(relinked) };
  }
  return { ...record, fields };
}

/** Puts flipped fields in their places. Where that makes two headings the same, one is left, with the relators of both. */
export function withFlips(entry: Described, flipped: ReadonlyMap<number, DataField>): MarcRecord {
  let { record } = entry;
  for (const [index, field] of flipped) record = withFlippedField(record, index, field);
  const fields = [...record.fields];
  const dropped = new Set<number>();
  for (const twins of Map.groupBy(controlledHeadings({ ...entry, record }), twinKey).values()) {
    if (twins.length < 2 || !twins.some(({ fieldIndex }) => flipped.has(fieldIndex))) continue;
    const weight = ({ field, fieldIndex, schema }: Heading): number =>
      (isMainEntry(schema, field.tag) ? 4 : 0) + (linkageOf(field) ? 2 : 0) + (flipped.has(fieldIndex) ? 0 : 1);
    const [kept, ...others] = twins.toSorted((a, b) => weight(b) - weight(a)) as [Heading, ...Heading[]];
    // A field with its own original script says something that its twin does not.
    for (const twin of others.filter(({ field }) => !linkageOf(field))) {
      fields[kept.fieldIndex] = withRelatorsOf(twin, fields[kept.fieldIndex] as DataField);
      dropped.add(twin.fieldIndex);
    }
  }
  return { ...record, fields: fields.filter((_, at) => !dropped.has(at)) };
}

function isMainEntry(schema: string, tag: string): boolean {
  return schema === 'marc21' ? tag[0] === '1' : /^7.0$/.test(tag);
}

function relatorCodes({ schema, type }: Heading): string {
  return schema === 'unimarc' ? '4' : type === 'meeting' ? 'j4' : 'e4';
}

/** Two fields are twins if only their relators, numbers and punctuation differ. A volume or a `$3` sets them apart. */
function twinKey(heading: Heading): string {
  const { schema, use, type, thesaurus, key, field, positions } = heading;
  const passedOver = relatorCodes(heading) + (schema === 'marc21' ? '012689' : '23679');
  const rest = field.subfields
    .filter(({ code }, at) => !positions.includes(at) && !passedOver.includes(code))
    .map(({ code, value }) => code + (use === 'reference' && 'w5'.includes(code) ? value[0] : nacoText(value)));
  const analytic = schema === 'marc21' && field.tag[0] === '7' && field.ind2 === '2';
  return JSON.stringify([use, type, thesaurus, key, analytic, rest]);
}

function withRelatorsOf(twin: Heading, field: DataField): DataField {
  const subfields = [...field.subfields];
  for (const relator of twin.field.subfields.filter(({ code }) => code !== '' && relatorCodes(twin).includes(code))) {
    if (subfields.some(({ code, value }) => code === relator.code && nacoText(value) === nacoText(relator.value)))
      continue;
    if (relator.code === '4') {
      subfields.push(relator);
      continue;
    }
    const at = subfields.findLastIndex(({ code }) => /[a-z]/.test(code));
    const last = subfields[at] as Subfield;
    const punctuated = /[.,]$/.test(relator.value);
    subfields.splice(
      at,
      1,
      punctuated ? { ...last, value: marked(bare(last.value), ',') } : last,
      punctuated ? { ...relator, value: marked(bare(relator.value), '.') } : relator,
    );
  }
  return { ...field, subfields };
}
