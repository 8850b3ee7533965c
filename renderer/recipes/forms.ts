import type { Action, StepOf, Test } from '#shared/recipes/recipe.ts';

/** One control of a step's form. `span` is in twelfths of the form's width. */
export type Input<Key extends string = string> = { key: Key; label: string; span: number } & (
  | { type: 'text'; example?: string; whenEmpty?: string }
  | { type: 'flag' }
  | { type: 'choice'; options: Record<string, string> }
);

export interface StepForm<Key extends string = string> {
  label: string;
  group: 'Fields' | 'Subfields' | 'Text and codes' | 'Whole record';
  help?: string;
  inputs: Input<Key>[];
}

const text = <const Key extends string>(key: Key, label: string, span: number, example?: string): Input<Key> => ({
  type: 'text',
  key,
  label,
  span,
  example,
});
const flag = <const Key extends string>(key: Key, label: string, span: number): Input<Key> => ({
  type: 'flag',
  key,
  label,
  span,
});
const choice = <const Key extends string>(
  key: Key,
  label: string,
  span: number,
  options: Record<string, string>,
): Input<Key> => ({ type: 'choice', key, label, span, options });

const PLACE = choice('place', 'Place', 6, { end: 'At the end', start: 'At the start', order: 'In order of codes' });
const UNLESS_FIELD = choice('unless', 'Add it', 6, {
  identical: 'Unless the same field is there',
  tag: 'Unless the tag is there',
  never: 'Always',
});
const RETAG = [
  text('fields', 'Fields', 6, '440'),
  text('tag', 'To tag', 3, '490'),
  text('indicators', 'Indicators', 3, '1_'),
];
const CARRY = [
  text('fields', 'Subfields', 6, '856$z'),
  text('code', 'To code', 3, 'y'),
  text('tag', 'In new field', 3),
  PLACE,
  text('indicators', 'Indicators of the new field', 6),
];
const CARRY_HELP = 'Give a tag to make a new field. With none, the subfields stay in their own.';
const INDICATOR_HELP = 'In indicators, _ is a blank and ? keeps what is there.';

export const STEP_FORMS: { [A in Action]: StepForm<keyof StepOf<A> & string> } = {
  addField: {
    label: 'Add a field',
    group: 'Fields',
    inputs: [
      text('tag', 'Tag', 3, '590'),
      text('indicators', 'Indicators', 3, '__'),
      UNLESS_FIELD,
      text('text', 'Content', 12, '$aGift of the Friends.'),
    ],
  },
  deleteField: {
    label: 'Delete fields',
    group: 'Fields',
    help: 'X is any digit, ! makes an exception, and 650/?7/ goes by indicators.',
    inputs: [text('fields', 'Fields', 12, '029, 9XX, !952')],
  },
  copyField: { label: 'Copy fields', group: 'Fields', help: INDICATOR_HELP, inputs: RETAG },
  moveField: { label: 'Move fields', group: 'Fields', help: INDICATOR_HELP, inputs: RETAG },
  replaceField: {
    label: 'Replace fields',
    group: 'Fields',
    inputs: [
      text('fields', 'Fields', 6, '506'),
      text('tag', 'With tag', 3, '506'),
      text('indicators', 'Indicators', 3, '1_'),
      text('text', 'Content', 12, '$aAccess for members only.'),
    ],
  },
  buildField: {
    label: 'Build a field from others',
    group: 'Fields',
    help: '{100$a} stands for that value. A subfield whose value is missing is left out.',
    inputs: [
      text('tag', 'Tag', 3, '099'),
      text('indicators', 'Indicators', 3, '_9'),
      UNLESS_FIELD,
      text('text', 'Content', 12, '$aFIC $a{100$a}'),
      text('fields', 'One for each (optional)', 6),
      flag('bare', 'Drop end punctuation', 6),
    ],
  },
  deleteRepeats: {
    label: 'Delete repeated fields',
    group: 'Fields',
    help: 'Of fields that are exactly alike, the first stays.',
    inputs: [text('fields', 'Fields', 12, '6XX')],
  },
  addSubfield: {
    label: 'Add a subfield',
    group: 'Subfields',
    inputs: [
      text('fields', 'To fields', 3, '856'),
      text('code', 'Code', 2, 'z'),
      text('text', 'Text', 7, 'Read online'),
      PLACE,
      choice('unless', 'Add it', 6, {
        identical: 'Unless the same text is there',
        tag: 'Unless the code is there',
        never: 'Always',
      }),
    ],
  },
  deleteSubfield: {
    label: 'Delete subfields',
    group: 'Subfields',
    inputs: [text('fields', 'Subfields', 12, '856$z, 6XX$0$1')],
  },
  copySubfield: { label: 'Copy subfields', group: 'Subfields', help: CARRY_HELP, inputs: CARRY },
  moveSubfield: { label: 'Move subfields', group: 'Subfields', help: CARRY_HELP, inputs: CARRY },
  replaceSubfield: {
    label: 'Replace subfields',
    group: 'Subfields',
    inputs: [text('fields', 'Subfields', 4, '856$z'), text('text', 'New text', 8, 'Read online')],
  },
  replaceText: {
    label: 'Find and replace',
    group: 'Text and codes',
    help: 'Each subfield is searched by itself. With an expression, $1 is its first group.',
    inputs: [
      text('fields', 'In', 12, '5XX, 856$u'),
      text('find', 'Find', 6),
      text('with', 'Replace with', 6),
      flag('regex', 'Regular expression', 6),
      flag('matchCase', 'Match case', 6),
    ],
  },
  addText: {
    label: 'Add a prefix or suffix',
    group: 'Text and codes',
    inputs: [
      text('fields', 'To', 6, '856$u'),
      choice('at', 'Place', 6, { start: 'At the start', end: 'At the end' }),
      text('text', 'Text', 12),
    ],
  },
  setIndicators: {
    label: 'Set indicators',
    group: 'Text and codes',
    help: INDICATOR_HELP,
    inputs: [text('fields', 'Fields', 8, '856'), text('indicators', 'Indicators', 4, '4?')],
  },
  setPosition: {
    label: 'Set a fixed-field position',
    group: 'Text and codes',
    help: 'Such as LDR[17] or 008[35-37]. A blank is written _.',
    inputs: [text('fields', 'Position', 8, '008[23]'), text('text', 'Value', 4, 'o')],
  },
  addRdaTypes: {
    label: 'Add RDA 336, 337 and 338',
    group: 'Whole record',
    help: 'From the leader, 007, 008 and 300. A tag that the record has is left as it is.',
    inputs: [],
  },
  normalizeUnicode: {
    label: 'Normalize Unicode',
    group: 'Whole record',
    inputs: [choice('form', 'Form', 6, { NFC: 'Composed (NFC)', NFD: 'Decomposed (NFD)' })],
  },
  sortFields: {
    label: 'Sort the fields by tag',
    group: 'Whole record',
    help: 'Fields within each of 4XX, 5XX, 6XX and 7XX keep their order.',
    inputs: [],
  },
};

export const TEST_LABELS: Record<Test, string> = {
  exists: 'is there',
  missing: 'is missing',
  contains: 'contains',
  lacks: 'does not contain',
  is: 'is',
  isNot: 'is not',
  startsWith: 'starts with',
  endsWith: 'ends with',
  matches: 'matches expression',
  doesNotMatch: 'does not match',
};
