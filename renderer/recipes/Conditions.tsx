import RemoveIcon from '@mui/icons-material/Close';
import { Box, IconButton, Stack, ToggleButton, Tooltip } from '@mui/material';
import type { ReactElement } from 'react';
import { takesText } from '#shared/recipes/condition.ts';
import type { FieldCondition, RecordCondition } from '#shared/recipes/recipe.ts';
import { type Input, TEST_LABELS } from './forms.ts';
import { StepInput } from './StepInput.tsx';

interface Props<Condition> {
  /** The key of the list in its step. */
  list: 'if' | 'where';
  conditions: Condition[];
  /** The path of the input that is at fault. */
  faultKey: string | undefined;
  onChange(conditions: Condition[]): void;
}

const SUBJECTS: Record<Props<unknown>['list'], Input> = {
  if: { type: 'text', key: 'fields', label: 'If the record’s', span: 4, example: '040$a' },
  where: { type: 'text', key: 'subfields', label: 'Where subfield', span: 4, whenEmpty: 'any' },
};
const TEST: Input = { type: 'choice', key: 'test', label: 'Test', span: 4, options: TEST_LABELS };
const TEXT: Input = { type: 'text', key: 'text', label: 'Compared with', span: 4 };

export function Conditions<Condition extends RecordCondition | FieldCondition>({
  list,
  conditions,
  faultKey,
  onChange,
}: Props<Condition>): ReactElement[] {
  return conditions.map((condition, at) => {
    const change = (changes: object): void => onChange(conditions.with(at, { ...condition, ...changes }));
    const compares = takesText(condition.test);
    const name = `${list === 'if' ? 'Record' : 'Field'} condition ${at + 1}`;
    return (
      <Stack key={at} role="group" aria-label={name} direction="row" spacing={0.5} sx={{ alignItems: 'center' }}>
        <Box sx={{ flex: 1, minWidth: 0, display: 'grid', gridTemplateColumns: 'repeat(12, 1fr)', gap: 1 }}>
          {[SUBJECTS[list], TEST, ...(compares ? [TEXT] : [])].map((input) => (
            <StepInput
              key={input.key}
              input={input}
              value={condition[input.key as keyof Condition]}
              invalid={faultKey === `${list}.${at}.${input.key}`}
              onChange={(value) => change({ [input.key]: value })}
            />
          ))}
        </Box>
        <Tooltip title="Match case">
          <ToggleButton
            size="small"
            value="matchCase"
            selected={condition.matchCase}
            onChange={() => change({ matchCase: !condition.matchCase })}
            sx={{ px: 0.5, py: 0.25, color: 'text.secondary', visibility: compares ? 'visible' : 'hidden' }}
          >
            Aa
          </ToggleButton>
        </Tooltip>
        <IconButton aria-label="Remove the condition" onClick={() => onChange(conditions.toSpliced(at, 1))}>
          <RemoveIcon fontSize="small" />
        </IconButton>
      </Stack>
    );
  });
}
