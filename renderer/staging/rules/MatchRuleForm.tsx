import CloseIcon from '@mui/icons-material/Close';
import { Button, IconButton, MenuItem, Stack, TextField, Typography } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { KIND_LABELS } from '#shared/catalog/entry.ts';
import { type MatchCheck, type MatchRule, matchRuleInput, RULE_KINDS } from '#shared/staging/match-rule.ts';
import { NORMALIZATIONS, type Normalization } from '#shared/staging/normalizations.ts';

type Complaint = (...path: (string | number)[]) => { error: boolean; helperText?: string };

interface RowProps<Part> {
  label: string;
  part: Part;
  complaint: Complaint;
  onChange(part: Part): void;
  onRemove(): void;
  children?: ReactNode;
}

function PartRow<Part extends MatchCheck>({
  label,
  part,
  complaint,
  onChange,
  onRemove,
  children,
}: RowProps<Part>): ReactElement {
  return (
    <Stack role="group" aria-label={label} direction="row" spacing={1} sx={{ alignItems: 'flex-start' }}>
      <TextField
        label="Called"
        value={part.label ?? ''}
        onChange={({ target }) => onChange({ ...part, label: target.value || undefined })}
        {...complaint('label')}
        sx={{ width: 160 }}
      />
      <TextField
        label="Fields"
        placeholder="245ab"
        value={part.spec}
        onChange={({ target }) => onChange({ ...part, spec: target.value })}
        {...complaint('spec')}
        sx={{ width: 180 }}
      />
      <TextField
        select
        label="Compared as"
        value={part.normalization}
        onChange={({ target }) => onChange({ ...part, normalization: target.value as Normalization })}
        sx={{ width: 290 }}
      >
        {Object.entries(NORMALIZATIONS).map(([name, normalization]) => (
          <MenuItem key={name} value={name}>
            {normalization.label}
          </MenuItem>
        ))}
      </TextField>
      {children}
      <IconButton aria-label="Remove" onClick={onRemove}>
        <CloseIcon fontSize="small" />
      </IconButton>
    </Stack>
  );
}

function numberFrom(typed: string): number {
  return Number(typed.replace(/\D/g, '').slice(0, 6));
}

export function MatchRuleForm({ rule, onChange }: { rule: MatchRule; onChange(rule: MatchRule): void }): ReactElement {
  const { points, checks } = rule;
  const issues = matchRuleInput.safeParse(rule).error?.issues ?? [];
  const complaint: Complaint = (...path) => {
    const helperText = issues.find((issue) => issue.path.join() === path.join())?.message;
    return { error: helperText !== undefined, helperText };
  };
  const blank = { spec: '', normalization: 'words' } as const;
  return (
    <Stack spacing={1.5} sx={{ alignItems: 'flex-start' }}>
      <Stack direction="row" spacing={1}>
        <TextField
          autoFocus
          label="Name"
          value={rule.name}
          onChange={({ target }) => onChange({ ...rule, name: target.value })}
          {...complaint('name')}
          sx={{ width: 348 }}
        />
        <TextField
          select
          label="For"
          value={rule.kind}
          onChange={({ target }) => onChange({ ...rule, kind: target.value as MatchRule['kind'] })}
          sx={{ width: 290 }}
        >
          {RULE_KINDS.map((kind) => (
            <MenuItem key={kind} value={kind}>
              {KIND_LABELS[kind].many}
            </MenuItem>
          ))}
        </TextField>
      </Stack>
      <Typography variant="h3">Match points</Typography>
      <Typography variant="body2" color={points.length > 0 ? 'textSecondary' : 'error'}>
        Each point on which two records have a value in common adds its score. They match at the threshold.
      </Typography>
      {points.map((point, at) => (
        <PartRow
          key={at}
          label={`Match point ${at + 1}`}
          part={point}
          complaint={(key) => complaint('points', at, key)}
          onChange={(changed) => onChange({ ...rule, points: points.with(at, changed) })}
          onRemove={() => onChange({ ...rule, points: points.toSpliced(at, 1) })}
        >
          <TextField
            label="Score"
            value={point.score || ''}
            onChange={({ target }) =>
              onChange({ ...rule, points: points.with(at, { ...point, score: numberFrom(target.value) }) })
            }
            {...complaint('points', at, 'score')}
            sx={{ width: 90 }}
          />
        </PartRow>
      ))}
      <Button onClick={() => onChange({ ...rule, points: [...points, { ...blank, score: 50 }] })}>
        Add a match point
      </Button>
      <TextField
        label="Threshold"
        value={rule.threshold || ''}
        onChange={({ target }) => onChange({ ...rule, threshold: numberFrom(target.value) })}
        {...complaint('threshold')}
        sx={{ width: 348 }}
      />
      <Typography variant="h3">Checks</Typography>
      <Typography variant="body2" color="textSecondary">
        A match goes to review unless the two records agree on every check.
      </Typography>
      {checks.map((check, at) => (
        <PartRow
          key={at}
          label={`Check ${at + 1}`}
          part={check}
          complaint={(key) => complaint('checks', at, key)}
          onChange={(changed) => onChange({ ...rule, checks: checks.with(at, changed) })}
          onRemove={() => onChange({ ...rule, checks: checks.toSpliced(at, 1) })}
        />
      ))}
      <Button onClick={() => onChange({ ...rule, checks: [...checks, blank] })}>Add a check</Button>
    </Stack>
  );
}
