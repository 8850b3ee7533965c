import UpIcon from '@mui/icons-material/ArrowUpward';
import CloseIcon from '@mui/icons-material/Close';
import { Button, IconButton, MenuItem, Stack, TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { FIELD_ACTIONS, type FieldAction, type OverlayRule, overlayRuleInput } from '#shared/staging/overlay-rules.ts';

interface Props {
  rules: OverlayRule[];
  onChange(rules: OverlayRule[]): void;
}

function tagsFrom(typed: string): string {
  return /^([\dx]{1,3}|ldr)$/i.test(typed) ? typed.toUpperCase() : typed;
}

export function OverlayRulesEditor({ rules, onChange }: Props): ReactElement {
  return (
    <Stack spacing={1.5} sx={{ alignItems: 'flex-start' }}>
      {rules.map((rule, at) => {
        const change = (changes: Partial<OverlayRule>): void => onChange(rules.with(at, { ...rule, ...changes }));
        const issues = overlayRuleInput.safeParse(rule).error?.issues ?? [];
        const complaint = (key: string): { error: boolean; helperText?: string } => {
          const helperText = issues.find(({ path }) => path[0] === key)?.message;
          return { error: helperText !== undefined, helperText };
        };
        return (
          <Stack
            key={at}
            role="group"
            aria-label={`Rule ${at + 1}`}
            direction="row"
            spacing={1}
            sx={{ alignItems: 'flex-start' }}
          >
            <TextField
              label="Tags"
              value={rule.tags}
              onChange={({ target }) => change({ tags: tagsFrom(target.value.trim()) })}
              {...complaint('tags')}
              sx={{ width: 170 }}
            />
            <TextField
              label="Only with subfield"
              value={rule.subfield ?? ''}
              onChange={({ target }) => change({ subfield: target.value.replace(/[$‡\s]/g, '') || undefined })}
              {...complaint('subfield')}
              sx={{ width: 150 }}
            />
            <TextField
              select
              label="Action"
              value={rule.action}
              onChange={({ target }) => change({ action: target.value as FieldAction })}
              sx={{ width: 240 }}
            >
              {Object.entries(FIELD_ACTIONS).map(([action, label]) => (
                <MenuItem key={action} value={action}>
                  {label}
                </MenuItem>
              ))}
            </TextField>
            <IconButton
              aria-label="Move up"
              disabled={at === 0}
              onClick={() => onChange(rules.toSpliced(at, 1).toSpliced(at - 1, 0, rule))}
            >
              <UpIcon fontSize="small" />
            </IconButton>
            <IconButton aria-label="Remove" onClick={() => onChange(rules.toSpliced(at, 1))}>
              <CloseIcon fontSize="small" />
            </IconButton>
          </Stack>
        );
      })}
      <Button onClick={() => onChange([...rules, { tags: '', action: 'add' }])}>Add a rule</Button>
    </Stack>
  );
}
