import { type Field, isDataField, type MarcRecord, subfieldValues } from '#shared/marc/record.ts';
import { specSubfieldValues } from '#shared/marc/spec.ts';
import { required, StepFault, specAt } from './fault.ts';
import type { FieldCondition, RecordCondition, Test } from './recipe.ts';
import { literalPattern, type Pattern, regexPattern } from './text.ts';

/** Each of these holds where its opposite holds for no value, so also where there is no value. */
const OPPOSITES: Partial<Record<Test, Test>> = {
  missing: 'exists',
  lacks: 'contains',
  isNot: 'is',
  doesNotMatch: 'matches',
};
const ANCHORS: Partial<Record<Test, '^' | '$' | '^$'>> = { is: '^$', startsWith: '^', endsWith: '$' };

export function takesText(test: Test): boolean {
  return test !== 'exists' && test !== 'missing';
}

export function takesExpression(test: Test): boolean {
  return test === 'matches' || test === 'doesNotMatch';
}

export function recordTest(conditions: readonly RecordCondition[]): (record: MarcRecord) => boolean {
  const tests = conditions.map((condition, at) => {
    const spec = specAt(`if.${at}.fields`, condition.fields);
    const holds = valuesTest(`if.${at}.text`, condition);
    return (record: MarcRecord): boolean => holds(specSubfieldValues(spec, record));
  });
  return (record) => tests.every((test) => test(record));
}

export function fieldTest(conditions: readonly FieldCondition[]): (field: Field) => boolean {
  const tests = conditions.map((condition, at) => {
    const codes = condition.subfields.replace(/[\s,$‡ǂ]/g, '');
    if (!/^[\da-z]*$/.test(codes)) throw new StepFault(`where.${at}.subfields`, 'Give subfield codes, such as uz.');
    const holds = valuesTest(`where.${at}.text`, condition);
    return (field: Field): boolean => {
      if (!isDataField(field)) return holds(codes ? [] : [field.value]);
      return holds(codes ? subfieldValues(field, codes) : field.subfields.map(({ value }) => value));
    };
  });
  return (field) => tests.every((test) => test(field));
}

function valuesTest(key: string, condition: RecordCondition | FieldCondition): (values: string[]) => boolean {
  const opposite = OPPOSITES[condition.test];
  const pattern = patternOf(key, opposite ?? condition.test, condition.text, condition.matchCase);
  return (values) => values.some((value) => pattern?.test(value) ?? true) === (opposite === undefined);
}

function patternOf(key: string, test: Test, text: string, matchCase: boolean): Pattern | undefined {
  if (!takesText(test)) return undefined;
  required(key, text, 'Give the text to compare with.');
  return test === 'matches' ? regexPattern(key, text, matchCase) : literalPattern(text, matchCase, ANCHORS[test]);
}
