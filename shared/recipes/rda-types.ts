import table from '#resources/recipes/rda-types.json' with { type: 'json' };
import { type MarcRecord, recordValues, withField } from '#shared/marc/record.ts';
import { parseSpec, specValues } from '#shared/marc/spec.ts';
import type { Edit } from './selection.ts';

/** The first row whose every pattern is at the start of a value decides. One with no term says that nothing is known. */
interface Row {
  if: Partial<Record<string, string>>;
  term?: string;
  code?: string;
  /** Where it is not the first letter of the carrier's code. */
  media?: string;
}

const MEDIA: Record<string, string> = table.media;
const [FORM, VISUAL_FORM] = [parseSpec('008[23]'), parseSpec('008[29]')];

/** Maps and visual materials keep their form of item at 008/29. */
function formOfItem(record: MarcRecord): string[] {
  return specValues(/[efgkor]/.test(record.leader.charAt(6)) ? VISUAL_FORM : FORM, record);
}

function chooser(rows: readonly Row[]): (record: MarcRecord) => Row | undefined {
  const tests = rows.map((row) =>
    Object.entries(row.if).map(([place, pattern]) => {
      const spec = place === 'form' ? undefined : parseSpec(place);
      const expression = new RegExp(`^(?:${pattern})`, 'i');
      return (record: MarcRecord): boolean =>
        (spec ? specValues(spec, record) : formOfItem(record)).some((value) => expression.test(value));
    }),
  );
  return (record) => rows.find((_, at) => tests[at]?.every((test) => test(record)));
}

/** Adds whichever of 336, 337 and 338 a record lacks, where its coding tells. */
export function addRdaTypes(): Edit {
  const [contentOf, carrierOf] = [chooser(table.content), chooser(table.carrier)];
  return (record) => {
    const has = (tag: string): boolean => record.fields.some((field) => field.tag === tag);
    if (has('336') && has('337') && has('338')) return record;
    const content = contentOf(record);
    // What a cataloger has said of the carrier or the medium outweighs the coding.
    const [term, code] = [recordValues(record, '338', 'a')[0], recordValues(record, '338', 'b')[0]];
    const rows: readonly Row[] = table.carrier;
    const carrier = has('338')
      ? rows.find((row) => row.term && (row.term === term || row.code === code))
      : carrierOf(record);
    const media = carrier?.media ?? carrier?.code?.charAt(0) ?? '';
    const agrees =
      !has('337') || recordValues(record, '337', 'ab').some((said) => said === media || said === MEDIA[media]);
    const types = [
      ['336', content?.term, content?.code, 'rdacontent'],
      ['337', MEDIA[media], media, 'rdamedia'],
      ['338', agrees ? carrier?.term : undefined, carrier?.code, 'rdacarrier'],
    ] as const;
    return types.reduce((result, [tag, a, b, source]) => {
      if (has(tag) || !a || !b) return result;
      const subfields = [
        { code: 'a', value: a },
        { code: 'b', value: b },
        { code: '2', value: source },
      ];
      return withField(result, { tag, ind1: ' ', ind2: ' ', subfields });
    }, record);
  };
}
