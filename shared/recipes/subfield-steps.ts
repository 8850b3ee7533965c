import { type DataField, type Field, isControlTag, isDataField, type Subfield } from '#shared/marc/record.ts';
import { codeAt, indicatorsAt, required, StepFault, tagAt, writable } from './fault.ts';
import type { StepOf } from './recipe.ts';
import { changeFields, type Edit, type Selection, selectionOf, withNewField } from './selection.ts';
import { textTemplate } from './template.ts';
import { literalPattern, regexPattern } from './text.ts';

type Place = StepOf<'addSubfield'>['place'];

export function addSubfield(step: StepOf<'addSubfield'>): Edit {
  const chosen = selectionOf(step, 'fields');
  const code = codeAt('code', step.code);
  const make = textTemplate('text', required('text', step.text, 'Give the text of the subfield.'));
  return (record) =>
    changeFields(record, chosen, (field) => {
      const value = make(record, field);
      if (!isDataField(field) || value === undefined) return field;
      if (step.unless === 'tag' && field.subfields.some((other) => other.code === code)) return field;
      return withSubfields(field, [{ code, value }], step.place, step.unless === 'never');
    });
}

export function deleteSubfield(step: StepOf<'deleteSubfield'>): Edit {
  const chosen = selectionOf(step, 'subfields');
  return (record) => changeFields(record, chosen, (field) => changeValues(field, chosen, () => null));
}

export function replaceSubfield(step: StepOf<'replaceSubfield'>): Edit {
  const chosen = selectionOf(step, 'subfields');
  const make = textTemplate('text', required('text', step.text, 'Give the new text.'));
  return (record) =>
    changeFields(record, chosen, (field) => changeValues(field, chosen, (value) => make(record, field) ?? value));
}

/** With no tag the subfields stay in their field. With one, each field's go into a new field. */
export function carrySubfield(step: StepOf<'copySubfield' | 'moveSubfield'>): Edit {
  const chosen = selectionOf(step, 'subfields');
  const code = codeAt('code', step.code);
  const moves = step.do === 'moveSubfield';
  const carried = (field: DataField): Subfield[] =>
    field.subfields.filter((each) => chosen.takes(field, each.code)).map(({ value }) => ({ code, value }));
  if (!step.tag) {
    return (record) =>
      changeFields(record, chosen, (field) => {
        if (!isDataField(field)) return field;
        const left = field.subfields.filter((each) => !moves || !chosen.takes(field, each.code));
        return withSubfields({ ...field, subfields: left }, carried(field), step.place, false);
      });
  }
  const tag = tagAt('tag', step.tag);
  if (isControlTag(tag)) throw new StepFault('tag', `${tag} has no subfields. Build the field instead.`);
  const indicatorsFrom = indicatorsAt('indicators', step.indicators || '__');
  return (record) => {
    const sources = record.fields.filter(isDataField).filter(chosen.has);
    const left = moves ? changeFields(record, chosen, (field) => changeValues(field, chosen, () => null)) : record;
    return sources
      .map((field) => ({ tag, ...indicatorsFrom(field), subfields: carried(field) }))
      .filter(({ subfields }) => subfields.length > 0)
      .reduce((result, field) => withNewField(result, field, 'identical'), left);
  };
}

export function replaceText(step: StepOf<'replaceText'>): Edit {
  const chosen = selectionOf(step, 'text');
  if (step.find === '') throw new StepFault('find', 'Give the text to find.');
  const replacement = writable('with', step.with);
  const pattern = step.regex
    ? regexPattern('find', step.find, step.matchCase)
    : literalPattern(step.find, step.matchCase);
  const replace = (value: string): string | null => {
    const replaced = pattern.replace(value, replacement);
    return replaced === '' && value !== '' ? null : replaced;
  };
  return (record) => changeFields(record, chosen, (field) => changeValues(field, chosen, replace));
}

/** A value that has the text already is left, so a recipe can be run twice. */
export function addText(step: StepOf<'addText'>): Edit {
  const chosen = selectionOf(step, 'text');
  const text = required('text', step.text, 'Give the text to add.');
  const present = literalPattern(text, true, step.at === 'start' ? '^' : '$');
  const add = (value: string): string => {
    if (value === '' || present.test(value)) return value;
    return step.at === 'start' ? text + value : value + text;
  };
  return (record) => changeFields(record, chosen, (field) => changeValues(field, chosen, add));
}

/** Null deletes a value. A field goes with the last of its text. */
function changeValues(field: Field, chosen: Selection, change: (value: string) => string | null): Field | null {
  if (!isDataField(field)) {
    const value = change(field.value);
    return value === null ? null : { ...field, value };
  }
  const subfields = field.subfields.flatMap((subfield) => {
    const value = chosen.takes(field, subfield.code) ? change(subfield.value) : subfield.value;
    return value === null ? [] : [{ code: subfield.code, value }];
  });
  const emptied = subfields.length < field.subfields.length && subfields.every(({ code }) => code === '6');
  return emptied ? null : { ...field, subfields };
}

function withSubfields(field: DataField, added: Subfield[], place: Place, repeats: boolean): DataField {
  const { subfields } = field;
  const isNew = ({ code, value }: Subfield): boolean =>
    !subfields.some((other) => other.code === code && other.value.normalize() === value.normalize());
  const fresh = repeats ? added : added.filter(isNew);
  // $6 stays first, and in order of codes the digits follow the letters.
  const start = subfields[0]?.code === '6' ? 1 : 0;
  const rank = (code = ''): string => (/\d/.test(code) ? `~${code}` : code);
  const inOrder = subfields.findLastIndex(({ code }) => rank(code) <= rank(fresh[0]?.code)) + 1;
  const at = { start, end: subfields.length, order: Math.max(start, inOrder) }[place];
  return { ...field, subfields: subfields.toSpliced(at, 0, ...fresh) };
}
