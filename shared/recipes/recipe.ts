import { z } from 'zod';
import { kindInput, schemaInput } from '#shared/catalog/entry.ts';

/** The version of the file format, which is the `recipe` key of a recipe. */
export const RECIPE_FORMAT = 1;
export const MAX_STEPS = 500;
export const MAX_CONDITIONS = 20;

const TESTS = [
  'exists',
  'missing',
  'contains',
  'lacks',
  'is',
  'isNot',
  'startsWith',
  'endsWith',
  'matches',
  'doesNotMatch',
] as const;
export type Test = (typeof TESTS)[number];

const text = z.string().max(10_000).default('');
const flag = z.boolean().default(false);
const comparison = { test: z.enum(TESTS), text, matchCase: flag };

const recordCondition = z.strictObject({ fields: text, ...comparison });
const fieldCondition = z.strictObject({ subfields: text, ...comparison });
export type RecordCondition = z.output<typeof recordCondition>;
export type FieldCondition = z.output<typeof fieldCondition>;

/** `if` chooses the records that a step applies to, and `where` the fields. Every condition must hold. */
const onRecord = { if: z.array(recordCondition).max(MAX_CONDITIONS).default([]), off: flag };
const onFields = { ...onRecord, fields: text, where: z.array(fieldCondition).max(MAX_CONDITIONS).default([]) };
const newField = { tag: text, indicators: text, text };
const unless = z.enum(['identical', 'tag', 'never']).default('identical');
const place = z.enum(['end', 'start', 'order']).default('end');

function step<const Action extends string, Shape extends z.ZodRawShape>(
  action: Action,
  shape: Shape,
): z.ZodObject<{ do: z.ZodLiteral<Action> } & Shape, z.core.$strict> {
  return z.strictObject({ do: z.literal(action), ...shape });
}

/** The shape of a step. One that is not filled in has the right shape: `recipeFaults` says what it lacks. */
export const stepInput = z.discriminatedUnion('do', [
  step('addField', { ...onRecord, ...newField, unless }),
  step('buildField', { ...onFields, ...newField, unless, bare: flag }),
  step('deleteField', onFields),
  step('copyField', { ...onFields, tag: text, indicators: text }),
  step('moveField', { ...onFields, tag: text, indicators: text }),
  step('replaceField', { ...onFields, ...newField }),
  step('addSubfield', { ...onFields, code: text, text, place, unless }),
  step('deleteSubfield', onFields),
  step('copySubfield', { ...onFields, tag: text, indicators: text, code: text, place }),
  step('moveSubfield', { ...onFields, tag: text, indicators: text, code: text, place }),
  step('replaceSubfield', { ...onFields, text }),
  step('setIndicators', { ...onFields, indicators: text }),
  step('setPosition', { ...onFields, text }),
  step('replaceText', { ...onFields, find: text, with: text, regex: flag, matchCase: flag }),
  step('addText', { ...onFields, text, at: z.enum(['start', 'end']).default('start') }),
  step('deleteRepeats', onFields),
  step('sortFields', onRecord),
  step('addRdaTypes', onRecord),
  step('normalizeUnicode', { ...onRecord, form: z.enum(['NFC', 'NFD']).default('NFC') }),
]);
export type Step = z.output<typeof stepInput>;
export type Action = Step['do'];
export type StepOf<A extends Action> = Extract<Step, { do: A }>;

export const recipeInput = z.strictObject({
  recipe: z.literal(RECIPE_FORMAT).default(RECIPE_FORMAT),
  name: z.string().trim().min(1, 'A recipe needs a name.').max(100),
  description: z.string().max(2000).default(''),
  /** With these, records of any other kind or schema pass through as they are. */
  kind: kindInput.optional(),
  schema: schemaInput.optional(),
  steps: z.array(stepInput).max(MAX_STEPS),
});
export type Recipe = z.output<typeof recipeInput>;

export function blankStep(action: Action): Step {
  return stepInput.parse({ do: action });
}
