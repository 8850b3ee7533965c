import { TextField } from '@mui/material';
import { memo, type ReactElement } from 'react';
import { LanguageInput } from '#renderer/multilang/LanguageInput.tsx';
import type { Part } from '#shared/marc/simple/form.ts';

interface Props {
  part: Part;
  /** Tells the rows of a group apart for a screen reader. */
  number?: number;
  value: string;
  onChange(id: string, value: string): void;
}

/** One value of the form: a text box, or a pick list that also shows a value which is not among its own. */
export const PartInput = memo(function PartInput({ part, number, value, onChange }: Props): ReactElement {
  if (part.language) {
    const pick = (code: string): void => onChange(part.id, code);
    return (
      <LanguageInput label={part.label} number={number} value={value} marc={part.language === 'marc'} onChange={pick} />
    );
  }
  const options = part.options?.();
  const named = number ? { 'aria-label': `${part.label} ${number}` } : {};
  return (
    <TextField
      label={part.label}
      placeholder={part.prompt ?? (part.hint && `Such as: ${part.hint}`)}
      value={value}
      select={options !== undefined}
      multiline={part.multiline}
      maxRows={part.multiline ? 8 : undefined}
      autoComplete="off"
      onChange={({ target }) => onChange(part.id, target.value)}
      slotProps={{
        select: { native: true },
        inputLabel: options ? { shrink: true } : {},
        htmlInput: { dir: options ? undefined : 'auto', spellCheck: part.multiline === true, ...named },
      }}
      sx={{
        flex: part.fixedWidth ? `0 1 ${part.fixedWidth}px` : `${part.width ?? 1} 1 0`,
        minWidth: options ? 128 : 96,
      }}
    >
      {options && !options.some((option) => option.value === value) && (
        <option value={value}>{value || 'Not stated'}</option>
      )}
      {options?.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </TextField>
  );
});
