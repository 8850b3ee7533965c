import { Box, Checkbox, FormControlLabel, MenuItem, Stack, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { RecipePicker } from '#renderer/recipes/RecipePicker.tsx';
import { useSetting } from '#renderer/shell/settings.ts';
import { MatchRulePicker } from '#renderer/staging/rules/MatchRulePicker.tsx';
import { OverlayRulesEditor } from '#renderer/staging/rules/OverlayRulesEditor.tsx';
import type { ExtractOption } from '#shared/staging/child.ts';
import { type ImportOptions, NO_MATCHING, SOURCES } from '#shared/staging/options.ts';
import { overlayRulesSetting } from '#shared/staging/settings.ts';

interface Props {
  options: ImportOptions;
  extractOptions: readonly ExtractOption[];
  onChange(options: ImportOptions): void;
}

const ON_MATCH = {
  replace: 'Replace mine, keeping local fields',
  merge: 'Keep mine, adding what it lacks',
  add: 'Add it as a second record',
  skip: 'Skip it',
};
const NO_MATCH = { add: 'Add it', skip: 'Skip it' };

interface ChoiceProps<Value> {
  label: string;
  value: Value | '';
  labels: Record<string, string>;
  disabled?: boolean;
  onChange(value: Value | undefined): void;
}

function Choice<Value extends string>({ value, labels, onChange, ...props }: ChoiceProps<Value>): ReactElement {
  return (
    <TextField
      select
      value={value}
      onChange={({ target }) => onChange((target.value as Value) || undefined)}
      slotProps={{ select: { displayEmpty: true }, inputLabel: { shrink: true } }}
      {...props}
    >
      {Object.entries(value in labels ? labels : { ...labels, [value]: value }).map(([each, label]) => (
        <MenuItem key={each} value={each}>
          {label}
        </MenuItem>
      ))}
    </TextField>
  );
}

/** What will be done with the files, in a sentence or two. */
export function describeOptions(options: ImportOptions, extractOptions: readonly ExtractOption[]): string {
  const { match, onMatch = 'replace', noMatch = 'add', recipe, extract = {}, overlay } = options;
  const fates = {
    replace: 'replaces it, keeping your local fields',
    merge: 'is merged into it',
    add: 'is added all the same',
    skip: 'is skipped',
  };
  const others = noMatch === 'add' ? 'added' : 'skipped';
  return [
    match === NO_MATCHING
      ? `Every record is ${others}, with no matching.`
      : `A record that matches one of yours${match ? ` by “${match}”` : ''} ${fates[onMatch]}. The others are ${others}.`,
    ...extractOptions.flatMap(({ option, label, choices }) => {
      const choice = choices.find(({ value }) => value === extract[option]);
      return choice ? `${label}: ${choice.label}.` : [];
    }),
    ...(recipe ? [`Recipe: ${recipe}.`] : []),
    ...(overlay ? ['It has its own overlay rules.'] : []),
  ].join(' ');
}

export function OptionsForm({ options, extractOptions, onChange }: Props): ReactElement {
  const standardRules = useSetting(overlayRulesSetting);
  const { extract = {}, overlay } = options;
  const change = (changes: ImportOptions): void => onChange({ ...options, ...changes });
  const extractAs = (option: string, value: string | undefined): void => {
    const { [option]: _, ...others } = extract;
    change({ extract: value === undefined ? others : { ...others, [option]: value } });
  };
  const implied = extractOptions.flatMap(
    ({ option, choices }) => choices.find(({ value }) => value === extract[option])?.source ?? [],
  );
  const matching = options.match !== NO_MATCHING;
  return (
    <Stack spacing={1}>
      <Box sx={{ display: 'grid', gap: 2, gridTemplateColumns: 'repeat(3, minmax(0, 320px))' }}>
        <MatchRulePicker value={options.match} onChange={(match) => change({ match })} />
        <Choice
          label="When a record matches"
          disabled={!matching}
          value={options.onMatch ?? 'replace'}
          labels={ON_MATCH}
          onChange={(onMatch) => change({ onMatch })}
        />
        <Choice
          label="When it does not"
          value={options.noMatch ?? 'add'}
          labels={NO_MATCH}
          onChange={(noMatch) => change({ noMatch })}
        />
        {extractOptions.map(({ option, label, choices }) => (
          <Choice
            key={option}
            label={label}
            value={extract[option] ?? ''}
            labels={{
              '': 'Leave such fields in the records',
              ...Object.fromEntries(choices.map((choice) => [choice.value, choice.label])),
            }}
            onChange={(value) => extractAs(option, value)}
          />
        ))}
        <Choice
          label="The files come from"
          value={options.source ?? implied[0] ?? ''}
          labels={{ ...(implied.length === 0 && { '': 'A vendor, or another system' }), ...SOURCES }}
          onChange={(source) => change({ source })}
        />
        <RecipePicker
          label="First run the recipe"
          value={options.recipe}
          onChange={(recipe) => change({ recipe })}
          sx={{}}
        />
      </Box>
      <FormControlLabel
        label="Use other overlay rules than those in Settings"
        disabled={!matching}
        control={
          <Checkbox
            checked={overlay !== undefined}
            onChange={(_, own) => change({ overlay: own ? standardRules : undefined })}
          />
        }
      />
      {overlay && <OverlayRulesEditor rules={overlay} onChange={(rules) => change({ overlay: rules })} />}
    </Stack>
  );
}
