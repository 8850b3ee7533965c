import {
  Box,
  Button,
  Checkbox,
  FormControlLabel,
  MenuItem,
  Stack,
  Tab,
  Tabs,
  TextField,
  Typography,
} from '@mui/material';
import { type ReactElement, useState } from 'react';
import { SettingField } from '#renderer/parts/SettingField.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { attempt, notify } from '#renderer/shell/notices.ts';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { copiesApi } from '#shared/api/copies.ts';
import { COPY_MAPPINGS, type CopyMapping, copyMapping } from '#shared/copies/mapping.ts';
import {
  barcodeCheckSetting,
  copyMappingsSetting,
  firstBarcodeSetting,
  withOwnMappings,
} from '#shared/copies/settings.ts';
import { CodeList } from './CodeList.tsx';
import { MappingEditor, mappingFault } from './MappingEditor.tsx';

const PARTS: [label: string, draw: (label: string) => ReactElement][] = [
  ['Libraries', (label) => <CodeList list="library" label={label} />],
  ['Locations', (label) => <CodeList list="location" label={label} />],
  ['Item types', (label) => <CodeList list="itemType" label={label} />],
  ['Barcodes', () => <Barcodes />],
  ['Copy fields at import', () => <Mappings />],
];

export function CopySettings(): ReactElement {
  const [at, setAt] = useState(0);
  const [label = '', draw] = PARTS[at] ?? [];
  return (
    <Box sx={{ maxWidth: 680, mt: -1.5 }}>
      <Tabs value={at} onChange={(_, next) => setAt(next)} aria-label="Settings for copies" sx={{ mb: 2.5 }}>
        {PARTS.map(([name]) => (
          <Tab key={name} label={name} />
        ))}
      </Tabs>
      <Box key={label}>{draw?.(label)}</Box>
    </Box>
  );
}

function Barcodes(): ReactElement {
  const check = useSetting(barcodeCheckSetting);
  const next = useApi(copiesApi.freeBarcodes, { count: 3 }).data;
  return (
    <Stack spacing={2}>
      <SettingField setting={firstBarcodeSetting} label="First barcode" />
      <FormControlLabel
        label="The last digit is a check digit (mod 10, as on 14-digit Codabar labels)"
        control={
          <Checkbox
            checked={check === 'mod10'}
            onChange={(_, on) => attempt(() => saveSetting(barcodeCheckSetting, on ? 'mod10' : 'none'))}
          />
        }
      />
      <Typography color="textSecondary">The next free barcodes are {next?.join(', ')}.</Typography>
    </Stack>
  );
}

function Mappings(): ReactElement {
  const own = useSetting(copyMappingsSetting);
  const mappings = withOwnMappings(own);
  const [ils, setIls] = useState('koha');
  const [edits, setEdits] = useState<Record<string, CopyMapping | undefined>>({});
  const edit = edits[ils];
  const preset = COPY_MAPPINGS.find((mapping) => mapping.ils === ils);
  const shown = edit ?? copyMapping(ils, mappings);
  const save = async (): Promise<void> => {
    const others = own.filter((mapping) => mapping.ils !== ils);
    await saveSetting(copyMappingsSetting, shown === preset ? others : [...others, shown]);
    setEdits({ ...edits, [ils]: undefined });
    notify({ message: `Saved the mapping for ${shown.name}. It applies to imports from now on.` });
  };
  return (
    <Stack spacing={2}>
      <Stack direction="row" spacing={1}>
        <TextField select label="System" value={ils} sx={{ flex: 1 }} onChange={({ target }) => setIls(target.value)}>
          {mappings.map((mapping) => (
            <MenuItem key={mapping.ils} value={mapping.ils}>
              {mapping.name}
            </MenuItem>
          ))}
        </TextField>
        <Button disabled={!preset || shown === preset} onClick={() => setEdits({ ...edits, [ils]: preset })}>
          Back to the preset
        </Button>
        <WorkButton variant="contained" disabled={!edit || mappingFault(edit) !== undefined} work={save}>
          Save
        </WorkButton>
      </Stack>
      <Typography color="textSecondary">
        Subfields that are not listed are kept, and go back out to the same system.
      </Typography>
      <MappingEditor mapping={shown} onChange={(mapping) => setEdits({ ...edits, [ils]: mapping })} />
    </Stack>
  );
}
