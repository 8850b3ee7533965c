import { TextField } from '@mui/material';
import type { ReactElement } from 'react';
import { useSetting } from '#renderer/shell/settings.ts';
import { baseLanguage, type Language, languageKey, languageLabel } from '#shared/multilang/languages.ts';
import { languagesSetting } from '#shared/multilang/settings.ts';

interface Props {
  label: string;
  /** Tells the rows of a field apart for a screen reader. */
  number?: number;
  value: string;
  /** For a subfield that takes only MARC codes, which have no regional variants. */
  marc?: boolean;
  onChange(code: string): void;
}

function inMarcCodes(list: readonly Language[]): Language[] {
  const codes = new Set(list.flatMap(({ code }) => baseLanguage(code) ?? []));
  return [...codes].map((code) => ({ code, label: languageLabel(code, list) }));
}

/** The language of a value, from the library's list. One that a record came with is kept, whether or not it is listed. */
export function LanguageInput({ label, number, value, marc, onChange }: Props): ReactElement {
  const list = useSetting(languagesSetting);
  const offered = (marc ? inMarcCodes(list) : list).toSorted((a, b) => a.label.localeCompare(b.label));
  const shown = offered.find(({ code }) => languageKey(code) === languageKey(value))?.code ?? value;
  const unlisted = shown !== '' && !offered.some(({ code }) => code === shown);
  return (
    <TextField
      select
      label={label}
      value={shown}
      onChange={({ target }) => onChange(target.value)}
      slotProps={{
        select: { native: true },
        inputLabel: { shrink: true },
        htmlInput: number ? { 'aria-label': `${label} ${number}` } : {},
      }}
      sx={{ flex: '0 1 190px', minWidth: 128 }}
    >
      <option value="">Not stated</option>
      {unlisted && <option value={value}>{value === '*' ? 'Any' : languageLabel(value, list)}</option>}
      {offered.map(({ code, label: name }) => (
        <option key={code} value={code}>
          {name}
        </option>
      ))}
    </TextField>
  );
}
