import AddIcon from '@mui/icons-material/Add';
import RemoveIcon from '@mui/icons-material/Close';
import {
  Autocomplete,
  Button,
  Checkbox,
  FormControlLabel,
  IconButton,
  Stack,
  TextField,
  type TextFieldProps,
} from '@mui/material';
import type { ReactElement } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { authorityApi, type FoundAuthority } from '#shared/api/authority.ts';
import type { AuthorityForm, SeeAlso } from '#shared/authority/form.ts';
import { type HeadingType, isName, type MarcSchema, type Use } from '#shared/authority/heading.ts';
import { RelationSelect, ThesaurusSelect, TypeSelect } from './selects.tsx';

interface Props {
  schema: MarcSchema;
  use: Use;
  types: HeadingType[];
  form: AuthorityForm;
  onChange(form: AuthorityForm): void;
}

export function AuthorityFields({ schema, use, types, form, onChange }: Props): ReactElement {
  const set = (changes: Partial<AuthorityForm>): void => onChange({ ...form, ...changes });
  const text = (name: 'heading' | 'variants' | 'note' | 'source' | 'found'): TextFieldProps => ({
    value: form[name],
    onChange: ({ target }) => set({ [name]: target.value }),
    slotProps: { htmlInput: { dir: 'auto' } },
  });
  const named = isName(form.type);
  const addSeeAlso = (): void =>
    set({ seeAlso: [...form.seeAlso, { relation: named ? 'related' : 'broader', text: '' }] });
  return (
    <Stack spacing={1.5} sx={{ p: 1.5 }}>
      <TextField autoFocus required label="Heading" {...text('heading')} />
      <Stack direction="row" spacing={1}>
        <TypeSelect types={[form.type, ...types]} value={form.type} onChange={(type) => set({ type })} />
        {!named && use !== 'name' && use !== 'series' && (
          <ThesaurusSelect
            own={form.thesaurus}
            value={form.thesaurus || (schema === 'marc21' ? 'local' : '')}
            onChange={(thesaurus) => set({ thesaurus })}
          />
        )}
      </Stack>
      <TextField multiline minRows={2} label="Variants, one a line" {...text('variants')} />
      {form.seeAlso.map((row, at) => (
        <SeeAlsoRow
          key={at}
          number={at + 1}
          schema={schema}
          thesaurus={named ? '' : form.thesaurus}
          row={row}
          onChange={(changed) =>
            set({ seeAlso: changed ? form.seeAlso.with(at, changed) : form.seeAlso.toSpliced(at, 1) })
          }
        />
      ))}
      <Button startIcon={<AddIcon />} onClick={addSeeAlso} sx={{ alignSelf: 'start', '&&': { mt: 0.5 } }}>
        Add a see-also term
      </Button>
      <TextField multiline label="Source" {...text('source')} />
      <TextField multiline label="Found there as" {...text('found')} />
      <TextField multiline label={named ? 'Note' : 'Scope note'} {...text('note')} />
      <FormControlLabel
        label="Provisional: not fully established yet"
        control={
          <Checkbox checked={form.provisional} onChange={({ target }) => set({ provisional: target.checked })} />
        }
        sx={{ '&&': { mt: 0.5, ml: -1 } }}
      />
    </Stack>
  );
}

interface RowProps {
  number: number;
  schema: MarcSchema;
  thesaurus: string;
  row: SeeAlso;
  /** Undefined removes the row. */
  onChange(row: SeeAlso | undefined): void;
}

function SeeAlsoRow({ number, schema, thesaurus, row, onChange }: RowProps): ReactElement {
  const found = useApi(
    authorityApi.find,
    { text: row.text.slice(0, 1000), schema, thesaurus, limit: 8 },
    { keepPrevious: true },
  ).data;
  return (
    <Stack direction="row" spacing={0.5} sx={{ alignItems: 'center' }}>
      <Autocomplete<FoundAuthority, false, true, true>
        freeSolo
        disableClearable
        fullWidth
        options={found ?? []}
        filterOptions={(options) => options}
        getOptionKey={(option) => (typeof option === 'string' ? option : option.id)}
        getOptionLabel={(option) => (typeof option === 'string' ? option : option.heading)}
        inputValue={row.text}
        onInputChange={(_, text, reason) => reason === 'input' && onChange({ relation: row.relation, text })}
        onChange={(_, option) =>
          typeof option !== 'string' && onChange({ ...row, text: option.heading, target: option.entry })
        }
        renderInput={(params) => <TextField {...params} autoFocus={row.text === ''} label={`See also ${number}`} />}
      />
      <RelationSelect
        value={row.relation}
        onChange={(relation) => onChange({ ...row, relation })}
        sx={{ width: 140, flexShrink: 0 }}
      />
      <IconButton aria-label={`Remove see-also ${number}`} onClick={() => onChange(undefined)}>
        <RemoveIcon fontSize="small" />
      </IconButton>
    </Stack>
  );
}
