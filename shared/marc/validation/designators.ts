import { type CodedValue, subfieldDefinition } from '../definitions/definition.ts';
import { FILL } from '../fixed/values.ts';
import { changeField, removeField, replaceSubfield, setIndicator } from './fixes.ts';
import { type DefinedField, type Inspection, isEmpty, placeOf, tagMatches } from './inspection.ts';
import { certainCount } from './non-filing.ts';

const ORDINALS = { 1: 'First', 2: 'Second' };

/** The indicators and subfield codes of each field. */
export function checkDesignators(inspection: Inspection): void {
  for (const defined of inspection.defined) {
    checkIndicator(inspection, defined, 1);
    checkIndicator(inspection, defined, 2);
    checkSubfields(inspection, defined);
    checkEmpty(inspection, defined);
  }
}

function shown(code: string): string {
  return code === ' ' ? 'blank' : code === '' ? 'missing' : code;
}

function choices(values: readonly CodedValue[]): string {
  const codes = values.map(({ code }) => shown(code));
  return codes.join('') === '0123456789' ? '0 to 9' : codes.join(', ').replace(/, (?=\w+$)/, ' or ');
}

/** The one value that a wrong indicator can stand for. Manuals print a blank as `#`, `_` or a backslash. */
function onlyValue(values: readonly CodedValue[], code: string): string | undefined {
  if (values.length === 1) return values[0]?.code;
  return /^[#_\\]?$/.test(code) ? values.find((value) => value.code === ' ')?.code : undefined;
}

function checkIndicator(inspection: Inspection, defined: DefinedField, indicator: 1 | 2): void {
  const { entry, report } = inspection;
  const { field, index, definition } = defined;
  const { label, values } = definition.indicators[indicator === 1 ? 0 : 1];
  const code = indicator === 1 ? field.ind1 : field.ind2;
  if (values.length === 0 || (code === FILL && entry.schema === 'unimarc')) return;
  const value = values.find((candidate) => candidate.code === code);
  const place = placeOf(defined, { indicator });
  const has = (wanted: string): boolean =>
    field.subfields.some((subfield) => subfield.code === wanted && subfield.value !== '');
  // A subject that names its source in $2 can only mean 7.
  const sourced = label === 'Thesaurus' && has('2');
  if (!value || value.obsolete) {
    const current = values.filter(({ obsolete }) => !obsolete);
    const only = sourced ? '7' : (onlyValue(current, code) ?? certainCount(inspection, defined, indicator));
    const name = `${ORDINALS[indicator]} indicator${label === 'Undefined' ? '' : ` (${label})`}`;
    if (code === '9' && !value) {
      report('local-indicator', place, `${name} is 9, a local value. The standard has ${choices(current)}.`);
      return;
    }
    const message = `${name} is ${shown(code)}${value ? ', which is obsolete' : ''}. Use ${choices(current)}.`;
    report(
      value ? 'obsolete' : 'indicator',
      place,
      message,
      only === undefined ? undefined : setIndicator(index, indicator, only),
    );
    return;
  }
  const source = value.label.startsWith('Named in $') ? value.label.slice(-1) : undefined;
  if (source && !has(source) && !isEmpty(field)) {
    report(
      'source',
      place,
      `${ORDINALS[indicator]} indicator ${shown(code)} says that $${source} names the source, but there is no $${source}.`,
    );
  } else if (sourced && !source) {
    const fix = code === '4' ? setIndicator(index, indicator, '7') : undefined;
    report('source', place, `$2 goes with second indicator 7, but the indicator is ${code} (${value.label}).`, fix);
  }
}

function checkSubfields({ entry, report }: Inspection, defined: DefinedField): void {
  const { field, index, definition } = defined;
  let seen = '';
  for (const [subfieldIndex, { code, value }] of field.subfields.entries()) {
    // What follows a UNIMARC $1 is another field.
    if (code === '1' && entry.schema === 'unimarc' && definition.open) return;
    const subfield = subfieldDefinition(definition, code);
    const place = placeOf(defined, { subfieldIndex });
    if (!subfield) {
      const local =
        code === '9' ||
        (code === '6' && (field.tag === '880' || entry.schema === 'unimarc' || definition.origin === 'library'));
      if (local || (definition.open && /^[a-z0-9]$/.test(code))) continue;
      const small = code.toLowerCase();
      const fix =
        subfieldDefinition(definition, small) &&
        replaceSubfield(`Change it to $${small}`, index, subfieldIndex, { code: small, value });
      report(
        'subfield',
        place,
        code.trim() === '' ? 'A subfield has no code.' : `$${code} is not defined in ${definition.tag}.`,
        fix,
      );
    } else if (subfield.obsolete)
      report('obsolete', place, `$${code} (${subfield.label}) is obsolete in ${definition.tag}.`);
    else if (!subfield.repeatable && seen.includes(code))
      report('repeated-subfield', place, `$${code} (${subfield.label}) cannot be repeated.`);
    seen += code;
  }
  // An 880 may give only the part that is in another script.
  if (isEmpty(field) || field.tag === '880') return;
  const filled = (code: string): boolean =>
    field.subfields.some((subfield) => subfield.code === code && subfield.value.trim() !== '');
  for (const { code, label, required } of definition.subfields) {
    if (required && !filled(code)) report('required-subfield', placeOf(defined), `$${code} (${label}) is missing.`);
  }
  // Archival material may have a form in $k for its title.
  if (field.tag === '245' && entry.schema === 'marc21' && !filled('a') && !filled('k')) {
    report('required-subfield', placeOf(defined), '$a (Title) is missing.');
  }
}

function checkEmpty({ profile, report }: Inspection, defined: DefinedField): void {
  const { field, index } = defined;
  if (isEmpty(field)) {
    if (profile.required?.some((pattern) => tagMatches(pattern, field.tag))) return;
    report('empty', placeOf(defined), 'The field is empty.', removeField('Remove the field', index));
    return;
  }
  const subfieldIndex = field.subfields.findIndex(({ value }) => value.trim() === '');
  if (subfieldIndex < 0) return;
  const empty = field.subfields.filter(({ value }) => value.trim() === '').map(({ code }) => `$${code}`);
  const fix = changeField(empty.length > 1 ? 'Remove them' : 'Remove it', index, (old) => ({
    ...old,
    subfields: old.subfields.filter(({ value }) => value.trim() !== ''),
  }));
  report(
    'empty',
    placeOf(defined, { subfieldIndex }),
    `${empty.join(', ')} ${empty.length > 1 ? 'are' : 'is'} empty.`,
    fix,
  );
}
