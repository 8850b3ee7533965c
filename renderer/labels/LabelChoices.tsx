import {
  Button,
  Checkbox,
  FormControlLabel,
  ListSubheader,
  MenuItem,
  Stack,
  TextField,
  ToggleButton,
  ToggleButtonGroup,
} from '@mui/material';
import { type ReactElement, useState } from 'react';
import { SYMBOLOGIES, type Symbology } from '#shared/copies/labels/bars.ts';
import { labelsPerSheet, paperOf } from '#shared/copies/labels/sheets.ts';
import type { useLabelOptions } from './options.ts';
import { SheetDialog } from './SheetDialog.tsx';

interface Props extends ReturnType<typeof useLabelOptions> {
  start: number;
  onStart(start: number): void;
}

export function LabelChoices({ options, sheet, sheets, change, start, onStart }: Props): ReactElement {
  const [measuring, setMeasuring] = useState(false);
  const { what } = options;
  const chooseSheet = (id: string): void => change({ sheets: { ...options.sheets, [what]: id } });
  const size = labelsPerSheet(sheet);
  return (
    <>
      <ToggleButtonGroup
        exclusive
        fullWidth
        color="primary"
        aria-label="Kind of label"
        value={what}
        onChange={(_, next) => next && change({ what: next })}
        sx={{ '& :not(.Mui-selected)': { color: 'text.secondary' } }}
      >
        <ToggleButton value="spine">Spine</ToggleButton>
        <ToggleButton value="barcode">Barcode</ToggleButton>
        <ToggleButton value="both">Both</ToggleButton>
      </ToggleButtonGroup>
      <TextField select label="Sheet or roll" value={sheet.id} onChange={({ target }) => chooseSheet(target.value)}>
        {[...Map.groupBy(sheets, paperOf)].flatMap(([paper, group]) => [
          <ListSubheader key={paper} sx={{ lineHeight: 2 }}>
            {paper}
          </ListSubheader>,
          ...group.map((each) => (
            <MenuItem key={each.id} value={each.id}>
              {each.name}
              {paper !== 'Roll' && ` (${labelsPerSheet(each)})`}
            </MenuItem>
          )),
        ])}
      </TextField>
      <Stack direction="row" spacing={1}>
        {size > 1 && (
          <NumberField label="Start at label" value={Math.min(start, size)} min={1} max={size} onChange={onStart} />
        )}
        <Button onClick={() => setMeasuring(true)}>Own measures…</Button>
      </Stack>
      {what !== 'barcode' && (
        <Stack direction="row" spacing={1} sx={{ alignItems: 'start' }}>
          <NumberField
            label="Type size"
            value={options.points}
            min={6}
            max={36}
            onChange={(points) => change({ points })}
          />
          <FormControlLabel
            label="Bold"
            control={<Checkbox checked={options.bold} onChange={(_, bold) => change({ bold })} />}
          />
          <FormControlLabel
            label="Centred"
            control={<Checkbox checked={options.centred} onChange={(_, centred) => change({ centred })} />}
          />
        </Stack>
      )}
      {what !== 'spine' && (
        <Stack direction="row" spacing={1}>
          <TextField
            select
            label="Barcode type"
            value={options.symbology}
            sx={{ width: 120, flexShrink: 0 }}
            onChange={({ target }) => change({ symbology: target.value as Symbology })}
          >
            {Object.entries(SYMBOLOGIES).map(([symbology, name]) => (
              <MenuItem key={symbology} value={symbology}>
                {name}
              </MenuItem>
            ))}
          </TextField>
          <TextField
            label="Line above it"
            placeholder="The title"
            value={options.heading}
            slotProps={{ inputLabel: { shrink: true } }}
            onChange={({ target }) => change({ heading: target.value })}
          />
        </Stack>
      )}
      <Stack direction="row" spacing={1}>
        <NumberField
          label="Shift right, mm"
          value={options.shiftRight}
          min={-20}
          max={20}
          step={0.5}
          onChange={(shiftRight) => change({ shiftRight })}
        />
        <NumberField
          label="Shift down, mm"
          value={options.shiftDown}
          min={-20}
          max={20}
          step={0.5}
          onChange={(shiftDown) => change({ shiftDown })}
        />
      </Stack>
      {measuring && (
        <SheetDialog
          from={sheet}
          onClose={(id) => {
            setMeasuring(false);
            if (id) chooseSheet(id);
          }}
        />
      )}
    </>
  );
}

interface NumberProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  onChange(value: number): void;
}

/** What is typed stands while the field has the focus, and only a number in range is passed on. */
function NumberField({ label, value, min, max, step = 1, onChange }: NumberProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const fits = (text: string): boolean =>
    text !== '' && +text >= min && +text <= max && (step < 1 || Number.isInteger(+text));
  const wrong = typed !== undefined && !fits(typed);
  return (
    <TextField
      type="number"
      label={label}
      value={typed ?? value}
      error={wrong}
      helperText={wrong && `${min} to ${max}`}
      sx={{ flex: 1 }}
      slotProps={{ htmlInput: { min, max, step } }}
      onBlur={() => setTyped(undefined)}
      onChange={({ target }) => {
        setTyped(target.value);
        if (fits(target.value)) onChange(+target.value);
      }}
    />
  );
}
