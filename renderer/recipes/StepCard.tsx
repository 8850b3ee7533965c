import AddIcon from '@mui/icons-material/Add';
import DownIcon from '@mui/icons-material/ArrowDownward';
import UpIcon from '@mui/icons-material/ArrowUpward';
import CopyIcon from '@mui/icons-material/ContentCopy';
import RemoveIcon from '@mui/icons-material/DeleteOutlined';
import { Box, Button, Checkbox, IconButton, Paper, Stack, Tooltip, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { counted } from '#shared/catalog/count.ts';
import type { RecipeFault } from '#shared/recipes/compile.ts';
import { MAX_CONDITIONS, type Step } from '#shared/recipes/recipe.ts';
import { Conditions } from './Conditions.tsx';
import { STEP_FORMS, type StepForm } from './forms.ts';
import { StepInput } from './StepInput.tsx';

export type StepCommand = 'up' | 'down' | 'copy' | 'remove';

interface Props {
  step: Step;
  /** From 1. */
  number: number;
  fault: RecipeFault | undefined;
  /** How many records it changes in the preview, if there is one. */
  changes: number | undefined;
  /** A step that was just added takes the cursor. */
  fresh: boolean;
  onChange(step: Step): void;
  onCommand(command: StepCommand): void;
}

const COMMANDS = [
  ['up', 'Move up', UpIcon],
  ['down', 'Move down', DownIcon],
  ['copy', 'Duplicate', CopyIcon],
  ['remove', 'Remove', RemoveIcon],
] as const;
const COMPARISON = { test: 'contains', text: '', matchCase: false } as const;

export function StepCard({ step, number, fault, changes, fresh, onChange, onCommand }: Props): ReactElement {
  const form: StepForm = STEP_FORMS[step.do];
  const change = (changed: object): void => onChange({ ...step, ...changed });
  const where = 'where' in step ? step.where : undefined;
  return (
    <Paper component="li" variant="outlined" aria-label={`Step ${number}`} sx={{ px: 1.5, py: 0.5 }}>
      <Stack direction="row" sx={{ alignItems: 'center', ml: -1, mr: -0.5 }}>
        <Tooltip title="Use this step" describeChild>
          <Checkbox
            checked={!step.off}
            onChange={(_, on) => change({ off: !on })}
            slotProps={{ input: { 'aria-label': 'Use this step' } }}
          />
        </Tooltip>
        <Typography variant="h3" noWrap color={step.off ? 'textSecondary' : undefined} sx={{ flex: 1 }}>
          {number}. {form.label}
        </Typography>
        <Typography variant="body2" color="textSecondary" sx={{ px: 1, whiteSpace: 'nowrap' }}>
          {step.off ? 'Switched off' : changes !== undefined && counted(changes, 'record')}
        </Typography>
        {COMMANDS.map(([command, label, Icon]) => (
          <Tooltip key={command} title={label}>
            <IconButton onClick={() => onCommand(command)}>
              <Icon sx={{ fontSize: 17 }} />
            </IconButton>
          </Tooltip>
        ))}
      </Stack>
      {!step.off && (
        <Stack spacing={1.25} useFlexGap sx={{ pt: form.inputs.length > 0 ? 0.75 : 0 }}>
          {form.inputs.length > 0 && (
            <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(12, 1fr)', columnGap: 1, rowGap: 1.5 }}>
              {form.inputs.map((input, at) => (
                <StepInput
                  key={input.key}
                  input={input}
                  value={step[input.key as keyof Step]}
                  invalid={fault?.key === input.key}
                  autoFocus={fresh && at === 0}
                  onChange={(value) => change({ [input.key]: value })}
                />
              ))}
            </Box>
          )}
          {form.help && (
            <Typography variant="body2" color="textSecondary" sx={{ mt: -0.5 }}>
              {form.help}
            </Typography>
          )}
          {where && (
            <Conditions
              list="where"
              conditions={where}
              faultKey={fault?.key}
              onChange={(list) => change({ where: list })}
            />
          )}
          <Conditions list="if" conditions={step.if} faultKey={fault?.key} onChange={(list) => change({ if: list })} />
          {fault && (
            <Typography variant="body2" color="error" role="status">
              {fault.message}
            </Typography>
          )}
          <Stack direction="row" spacing={1} sx={{ mt: -1, ml: -0.5 }}>
            {where && (
              <Button
                startIcon={<AddIcon />}
                disabled={where.length >= MAX_CONDITIONS}
                onClick={() => change({ where: [...where, { subfields: '', ...COMPARISON }] })}
              >
                Only some fields
              </Button>
            )}
            <Button
              startIcon={<AddIcon />}
              disabled={step.if.length >= MAX_CONDITIONS}
              onClick={() => change({ if: [...step.if, { fields: '', ...COMPARISON }] })}
            >
              Only some records
            </Button>
          </Stack>
        </Stack>
      )}
    </Paper>
  );
}
