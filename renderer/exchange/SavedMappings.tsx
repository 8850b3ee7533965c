import { Autocomplete, Button, Stack, TextField } from '@mui/material';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { attempt } from '#renderer/shell/notices.ts';
import { changeSetting, useSetting } from '#renderer/shell/settings.ts';
import { sheetMappingsSetting } from '#shared/exchange/sheet/roles.ts';

interface Props {
  /** The role of each column, by its heading. */
  columns: Record<string, string>;
  /** Whether the user has chosen any of them. */
  changed: boolean;
  onApply(columns: Record<string, string>): void;
}

/** Saves a mapping under a name. One saved for the same headings is applied by itself. */
export function SavedMappings({ columns, changed, onApply }: Props): ReactElement {
  const saved = useSetting(sheetMappingsSetting);
  const [typed, setTyped] = useState('');
  const name = typed.trim();
  const headings = (of: Record<string, string>): string => Object.keys(of).sort().join('\t');
  const fitting = saved.findLast((mapping) => headings(mapping.columns) === headings(columns));
  const offered = useRef(false);
  useEffect(() => {
    if (!fitting || changed || offered.current) return;
    offered.current = true;
    setTyped(fitting.name);
    onApply(fitting.columns);
  }, [fitting, changed, onApply]);

  const others = saved.filter((mapping) => mapping.name !== name);
  const save = (): Promise<void> =>
    changeSetting(
      sheetMappingsSetting,
      [...others, { name, columns }],
      `Saved the mapping “${name}”. It will be used for files with these headings.`,
    );
  const forget = (): Promise<void> => changeSetting(sheetMappingsSetting, others, `Forgot the mapping “${name}”.`);
  return (
    <Stack direction="row" spacing={1}>
      <Autocomplete
        freeSolo
        disableClearable
        forcePopupIcon={saved.length > 0}
        options={saved.map((mapping) => mapping.name)}
        inputValue={typed}
        onInputChange={(_, text, reason) => reason !== 'reset' && setTyped(text)}
        onChange={(_, chosen, reason) => {
          const mapping = saved.find((each) => each.name === chosen);
          if (reason === 'selectOption' && mapping) onApply(mapping.columns);
        }}
        sx={{ width: 200 }}
        renderInput={(params) => <TextField {...params} label="Mapping name" />}
      />
      <WorkButton disabled={name === ''} work={save}>
        Save mapping
      </WorkButton>
      {others.length < saved.length && <Button onClick={() => attempt(forget)}>Forget</Button>}
    </Stack>
  );
}
