import RemoveIcon from '@mui/icons-material/RemoveCircleOutlineOutlined';
import { Autocomplete, IconButton, MenuItem, Stack, TextField } from '@mui/material';
import { type KeyboardEvent, type ReactElement, useEffect, useRef } from 'react';
import type { SearchField } from '#shared/api/search.ts';
import { LANGUAGES } from '#shared/marc/codes.ts';
import type { AdvancedRow } from '#shared/search/advanced.ts';

export interface FormRow extends AdvancedRow {
  key: number;
  /** What was typed for a MARC tag, while that is the chosen field. */
  tag?: string;
}

interface Props {
  row: FormRow;
  number: number;
  fields: SearchField[];
  focused: boolean;
  onChange(changes: Partial<FormRow>): void;
  onRemove?(): void;
  onEnter(): void;
}

const BY_TAG: SearchField = { name: '', label: 'MARC tag', type: 'text' };
const TAG = /^(\d[\dx]{2})\s*\$?([a-z\d]*)$/i;
const MATCHES = { all: 'All of these', any: 'Any of these', phrase: 'As a phrase' };

function prefixOfTag(text: string): string {
  const [, tag = '', codes] = TAG.exec(text.trim()) ?? [];
  return codes ? `${tag}$${codes}` : tag;
}

export function AdvancedRowFields({ row, number, fields, focused, onChange, onRemove, onEnter }: Props): ReactElement {
  const words = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (focused) words.current?.focus();
  }, [focused]);
  const listed = row.tag === undefined ? fields.find(({ name }) => name === row.field) : BY_TAG;
  // The row may name a field of the type that was chosen before.
  const field = listed ?? { name: row.field, label: row.field, type: row.type };
  const choices =
    field.name === 'lang' ? LANGUAGES.current().map(({ code, name }) => ({ value: code, label: name })) : field.choices;
  const choose = (chosen: SearchField): void => {
    const keepsText = chosen.type === 'text' && row.type === 'text';
    onChange({
      field: chosen.name,
      type: chosen.type,
      tag: chosen === BY_TAG ? '' : undefined,
      text: keepsText ? row.text : '',
      until: '',
    });
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'Enter') onEnter();
  };
  const text = {
    inputRef: words,
    value: row.text,
    onKeyDown,
    onChange: ({ target }: { target: { value: string } }) => onChange({ text: target.value }),
  };
  return (
    <Stack
      role="group"
      aria-label={`Row ${number}`}
      direction="row"
      spacing={1}
      sx={{ alignItems: 'center', '.MuiInputBase-root': { bgcolor: 'background.paper' } }}
    >
      <TextField
        select
        label="Join"
        value={number === 1 && row.join === 'OR' ? 'AND' : row.join}
        sx={{ width: 88 }}
        onChange={({ target }) => onChange({ join: target.value as FormRow['join'] })}
      >
        <MenuItem value="AND">{number === 1 ? 'Find' : 'AND'}</MenuItem>
        {number > 1 && <MenuItem value="OR">OR</MenuItem>}
        <MenuItem value="NOT">NOT</MenuItem>
      </TextField>
      <Autocomplete
        disableClearable
        autoHighlight
        options={[...fields, BY_TAG, ...(listed ? [] : [field])]}
        value={field}
        getOptionKey={({ name }) => name}
        isOptionEqualToValue={(a, b) => a.name === b.name}
        onChange={(_, chosen) => choose(chosen)}
        renderInput={(params) => <TextField {...params} label="Field" />}
        sx={{ width: 230 }}
      />
      {row.tag !== undefined && (
        <TextField
          label="Tag"
          placeholder="245$c"
          value={row.tag}
          error={row.tag !== '' && row.field === ''}
          sx={{ width: 96 }}
          onChange={({ target }) => onChange({ tag: target.value, field: prefixOfTag(target.value) })}
        />
      )}
      {field.type === 'date' ? (
        <>
          <TextField {...text} label="From" placeholder="1990 or 2024-05-31" sx={{ flex: 1 }} />
          <TextField
            label="To"
            placeholder="1999 or 2024-12-31"
            value={row.until ?? ''}
            onKeyDown={onKeyDown}
            onChange={({ target }) => onChange({ until: target.value })}
            sx={{ flex: 1 }}
          />
        </>
      ) : choices ? (
        <Autocomplete
          autoHighlight
          options={choices}
          value={choices.find(({ value }) => value === row.text) ?? null}
          getOptionKey={({ value }) => value}
          isOptionEqualToValue={(a, b) => a.value === b.value}
          onChange={(_, choice) => onChange({ text: choice?.value ?? '' })}
          renderInput={(params) => <TextField {...params} inputRef={words} label="Value" />}
          sx={{ flex: 1 }}
        />
      ) : (
        <TextField {...text} label={field.type === 'code' ? 'Value' : 'Words'} sx={{ flex: 1 }} />
      )}
      {field.type === 'text' && (
        <TextField
          select
          label="Match"
          value={row.match}
          sx={{ width: 136 }}
          onChange={({ target }) => onChange({ match: target.value as FormRow['match'] })}
        >
          {Object.entries(MATCHES).map(([value, label]) => (
            <MenuItem key={value} value={value}>
              {label}
            </MenuItem>
          ))}
        </TextField>
      )}
      <IconButton aria-label={`Remove row ${number}`} disabled={!onRemove} onClick={onRemove}>
        <RemoveIcon fontSize="small" />
      </IconButton>
    </Stack>
  );
}
