import { Alert, Box, Button, Dialog, DialogActions, DialogContent, DialogTitle, TextField } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { saveSetting, useSetting } from '#renderer/shell/settings.ts';
import { type LabelSheet, labelSheetInput, labelSheetsSetting } from '#shared/copies/labels/sheets.ts';

const MEASURES = {
  width: 'Label width',
  height: 'Label height',
  columns: 'Columns',
  rows: 'Rows',
  columnGap: 'Gap between columns',
  rowGap: 'Gap between rows',
  left: 'Left margin',
  top: 'Top margin',
  pageWidth: 'Page width',
  pageHeight: 'Page height',
} as const;
type Measure = keyof typeof MEASURES;
const NAMES = Object.keys(MEASURES) as Measure[];

/** `25.4`, `25,4` and `1 in` are all 25.4 mm. */
function millimetres(text: string): number {
  const [, number, inches] = /^\s*(\d*[.,]?\d+)\s*(?:mm|(in|"))?\s*$/i.exec(text) ?? [];
  return Math.round(Number(number?.replace(',', '.')) * (inches ? 25_400 : 1000)) / 1000;
}

/** Edits one of the user's own sheets, or makes one from a shipped sheet. */
export function SheetDialog({ from, onClose }: { from: LabelSheet; onClose(chosen?: string): void }): ReactElement {
  const own = useSetting(labelSheetsSetting);
  const isOwn = own.some(({ id }) => id === from.id);
  const [id] = useState(() => (isOwn ? from.id : crypto.randomUUID()));
  const [name, setName] = useState(isOwn ? from.name : 'Our labels');
  const [texts, setTexts] = useState(() =>
    Object.fromEntries(NAMES.map((measure) => [measure, String(from[measure])])),
  );
  const parsed = labelSheetInput.safeParse({
    id,
    name,
    ...Object.fromEntries(NAMES.map((measure) => [measure, millimetres(texts[measure] ?? '')])),
  });
  const store = async (sheet: LabelSheet | undefined): Promise<void> => {
    await saveSetting(labelSheetsSetting, [...own.filter((other) => other.id !== id), ...(sheet ? [sheet] : [])]);
    onClose(sheet?.id);
  };
  return (
    <Dialog open onClose={() => onClose()} fullWidth maxWidth="xs">
      <DialogTitle>Your own labels</DialogTitle>
      <DialogContent>
        <Box sx={{ display: 'grid', gridTemplateColumns: '1fr 1fr', gap: 1.5, py: 1 }}>
          <TextField
            label="Name"
            autoFocus
            value={name}
            helperText="Measures are in millimetres, or write “1.5 in”. For a roll, the page is one label."
            sx={{ gridColumn: 'span 2' }}
            onChange={({ target }) => setName(target.value)}
          />
          {NAMES.map((measure) => (
            <TextField
              key={measure}
              label={MEASURES[measure]}
              value={texts[measure]}
              error={parsed.error?.issues[0]?.path[0] === measure}
              onChange={({ target }) => setTexts({ ...texts, [measure]: target.value })}
            />
          ))}
        </Box>
        {parsed.error && <Alert severity="warning">{parsed.error.issues[0]?.message}</Alert>}
      </DialogContent>
      <DialogActions>
        {isOwn && (
          <WorkButton work={() => store(undefined)} sx={{ mr: 'auto' }}>
            Remove
          </WorkButton>
        )}
        <Button onClick={() => onClose()}>Cancel</Button>
        <WorkButton variant="contained" disabled={!parsed.success} work={() => store(parsed.data)}>
          Save
        </WorkButton>
      </DialogActions>
    </Dialog>
  );
}
