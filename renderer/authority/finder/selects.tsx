import { MenuItem, TextField, type TextFieldProps } from '@mui/material';
import type { ReactElement } from 'react';
import { RELATION_LABELS, type Relation } from '#shared/authority/authority.ts';
import { type HeadingType, TYPE_LABELS } from '#shared/authority/heading.ts';
import { THESAURI, thesaurusLabel } from '#shared/authority/thesaurus.ts';

export const ANY = 'any';

interface Props<Value> {
  value: Value;
  onChange(value: Value): void;
  /** Offers `ANY` too. */
  orAny?: boolean;
  sx?: TextFieldProps['sx'];
}

function Select<Value extends string>(
  props: Props<Value> & { label: string; options: [value: string, label: string][] },
): ReactElement {
  const { label, options, value, onChange, orAny, sx } = props;
  return (
    <TextField
      select
      fullWidth
      label={label}
      value={value}
      onChange={({ target }) => onChange(target.value as Value)}
      sx={sx}
    >
      {orAny && <MenuItem value={ANY}>Any {label.toLowerCase()}</MenuItem>}
      {[...new Map(options)].map(([option, text]) => (
        <MenuItem key={option} value={option}>
          {text}
        </MenuItem>
      ))}
    </TextField>
  );
}

export function TypeSelect<Value extends HeadingType | typeof ANY>({
  types,
  ...props
}: Props<Value> & { types: HeadingType[] }): ReactElement {
  return <Select {...props} label="Type" options={types.map((type) => [type, TYPE_LABELS[type]])} />;
}

/** `own` is the heading's thesaurus, which may be none of the usual ones. */
export function ThesaurusSelect({ own, ...props }: Props<string> & { own: string }): ReactElement {
  const codes = [own, ...THESAURI.map(({ code }) => code)].filter(Boolean);
  return <Select {...props} label="Thesaurus" options={codes.map((code) => [code, thesaurusLabel(code)])} />;
}

export function RelationSelect(props: Props<Relation>): ReactElement {
  return <Select {...props} label="Relation" options={Object.entries(RELATION_LABELS)} />;
}
