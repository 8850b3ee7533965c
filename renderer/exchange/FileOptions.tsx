import CloseIcon from '@mui/icons-material/Close';
import {
  Alert,
  Box,
  Button,
  Checkbox,
  FormControlLabel,
  IconButton,
  MenuItem,
  Paper,
  Stack,
  TextField,
  Typography,
} from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { exchangeApi } from '#shared/api/exchange.ts';
import type { FileHandle } from '#shared/api/file.ts';
import { counted } from '#shared/catalog/count.ts';
import { isMarcSchema, SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import { ENCODINGS } from '#shared/exchange/encodings.ts';
import type { ReadOptions } from '#shared/exchange/options.ts';
import { describeContents, type FileSummary } from '#shared/exchange/summary.ts';
import { ConvertDialog } from './ConvertDialog.tsx';
import { EncodingPreviews } from './EncodingPreviews.tsx';
import { RecordPreview } from './RecordPreview.tsx';
import { SheetMapping } from './SheetMapping.tsx';

export interface FileOptionsProps {
  file: FileHandle;
  options: ReadOptions;
  onChange(options: ReadOptions): void;
  /** Gives the file a button that takes it off the list. */
  onRemove?(): void;
}

const DETECT = 'detect';

function Overrides({
  summary,
  options,
  onChange,
}: { summary: FileSummary } & Omit<FileOptionsProps, 'file'>): ReactElement {
  const { encoding, encodingGuessed, contents, sheet } = summary;
  const chosen = <Value extends string>(value: string): Value | undefined =>
    value === DETECT ? undefined : (value as Value);
  const found =
    encoding && !options.encoding ? `${ENCODINGS[encoding]}${encodingGuessed ? ', a guess' : ''}` : 'Detect it';
  return (
    <>
      {encoding && (
        <TextField
          select
          label="Encoding"
          value={options.encoding ?? DETECT}
          onChange={({ target }) => onChange({ ...options, encoding: chosen(target.value) })}
          sx={{ width: 270, flexShrink: 0 }}
        >
          <MenuItem value={DETECT} divider>
            {found}
          </MenuItem>
          {Object.entries(ENCODINGS).map(([name, label]) => (
            <MenuItem key={name} value={name}>
              {label}
            </MenuItem>
          ))}
        </TextField>
      )}
      {!sheet && contents.some(({ schema }) => isMarcSchema(schema)) && (
        <TextField
          select
          label="Schema"
          value={options.schema ?? DETECT}
          onChange={({ target }) => onChange({ ...options, schema: chosen(target.value) })}
          sx={{ width: 130, flexShrink: 0 }}
        >
          <MenuItem value={DETECT} divider>
            As detected
          </MenuItem>
          <MenuItem value="marc21">{SCHEMA_LABELS.marc21}</MenuItem>
          <MenuItem value="unimarc">{SCHEMA_LABELS.unimarc}</MenuItem>
        </TextField>
      )}
    </>
  );
}

/** What a file holds and how it will be read, for the user to see and correct before importing it. */
export function FileOptions({ file, options, onChange, onRemove }: FileOptionsProps): ReactElement {
  const { data: summary, error } = useApi(exchangeApi.inspect, { file, options }, { keepPrevious: true });
  const [previewing, setPreviewing] = useState(false);
  const [converting, setConverting] = useState(false);
  const line =
    summary && `${[summary.format, ...summary.packing.toReversed()].join(' in ')} · ${describeContents(summary)}`;
  const repair = (
    <FormControlLabel
      label="Repair doubly encoded text"
      control={
        <Checkbox
          checked={options.repairDoubleEncoding ?? false}
          onChange={(_, checked) => onChange({ ...options, repairDoubleEncoding: checked })}
          sx={{ py: 0.5 }}
        />
      }
    />
  );
  return (
    <Paper component="section" variant="outlined" aria-label={file.name} sx={{ p: 1.5 }}>
      <Stack spacing={1.5}>
        <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
          <Box sx={{ flex: 1, minWidth: 0 }}>
            <Typography variant="h3" component="h2" noWrap>
              <bdi>{file.name}</bdi>
            </Typography>
            {!error && (
              <Typography variant="body2" color="textSecondary">
                {line ?? 'Looking at the file…'}
              </Typography>
            )}
          </Box>
          {summary && <Overrides summary={summary} options={options} onChange={onChange} />}
          {summary && !summary.sheet && summary.sampled > 0 && (
            <Button aria-expanded={previewing} onClick={() => setPreviewing(!previewing)}>
              {previewing ? 'Hide records' : 'Show records'}
            </Button>
          )}
          {summary?.contents.some(({ kind }) => kind !== 'license') && (
            <Button onClick={() => setConverting(true)}>Convert…</Button>
          )}
          {onRemove && (
            <IconButton aria-label={`Remove ${file.name}`} onClick={onRemove}>
              <CloseIcon fontSize="small" />
            </IconButton>
          )}
        </Stack>
        {error && (
          <Alert
            severity="error"
            action={
              options.encoding || options.sheet ? (
                <Button color="inherit" onClick={() => onChange({})}>
                  Undo my choices
                </Button>
              ) : undefined
            }
          >
            {error.message}
          </Alert>
        )}
        {summary?.encoding && summary.encodingPreviews.length > 1 && (
          <EncodingPreviews
            previews={summary.encodingPreviews}
            value={options.encoding ?? summary.encoding}
            onChange={(encoding) => onChange({ ...options, encoding })}
          />
        )}
        {summary && summary.doublyEncoded > 0 && (
          <Alert severity={options.repairDoubleEncoding ? 'success' : 'warning'} action={repair}>
            {counted(summary.doublyEncoded, 'record has', 'records have')} UTF-8 that was encoded twice, so that é shows
            as Ã©.{options.repairDoubleEncoding && ' It will be repaired.'}
          </Alert>
        )}
        {summary?.sheet && (
          <SheetMapping
            layout={summary.sheet}
            options={options.sheet ?? {}}
            onChange={(sheet) => onChange({ ...options, sheet })}
          >
            <RecordPreview summary={summary} />
          </SheetMapping>
        )}
        {summary && previewing && <RecordPreview summary={summary} />}
      </Stack>
      {converting && (
        <ConvertDialog
          source={{ file, options }}
          kind={summary?.contents[0]?.kind}
          onClose={() => setConverting(false)}
        />
      )}
    </Paper>
  );
}
