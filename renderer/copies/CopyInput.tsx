import { Autocomplete, MenuItem, TextField, type TextFieldProps, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { copiesApi } from '#shared/api/copies.ts';
import { SCHEME_LABELS, SCHEMES } from '#shared/copies/call-number.ts';
import { COPY_FIELDS, type CopyField } from '#shared/copies/fields.ts';
import { LIST_SETTINGS, type ListedCode, type ListName } from '#shared/copies/lists.ts';
import { fold } from '#shared/search/fold.ts';

interface Props extends Pick<TextFieldProps, 'sx' | 'autoFocus' | 'helperText' | 'error' | 'label'> {
  name: CopyField;
  value: string | undefined;
  /** What stands for the value while it is empty, such as an inherited one. */
  placeholder?: string | undefined;
  onChange(value: string): void;
}

const LIST_OF: Partial<Record<CopyField, ListName>> = {
  library: 'library',
  currentLibrary: 'library',
  location: 'location',
  currentLocation: 'location',
  itemType: 'itemType',
};

/** The control for one field of an item or holdings record. */
export function CopyInput({ name, value = '', onChange, ...rest }: Props): ReactElement {
  const list = LIST_OF[name];
  const props = { label: COPY_FIELDS[name].label, fullWidth: true, ...rest };
  if (list) return <CodeInput list={list} value={value} onChange={onChange} {...props} />;
  const shared = { ...props, value, onChange: ({ target }: { target: { value: string } }) => onChange(target.value) };
  if (name !== 'scheme') {
    const inputLabel = rest.placeholder ? { shrink: true } : {};
    // A scan must take the old barcode's place, and not be added to it.
    const onFocus: TextFieldProps['onFocus'] = ({ target }) => name === 'barcode' && target.select();
    return (
      <TextField
        {...shared}
        onFocus={onFocus}
        autoComplete="off"
        slotProps={{ inputLabel, htmlInput: { dir: 'auto' } }}
      />
    );
  }
  return (
    <TextField {...shared} select slotProps={{ inputLabel: { shrink: true }, select: { displayEmpty: true } }}>
      <MenuItem value="">Told from the number</MenuItem>
      {SCHEMES.map((scheme) => (
        <MenuItem key={scheme} value={scheme}>
          {SCHEME_LABELS[scheme]}
        </MenuItem>
      ))}
    </TextField>
  );
}

/** The user's list, and after it the codes that copies have besides. */
export function useCodes(list: ListName): ListedCode[] {
  const listed = useSetting(LIST_SETTINGS[list]);
  const inUse = useApi(copiesApi.codesInUse, {}).data?.[list] ?? [];
  const known = new Set(listed.map(({ code }) => code));
  return [...listed, ...inUse.filter(({ code }) => !known.has(code)).map(({ code }) => ({ code, name: '' }))];
}

function CodeInput({
  list,
  value = '',
  onChange,
  sx,
  ...props
}: Omit<Props, 'name'> & { list: ListName }): ReactElement {
  const codes = useCodes(list);
  const nameOf = (code: string): string | undefined => codes.find((listed) => listed.code === code)?.name;
  const matches = (code: string): boolean =>
    nameOf(value) !== undefined || fold(`${code} ${nameOf(code)}`).includes(fold(value));
  // A name that was typed in full stands for its code.
  const settle = (): void => {
    const named =
      value &&
      nameOf(value) === undefined &&
      codes.find(({ code, name }) => [code, name].map(fold).includes(fold(value.trim())));
    if (named) onChange(named.code);
  };
  return (
    <Autocomplete
      freeSolo
      disableClearable
      forcePopupIcon={codes.length > 0}
      sx={sx}
      options={codes.map(({ code }) => code)}
      value={value}
      inputValue={value}
      onInputChange={(_, text) => onChange(text)}
      onBlur={settle}
      filterOptions={(options) => options.filter(matches).slice(0, 200)}
      slotProps={{ popper: { placement: 'bottom-start', style: { minWidth: 240 } } }}
      renderOption={({ key, ...option }, code) => (
        <li key={key} {...option}>
          <bdi>{code}</bdi>
          <Typography component="bdi" color="textSecondary" sx={{ ml: 1 }}>
            {nameOf(code)}
          </Typography>
        </li>
      )}
      renderInput={(params) => (
        <TextField
          {...params}
          {...props}
          title={nameOf(value)}
          slotProps={{
            ...params.slotProps,
            inputLabel: { ...params.slotProps.inputLabel, ...(props.placeholder && { shrink: true }) },
          }}
        />
      )}
    />
  );
}
