import { Button, MenuItem, Stack, TextField } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { formatTime } from '#renderer/parts/format.ts';
import { useApi, useCatalogStatus } from '#renderer/shell/api.ts';
import { exportApi, type Load, type WaitingCount } from '#shared/api/export.ts';
import { counted } from '#shared/catalog/count.ts';
import { KIND_LABELS, KINDS, type Kind } from '#shared/catalog/entry.ts';
import type { Choice, ExportParams, Which } from './choice.ts';
import { openProfile, useProfiles } from './profile/open.ts';

interface Props {
  choice: Choice;
  params: ExportParams;
  waiting: WaitingCount | undefined;
  onChange(changes: Partial<Choice>): void;
}

const SENT_KINDS: readonly Kind[] = ['bib', 'authority', 'holdings'];
const SHOWING_EMPTY = { select: { displayEmpty: true }, inputLabel: { shrink: true } };

/** Whom the file is for, and which records go in it. */
export function ChoiceBar({ choice, params, waiting, onChange }: Props): ReactElement {
  const { profile, kind, which } = choice;
  const counts = useCatalogStatus()?.counts ?? {};
  const kinds = (profile ? SENT_KINDS : KINDS).filter((each) => each === 'bib' || counts[each]);
  return (
    <Stack direction="row" useFlexGap sx={{ gap: 1, alignItems: 'center', flexWrap: 'wrap' }}>
      <TextField
        select
        label="Profile"
        value={profile}
        onChange={({ target }) => onChange({ profile: target.value })}
        slotProps={SHOWING_EMPTY}
        sx={{ width: 230 }}
      >
        <MenuItem value="">None: records as they are</MenuItem>
        {useProfiles().map(({ name }) => (
          <MenuItem key={name} value={name}>
            {name}
          </MenuItem>
        ))}
      </TextField>
      <TextField
        select
        label="Records"
        value={kind}
        disabled={which === 'chosen' && !(params.scope && 'batch' in params.scope)}
        onChange={({ target }) => onChange({ kind: target.value as Kind })}
        sx={{ width: 250 }}
      >
        {[...new Set([...kinds, kind])].map((each) => (
          <MenuItem key={each} value={each}>
            {KIND_LABELS[each].many} ({(counts[each] ?? 0).toLocaleString()})
          </MenuItem>
        ))}
      </TextField>
      <TextField
        select
        label="Which"
        value={which}
        onChange={({ target }) => onChange({ which: target.value as Which })}
        sx={{ width: 260 }}
      >
        {params.scope && (
          <MenuItem value="chosen">
            The {params.count === undefined ? 'chosen records' : counted(params.count, 'chosen record')}
          </MenuItem>
        )}
        {profile && (
          <MenuItem value="changed">
            Changed since last sent{waiting && ` (${waiting.count.toLocaleString()})`}
          </MenuItem>
        )}
        <MenuItem value="all">All of them</MenuItem>
        <MenuItem value="search">Those that a search finds</MenuItem>
        <MenuItem value="batch">Those that a batch loaded</MenuItem>
      </TextField>
      {which === 'search' && <Query query={choice.query} onChange={(query) => onChange({ query })} />}
      {which === 'batch' && <BatchPicker batch={choice.batch} onChange={(batch) => onChange({ batch })} />}
      {profile && <Button onClick={() => openProfile({ name: profile })}>Edit profile</Button>}
    </Stack>
  );
}

/** Each query starts a preflight, so it counts only once it is finished. */
function Query({ query, onChange }: { query: string; onChange(query: string): void }): ReactElement {
  const [text, setText] = useState(query);
  return (
    <TextField
      label="Search"
      placeholder="Type, then press Enter"
      value={text}
      onChange={({ target }) => setText(target.value)}
      onBlur={() => onChange(text)}
      onKeyDown={({ key }) => key === 'Enter' && onChange(text)}
      sx={{ flex: 1, minWidth: 200 }}
    />
  );
}

function BatchPicker({
  batch,
  onChange,
}: Pick<Choice, 'batch'> & { onChange(batch: Load['scope']): void }): ReactElement {
  const loads = useApi(exportApi.loads, {}).data ?? [];
  const chosen = JSON.stringify(batch);
  return (
    <TextField
      select
      label="Batch"
      value={loads.some(({ scope }) => JSON.stringify(scope) === chosen) ? chosen : ''}
      onChange={({ target }) => onChange(JSON.parse(target.value))}
      sx={{ flex: 1, minWidth: 200 }}
    >
      {loads.length === 0 && <MenuItem disabled>Nothing has been imported</MenuItem>}
      {loads.map(({ scope, name, at }) => (
        <MenuItem key={JSON.stringify(scope)} value={JSON.stringify(scope)}>
          {name}, {formatTime(at)}
        </MenuItem>
      ))}
    </TextField>
  );
}
