import { MenuItem, TextField, type TextFieldProps } from '@mui/material';
import type { ReactElement } from 'react';
import { useSetting } from '#renderer/shell/settings.ts';
import { BY_IDENTIFIERS, findNamed, NO_MATCHING } from '#shared/staging/options.ts';
import { matchRulesSetting } from '#shared/staging/settings.ts';

interface Props extends Pick<TextFieldProps, 'sx'> {
  value: string | undefined;
  onChange(match: string | undefined): void;
  /** For finding duplicates: only the rules that compare bibliographic records. */
  forDuplicates?: boolean;
}

export function MatchRulePicker({ value = BY_IDENTIFIERS, onChange, forDuplicates, sx }: Props): ReactElement {
  const rules = useSetting(matchRulesSetting).filter(({ kind }) => !forDuplicates || kind === 'bib');
  const own = findNamed(rules, value);
  const lost = !own && value !== BY_IDENTIFIERS && value !== NO_MATCHING;
  return (
    <TextField
      select
      label="Match by"
      value={own?.name ?? value}
      onChange={({ target }) => onChange(target.value === BY_IDENTIFIERS ? undefined : target.value)}
      error={lost}
      helperText={lost && 'This rule was renamed or deleted.'}
      sx={sx}
    >
      <MenuItem value={BY_IDENTIFIERS}>Identifiers (standard)</MenuItem>
      {[...rules.map(({ name }) => name), ...(lost ? [value] : [])].map((name) => (
        <MenuItem key={name} value={name}>
          {name}
        </MenuItem>
      ))}
      {!forDuplicates && <MenuItem value={NO_MATCHING}>Nothing: every record is new</MenuItem>}
    </TextField>
  );
}
