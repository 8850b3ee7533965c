import { type FieldDefinition, formatKey } from '../definitions/definition.ts';
import { fieldDefinition, hasDefinitions, isLocalTag } from '../definitions/lookup.ts';
import { type Field, isDataField, sameField } from '../record.ts';
import type { Place } from './finding.ts';
import { removeField } from './fixes.ts';
import { type Inspection, isEmpty, quoted, tagMatches } from './inspection.ts';

const GROUP_NAMES: Record<string, string> = { '1XX': 'heading', '2XX': 'heading' };

/** Tags: known, current, and not repeated. */
export function checkTags(inspection: Inspection): void {
  const { entry, profile, report } = inspection;
  const seen = new Map<string, Field>();
  const onlyOne = profile.onlyOne?.split(' ') ?? [];
  let main: Field | undefined;
  for (const [fieldIndex, field] of entry.record.fields.entries()) {
    const { tag } = field;
    const place = { tag, fieldIndex };
    const definition = checkTag(inspection, field, place);
    if (!definition) continue;
    const earlier = seen.get(tag);
    const isMain = onlyOne.some((pattern) => tagMatches(pattern, tag)) && !isLocalTag(tag);
    if (earlier && !definition.repeatable) {
      const fix = sameField(earlier, field) ? removeField('Remove this copy', fieldIndex) : undefined;
      report('repeated-field', place, `${nameOf(definition)} cannot be repeated.`, fix);
    } else if (isMain && main) {
      const what = entry.kind === 'authority' ? 'heading' : 'main entry';
      report('repeated-field', place, `A record has one ${what}, and this one already has a ${main.tag}.`);
    }
    if (isMain) main ??= field;
    if (!earlier) seen.set(tag, field);
  }
}

/** Gives the definition that the field is to be held to, if there is one. */
function checkTag({ entry, localFields, report }: Inspection, field: Field, place: Place): FieldDefinition | undefined {
  const { tag } = field;
  const definition = fieldDefinition(entry, tag, localFields);
  if (!/^[0-9A-Za-z]{3}$/.test(tag)) report('tag', place, `${quoted(tag)} is not a tag, which has three digits.`);
  else if (!definition) {
    if (isLocalTag(tag) || !hasDefinitions(entry)) return undefined;
    if (/\D/.test(tag)) report('system-tag', place, `${tag} is not a standard tag, and other systems may drop it.`);
    else report('tag', place, `${tag} is not defined for this kind of record.`);
  } else if (definition.origin === 'oclc') return undefined;
  else if (definition.control === isDataField(field)) {
    const wanted = definition.control ? 'takes no indicators or subfields' : 'needs indicators and subfields';
    report('tag', place, `${nameOf(definition)} ${wanted}.`);
  } else {
    if (definition.obsolete) report('obsolete', place, `${nameOf(definition)} is obsolete. ${definition.help}`);
    return definition;
  }
  return undefined;
}

/** Fields that the standard or the library asks for. */
export function checkRequired({ entry, profile, localFields, report }: Inspection): void {
  const { leader, fields } = entry.record;
  // A notice of deletion need carry nothing but its number.
  if (/[dsx]/.test(leader.charAt(5))) return;
  const own = localFields.filter((local) => local.required && formatKey(local) === formatKey(entry));
  const required = new Set([...(profile.required ?? []), ...own.map(({ tag }) => tag)]);
  for (const tag of new Set([...required, ...(profile.expected ?? [])])) {
    const matches = (field: Field): boolean =>
      field.tag === tag || (tagMatches(tag, field.tag) && !isLocalTag(field.tag));
    if (fields.some((field) => matches(field) && !(isDataField(field) && isEmpty(field)))) continue;
    const definition = fieldDefinition(entry, tag, localFields);
    const name = definition ? nameOf(definition) : `${tag} (${GROUP_NAMES[tag]})`;
    const fieldIndex = fields.findIndex(matches);
    const empty = fields[fieldIndex];
    if (!required.has(tag)) {
      if (!empty) report('expected-field', { tag }, `The record has no ${name}.`);
    } else if (empty) report('required-field', { tag: empty.tag, fieldIndex }, `${name} is required, and is empty.`);
    else report('required-field', { tag }, `The record has no ${name}.`);
  }
}

function nameOf({ tag, label }: FieldDefinition): string {
  return `${tag} (${label})`;
}
